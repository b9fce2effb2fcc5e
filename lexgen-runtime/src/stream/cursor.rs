//! How a cursor moves through a buffer that holds only a part of the input.

use crate::engine::cursor::Place;
use crate::engine::fallback::Input;
use crate::engine::memo_store::with_memos;
use crate::engine::need_input::NeedInput;
use crate::engine::{Cursor, Grammar, Room};
use crate::tables::Action;

impl<R: Room> Cursor<R> {
    /// Moves to the next match of a stream, if nothing still to come can change it.
    ///
    /// If something can, the cursor has only passed skips, and the action is [`Action::END`] or
    /// the starved search is returned.
    pub(crate) fn advance_in_stream(
        &mut self,
        grammar: &Grammar<'_>,
        bytes: &[u8],
        input: Input,
    ) -> Result<Action, NeedInput> {
        if let Some(action) = self.urgent(grammar, bytes) {
            return Ok(action);
        }
        let from = self.place.span.end;
        self.speculation.suspend();
        let mut action = self.find(grammar, bytes, input);
        if self.place.span.start != from {
            self.place.kept = None;
        }
        if action == Action::BAIL {
            action = self.search(grammar, bytes, input)?;
        }
        if action == Action::END && input == Input::Partial {
            return Ok(action);
        }
        Ok(self.join_kept(from, action))
    }

    /// A cursor at the same place, for one callback. It has no predictions and no memos, which are
    /// costly to move, and would be wrong for the part of the input that a callback sees.
    #[inline(always)]
    pub(crate) fn for_callback(&self) -> Self {
        // As in any long input, lanes start only once the callback has scanned far by itself.
        let mut lent = Self::new(self.place.span.end, self.place.span.end + (1 << 15));
        (lent.place, lent.fault, lent.fast_until) = (self.place.clone(), self.fault, 0);
        lent
    }

    /// Whether a callback can have brought `before` here by bumping, giving back and scanning.
    #[inline(always)]
    pub(crate) fn continues(&self, before: &Self) -> bool {
        // A new scanner stands at zero too, but has given nothing back.
        let is_new = self.span().end == 0 && !self.has_given_back();
        self.span().start >= before.span().start && (!is_new || before.span().end == 0)
    }

    /// Where the next match starts, with any text that is kept for it.
    #[inline]
    pub(crate) fn token_start(&self) -> usize {
        self.place.kept.unwrap_or(self.place.span.end)
    }

    /// Goes to where a callback has left the cursor from [`Self::for_callback`].
    #[inline(always)]
    pub(crate) fn follow(&mut self, lent: &Self, has_modes: bool) {
        if lent.place.span.end != self.place.span.end || !lent.is_calm() {
            self.interrupt();
        }
        (self.place, self.fault) = (lent.place.clone(), lent.fault);
        // The lanes may have foreseen a change that did not happen.
        if has_modes {
            self.switch_mode(self.place.modes.current);
        }
    }

    /// Follows the input as the first `dropped` of its `bytes` go.
    pub(crate) fn shift(&mut self, grammar: &Grammar<'_>, bytes: &[u8], dropped: usize) {
        let tables = &grammar.tables;
        with_memos(tables, &mut self.rule_memo, &mut self.context_memo, &mut |rules, contexts| {
            for memo in [rules, contexts] {
                memo.set_edge(None);
                memo.advance(&tables.classes, bytes, dropped);
                memo.extent.at -= dropped;
                memo.extent.until = memo.extent.until.saturating_sub(dropped);
            }
        });
        self.speculation.shift(dropped);
        self.fast_until = 0;
        let Place { span, kept, joined_at, given_back_to, stalled_at, .. } = &mut self.place;
        let positions = [
            &mut span.start,
            &mut span.end,
            &mut self.fallback_until,
            joined_at,
            given_back_to,
            stalled_at,
        ];
        // Before edition 2021, the method would borrow the array.
        for position in IntoIterator::into_iter(positions).chain(kept) {
            *position = position.saturating_sub(dropped);
        }
    }
}
