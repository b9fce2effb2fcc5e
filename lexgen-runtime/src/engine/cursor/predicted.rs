//! The quick ways to the next match: a prediction, or else the fast path.
//!
//! A scanner lives in memory, as its rare paths take its address. If each path through `next`
//! stored the position by itself, the caller would load it again, and a span that is loaded as one
//! vector would wait for the two stores that wrote it. So each path gives [`Registers`], and `next`
//! stores them once, where the paths have met. The compiler then hands the values straight to the
//! caller.

use super::Cursor;
use super::place::Flags;
use crate::Span;
use crate::engine::{Grammar, MemoStore, ModeStep, Modes, Rules, Storage};
use crate::lanes::Bookmark;
use crate::tables::Action;

/// The part of a cursor that changes with every token.
#[derive(Clone, Copy)]
pub(crate) struct Registers {
    start: usize,
    end: usize,
    bookmark: Bookmark,
}

impl Registers {
    #[inline(always)]
    pub(crate) fn span(self) -> Span {
        self.start..self.end
    }
}

impl<S: Storage> Cursor<S> {
    /// Whether the next match will come from the lanes.
    #[inline(always)]
    pub fn is_following(&self) -> bool {
        self.speculation.is_following()
    }

    /// Whether the fast path alone will do for the next match, if the lanes do not have it.
    #[inline(always)]
    pub(crate) fn can_use_fast_path(&self) -> bool {
        self.place.span.end < self.speculation.due() && self.place.flags == Flags::NONE
    }

    #[inline(always)]
    pub(crate) fn registers(&self) -> Registers {
        let span = &self.place.span;
        Registers { start: span.start, end: span.end, bookmark: self.speculation.bookmark() }
    }

    #[inline(always)]
    pub(crate) fn store(&mut self, registers: Registers) {
        (self.place.span.start, self.place.span.end) = (registers.start, registers.end);
        self.speculation.resume(registers.bookmark);
    }

    /// The next predicted match, and the registers after it. The cursor must be following.
    #[inline(always)]
    pub(crate) fn predicted(&self) -> (Action, Registers) {
        let (action, Span { start, end }) = self.speculation.peek();
        (action, Registers { start, end, bookmark: self.speculation.after_next() })
    }

    /// The next match of the fast path, and the registers after it.
    #[inline(always)]
    pub(crate) fn scanned<T: Rules>(&self, bytes: &[u8]) -> (Action, Registers) {
        let mut span = 0..self.place.span.end;
        let action = T::scan(bytes, &mut span, self.mode());
        (
            action,
            Registers { start: span.start, end: span.end, bookmark: self.speculation.bookmark() },
        )
    }

    /// The next predicted match, or else [`Action::NONE`].
    #[inline(always)]
    pub(crate) fn peek_predicted(&self) -> (Action, Span) {
        self.speculation.peek()
    }

    /// The next match of the fast path, or [`Action::NONE`] if something else must come first.
    #[inline]
    pub(crate) fn peek_scanned(&self, grammar: &Grammar<'_>, bytes: &[u8]) -> (Action, Span) {
        let (mut span, mut flags) = (self.span(), self.place.flags);
        flags.set(Flags::INTERRUPTED, span.end < self.memos.until());
        if flags != Flags::NONE {
            return (Action::NONE, span);
        }
        ((grammar.scan)(bytes, &mut span, self.mode()), span)
    }

    /// Moves to the next match if the lanes have it, and else returns [`Action::NONE`].
    #[inline(always)]
    pub fn take_predicted(&mut self) -> Action {
        if !self.is_following() {
            return Action::NONE;
        }
        let (action, registers) = self.predicted();
        self.store(registers);
        action
    }

    /// Moves to the match that the fast path `scan` finds in a mode, if that alone will do for the
    /// next match, and else returns [`Action::NONE`].
    #[inline(always)]
    pub fn take_scanned(&mut self, scan: impl FnOnce(&mut Span, u8) -> Action) -> Action {
        let mode = self.mode();
        if self.can_use_fast_path() { scan(&mut self.place.span, mode) } else { Action::NONE }
    }

    /// Whether enough tokens change the mode for [`Self::try_mode_step`] to pay.
    #[inline(always)]
    pub(crate) fn changes_modes_often(&self) -> bool {
        self.speculation.changes_modes_often()
    }

    /// For a predicted match: changes the mode without a branch on how, and says if it did.
    ///
    /// It refuses a change that the lanes did not foresee, so the cursor can go on following.
    #[inline(always)]
    pub(crate) fn try_mode_step(&mut self, step: ModeStep, registers: Registers) -> bool {
        let foreseen = self.speculation.mode_at(registers.end);
        self.place.modes.try_step_to(step, foreseen)
    }

    /// Folds up to `most` of the matches that are predicted next, while `takes` is true of them.
    /// The place stays in registers meanwhile. `takes` must be false of a gap.
    #[inline(always)]
    pub fn fold_predicted<B>(
        &mut self,
        most: usize,
        mut takes: impl FnMut(Action) -> bool,
        mut folded: B,
        mut add: impl FnMut(B, Action, Span) -> B,
    ) -> B {
        let mut count = 0;
        for (action, span) in self.speculation.predicted_tokens(most) {
            if !takes(action) {
                break;
            }
            folded = add(folded, action, span);
            count += 1;
        }
        self.pass_predicted(count);
        folded
    }

    /// Up to `most` of the matches that are predicted next. The caller must stop at a gap.
    #[inline(always)]
    pub(crate) fn predicted_matches(
        &self,
        most: usize,
    ) -> impl Iterator<Item = (Action, Span)> + '_ {
        self.speculation.predicted_tokens(most)
    }

    /// How many of the matches that are predicted next are plain.
    #[inline(always)]
    pub(crate) fn count_plain<T: Rules>(&self) -> usize {
        self.speculation.count_within(T::PLAIN_ACTIONS[0]..T::PLAIN_ACTIONS[1])
    }

    /// Says that the input, of `length` bytes, will be scanned to its end.
    #[inline]
    pub(crate) fn expect_to_reach(&mut self, length: usize) {
        self.speculation.skip_warm_up(self.place.span.end, length - self.place.span.end);
    }

    /// Moves to the last of the next `count` predicted matches.
    #[inline(always)]
    pub(crate) fn pass_predicted(&mut self, count: usize) {
        if count > 0 {
            self.speculation.pass(count - 1);
            self.take_predicted();
        }
    }
}
