//! Lets a caller's loop keep the scanner's position in the processor's registers.
//!
//! A scanner lives in memory, as its rare paths take its address. If each path through `next` stored
//! the position by itself, the caller would load it again, and a span that is loaded as one vector
//! would wait for the two stores that wrote it. So each path gives [`Registers`], and `next` stores
//! them once, where the paths have met. The compiler then hands the values straight to the caller.

use super::modes::ModeStep;
use super::{Cursor, Room, Rules};
use crate::lanes::Bookmark;
use crate::tables::Action;

/// The part of a cursor that changes with every token.
#[derive(Clone, Copy)]
pub struct Registers {
    start: usize,
    end: usize,
    bookmark: Bookmark,
}

impl<R: Room> Cursor<R> {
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
        let mut span = 0..0;
        let (action, bookmark) = (self.speculation.peek(&mut span), self.speculation.after_next());
        (action, Registers { start: span.start, end: span.end, bookmark })
    }

    /// The same from the fast path, which must do alone.
    #[inline(always)]
    pub(crate) fn scanned<T: Rules>(&self, bytes: &[u8], mode: u8) -> (Action, Registers) {
        let mut span = 0..self.place.span.end;
        let (action, bookmark) = (T::scan(bytes, &mut span, mode), self.speculation.bookmark());
        (action, Registers { start: span.start, end: span.end, bookmark })
    }

    /// For a predicted match: changes the mode without a branch on how, and says if it did.
    ///
    /// It refuses a change that the lanes did not foresee, so the cursor can go on following.
    #[inline(always)]
    pub(crate) fn try_mode_step(&mut self, step: ModeStep, registers: Registers) -> bool {
        let foreseen = self.speculation.mode_at(registers.end);
        self.place.modes.try_step_to(step, foreseen)
    }
}
