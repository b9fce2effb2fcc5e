//! How a cursor moves through a buffer that holds only a part of the input.

use super::Cursor;
use super::place::{Flags, Place};
use crate::Span;
use crate::engine::memo_store::with_memos;
use crate::engine::{Grammar, MemoStore, Modes, Storage};
use crate::lanes::Speculation;

impl<S: Storage> Cursor<S> {
    /// Where the next token starts at the earliest, with any kept text.
    #[inline]
    pub(crate) fn next_token_start(&self) -> usize {
        self.place.kept().unwrap_or(self.place.span.end)
    }

    /// A cursor at the same place, for one callback. It has no predictions and no memos, which are
    /// costly to move, and would be wrong for the part of the input that a callback sees.
    #[inline(always)]
    pub(crate) fn for_callback(&self) -> Self {
        let speculation = Speculation::for_callback(self.place.span.end);
        Self { body: self.body, ..Self::with(self.place.clone(), speculation) }
    }

    /// Whether a callback can have brought `before` here by bumping, giving back and scanning.
    #[inline(always)]
    pub(crate) fn continues(&self, before: &Self) -> bool {
        // A new scanner stands at zero too, but has given nothing back.
        let is_new = self.span().end == 0 && self.place.stalls == 0;
        self.span().start >= before.span().start && (!is_new || before.span().end == 0)
    }

    /// Goes to where a callback has left the cursor from [`Self::for_callback`]. If it scanned to
    /// the end of what it could see, `saw_all` says whether that was the end of the input.
    #[inline(always)]
    pub(crate) fn follow(&mut self, lent: &Self, saw_all: bool) {
        if lent.place.span.end != self.place.span.end || lent.place.flags.has(Flags::PENDING) {
            self.speculation.suspend();
        }
        let ended = if saw_all { lent.place.ended } else { self.place.ended };
        self.place = Place { ended, ..lent.place.clone() };
        // The lanes may have foreseen a change that did not happen.
        if S::Modes::HAS_SEVERAL {
            self.check_mode();
        }
    }

    /// Forgets the current match, to search for it again. Kept text in front of it is kept again.
    pub(crate) fn forget_match(&mut self) {
        let (start, at) = (self.place.span.start, self.place.match_start());
        self.set_span(start..at);
        if start < at {
            self.keep_text();
        }
        self.place.leave_match();
    }

    /// Makes `span` the match, and forgets all that was known of the bytes after it, as they have
    /// changed. If text is being kept, the match is that text.
    pub(crate) fn start_afresh(&mut self, span: Span) {
        let place = Place { modes: self.place.modes, ..Place::new(span) };
        let is_kept = self.place.kept().is_some();
        self.speculation.restart(place.span.end);
        (self.place, self.memos) = (place, MemoStore::empty());
        self.place.flags.set(Flags::KEPT, is_kept);
        self.place.seam = self.place.span.start;
    }

    /// Stops following the predictions if they go past the first `length` bytes.
    pub(crate) fn keep_within(&mut self, length: usize) {
        self.speculation.keep_within(length);
    }

    /// Gives up the block of predictions, for other scanners to use while this one waits for input.
    #[inline]
    pub(crate) fn release_block(&mut self) {
        self.speculation.release(self.place.span.end);
    }

    /// Adjusts all offsets, as the first `dropped` of `bytes` are about to be discarded.
    pub(crate) fn shift(&mut self, grammar: &Grammar<'_>, bytes: &[u8], dropped: usize) {
        let tables = &grammar.tables;
        with_memos(tables, &mut self.memos, &mut |rules, contexts| {
            for memo in [rules, contexts] {
                memo.set_edge(None);
                memo.advance(&tables.classes, bytes, dropped);
                memo.extent.at -= dropped;
                memo.extent.until = memo.extent.until.saturating_sub(dropped);
            }
        });
        self.release_block();
        self.speculation.shift(dropped);
        let Place { span, seam, stalled_at, .. } = &mut self.place;
        for position in [&mut span.start, &mut span.end, seam, stalled_at] {
            *position = position.saturating_sub(dropped);
        }
    }
}
