//! The stack of open brackets. The gap between two lines goes on it too, so that one look at its
//! top tells whether a token can pass.

use super::Saved;
use crate::role::{BETWEEN_LINES, BOTTOM, BRACKET_LIMIT, LayoutStep, Role, entry_for};

#[derive(Clone, Copy)]
pub(super) struct Nesting {
    /// The index of the top entry.
    depth: usize,
    /// Whether the error for passing the limit has come, and the bracket that passes it has not.
    is_overflow_noted: bool,
    /// How many brackets are open past the limit. Any closer closes one of these.
    excess: u32,
    stack: [u8; BRACKET_LIMIT + 2],
}

impl Nesting {
    /// Before the first line.
    pub(super) const START: Self = {
        let mut stack = [BOTTOM; BRACKET_LIMIT + 2];
        stack[1] = BETWEEN_LINES;
        Self { depth: 1, is_overflow_noted: false, excess: 0, stack }
    };

    pub(super) const SAVED_BYTES: usize = 2 + (BRACKET_LIMIT + 1) + 5;

    #[inline]
    pub(super) fn is_between_lines(&self) -> bool {
        self.stack[self.depth] == BETWEEN_LINES
    }

    /// Whether neither a line nor a bracket is open.
    #[inline]
    pub(super) fn is_all_closed(&self) -> bool {
        self.depth == 1 && self.stack[1] == BETWEEN_LINES
    }

    /// Opens a line, unless one is open.
    #[inline]
    pub(super) fn open_line(&mut self) {
        self.depth -= usize::from(self.is_between_lines());
    }

    /// Closes the open line.
    #[inline]
    pub(super) fn close_line(&mut self) {
        self.apply(&LayoutStep::of(Role::Newline));
    }

    #[inline]
    fn is_full(&self) -> bool {
        self.depth >= BRACKET_LIMIT
    }

    /// Whether [`Self::apply`] does all that a token needs.
    #[inline(always)]
    pub(super) fn allows(&self, step: &LayoutStep) -> bool {
        !self.is_full() && (self.stack[self.depth] ^ step.expected) & step.mask == 0
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, step: &LayoutStep) {
        self.stack[self.depth + 1] = step.pushed;
        self.depth = self.depth.wrapping_add_signed(step.depth_change.into());
    }

    /// Before an opener: true, once, if it is the one that passes the limit.
    #[inline]
    pub(super) fn note_overflow(&mut self) -> bool {
        self.is_full() && self.excess == 0 && !core::mem::replace(&mut self.is_overflow_noted, true)
    }

    #[inline]
    pub(super) fn open_bracket(&mut self, pair: u8) {
        if self.is_full() {
            (self.excess, self.is_overflow_noted) = (self.excess.saturating_add(1), false);
        } else {
            self.apply(&LayoutStep::of(Role::Open(pair)));
        }
    }

    /// Closes the innermost bracket of `pair`, and all within it. If none is open, nothing changes.
    #[inline]
    pub(super) fn close_bracket(&mut self, pair: u8) {
        if self.excess > 0 {
            self.excess -= 1;
        } else if let Some(outer) = self.entries().iter().rposition(|&it| it == entry_for(pair)) {
            self.depth = outer;
        }
    }

    #[inline]
    fn entries(&self) -> &[u8] {
        &self.stack[1..=self.depth]
    }

    pub(super) fn save(&self, write: &mut dyn FnMut(&[u8])) {
        write(&(self.depth as u16).to_le_bytes());
        write(self.entries());
        if self.is_full() {
            write(&self.excess.to_le_bytes());
            write(&[self.is_overflow_noted.into()]);
        }
    }

    pub(super) fn restore(saved: &mut Saved<'_>) -> Self {
        let mut nesting = Self { depth: u16::from_le_bytes(saved.array()).into(), ..Self::START };
        saved.read(&mut nesting.stack[1..=nesting.depth]);
        if nesting.is_full() {
            nesting.excess = u32::from_le_bytes(saved.array());
            nesting.is_overflow_noted = saved.array() == [1];
        }
        nesting
    }
}
