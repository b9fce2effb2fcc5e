//! The stack of open brackets.

use super::Saved;
use crate::role::Role;

/// The most open brackets whose kinds a scanner with a `newline` token remembers.
pub const BRACKET_LIMIT: usize = 256;

/// A [`Role`] in a form that moves the stack without a branch.
#[derive(Clone, Copy)]
#[repr(align(4))]
pub struct LayoutStep {
    /// What an opener puts on the stack, or what a closer must find there.
    entry: u8,
    /// The bits of `entry` that must be on top of the stack.
    mask: u8,
    depth_change: i8,
}

impl LayoutStep {
    /// The step for a token of that role.
    #[inline(always)]
    pub const fn of(role: Role) -> Self {
        let (entry, mask, depth_change) = match role {
            Role::Other | Role::Trivia => (0, 0, 0),
            Role::Open(pair) => (entry_for(pair), 0, 1),
            Role::Close(pair) => (entry_for(pair), !0, -1),
            // No stack holds this entry, so a newline is never taken as a step.
            Role::Newline => (!0, !0, 0),
        };
        Self { entry, mask, depth_change }
    }
}

/// Zero is the bottom of the stack. The limit on pairs keeps 255 free too.
const fn entry_for(pair: u8) -> u8 {
    pair + 1
}

#[derive(Clone, Copy)]
pub(super) struct Brackets {
    /// The index of the innermost entry.
    depth: u16,
    /// Whether the error for passing the limit has come, and the bracket that passes it has not.
    is_overflow_noted: bool,
    /// How many are open past the limit. Any closer closes one of these.
    excess: u32,
    stack: [u8; BRACKET_LIMIT + 1],
}

impl Brackets {
    pub(super) const NONE: Self =
        Self { depth: 0, is_overflow_noted: false, excess: 0, stack: [0; BRACKET_LIMIT + 1] };

    pub(super) const SAVED_BYTES: usize = 2 + BRACKET_LIMIT + 5;

    #[inline(always)]
    pub(super) fn are_closed(&self) -> bool {
        self.depth == 0
    }

    #[inline(always)]
    fn is_full(&self) -> bool {
        usize::from(self.depth) >= BRACKET_LIMIT
    }

    /// Whether [`Self::apply`] can take the step.
    #[inline(always)]
    pub(super) fn allow(&self, step: LayoutStep) -> bool {
        !self.is_full() && (self.stack[usize::from(self.depth)] ^ step.entry) & step.mask == 0
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, step: LayoutStep) {
        self.stack[usize::from(self.depth) + 1] = step.entry;
        self.depth = self.depth.wrapping_add_signed(step.depth_change.into());
    }

    /// Before an opener: true, once, if it is the one that passes the limit.
    #[inline]
    pub(super) fn note_overflow(&mut self) -> bool {
        self.is_full() && self.excess == 0 && !core::mem::replace(&mut self.is_overflow_noted, true)
    }

    #[inline]
    pub(super) fn open(&mut self, pair: u8) {
        if self.is_full() {
            (self.excess, self.is_overflow_noted) = (self.excess.saturating_add(1), false);
        } else {
            self.apply(LayoutStep::of(Role::Open(pair)));
        }
    }

    /// Closes the innermost bracket of `pair`, and all within it. If none is open, nothing changes.
    #[inline]
    pub(super) fn close(&mut self, pair: u8) {
        if self.excess > 0 {
            self.excess -= 1;
        } else if let Some(outer) = self.entries().iter().rposition(|&it| it == entry_for(pair)) {
            self.depth = outer as u16;
        }
    }

    #[inline]
    fn entries(&self) -> &[u8] {
        &self.stack[1..=usize::from(self.depth)]
    }

    pub(super) fn save(&self, write: &mut dyn FnMut(&[u8])) {
        write(&self.depth.to_le_bytes());
        write(self.entries());
        if self.is_full() {
            write(&self.excess.to_le_bytes());
            write(&[self.is_overflow_noted.into()]);
        }
    }

    pub(super) fn restore(saved: &mut Saved<'_>) -> Self {
        let mut brackets = Self { depth: u16::from_le_bytes(saved.array()), ..Self::NONE };
        saved.read(&mut brackets.stack[1..=usize::from(brackets.depth)]);
        if brackets.is_full() {
            brackets.excess = u32::from_le_bytes(saved.array());
            brackets.is_overflow_noted = saved.array() == [1];
        }
        brackets
    }
}
