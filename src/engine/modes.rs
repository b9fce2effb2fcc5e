//! The mode stack. Its top is a shift register, so that a rule can push, pop or switch without a
//! branch. The rest is packed into as few bits as the grammar's modes need.

use super::Words;
use crate::ErrorKind;

/// The most modes that a scanner's stack holds, the current one included.
pub const MODE_STACK_LIMIT: usize = 1024;

/// How many modes fit in a word with the current one.
const NEAR: u8 = 7;

/// What a rule does to the stack, in a form that needs no branch to carry out.
#[derive(Clone, Copy)]
pub struct ModeStep {
    /// By how many bits the top of the stack is rotated.
    rotation: u8,
    /// The bits of the current mode that are then cleared.
    cleared: u8,
    /// Those that are then set.
    target: u8,
    growth: i8,
}

impl ModeStep {
    /// Leaves the stack alone.
    pub const STAY: Self = Self { rotation: 0, cleared: 0, target: 0, growth: 0 };
    /// A rule's `pop`.
    pub const POP: Self = Self { rotation: 56, cleared: 0, target: 0, growth: -1 };

    /// A rule's `push`.
    pub const fn push(target: u8) -> Self {
        Self { rotation: 8, cleared: u8::MAX, target, growth: 1 }
    }

    /// A rule's `switch`.
    pub const fn switch(target: u8) -> Self {
        Self { rotation: 0, cleared: u8::MAX, target, growth: 0 }
    }

    /// Whether it is not [`Self::STAY`].
    #[inline(always)]
    pub(crate) fn changes(self) -> bool {
        self.rotation | self.cleared != 0
    }
}

#[derive(Clone, Copy)]
pub(crate) struct ModeStack<W> {
    pub(crate) current: u8,
    /// How many modes are in `near`.
    near_count: u8,
    /// How many are in `far`.
    far_count: u16,
    /// The modes under the current one, a byte each, the next lowest.
    near: u64,
    /// The modes under those, the outermost first.
    far: W,
}

impl<W: Words> ModeStack<W> {
    pub(crate) const NEW: Self =
        Self { current: 0, near_count: 0, far_count: 0, near: 0, far: W::ZERO };
    /// The width of an entry of `far`: 0, 1, 2, 4 or 8, so that none straddles two words.
    const BITS: usize = size_of::<W>() * 8 / MODE_STACK_LIMIT;
    const MASK: u32 = (1 << Self::BITS) - 1;

    pub(crate) fn depth(&self) -> usize {
        1 + self.near_count as usize + self.far_count as usize
    }

    /// The mode that a pop would go back to.
    #[inline]
    pub(crate) fn below(&self) -> Option<u8> {
        if self.near_count > 0 {
            return Some(self.near as u8);
        }
        let bit = self.far_count.checked_sub(1)? as usize * Self::BITS;
        let word = self.far.as_ref().get(bit / 32).copied().unwrap_or(0);
        Some((word >> (bit % 32) & Self::MASK) as u8)
    }

    /// Takes `step` unless it reaches past the shift register, and says whether it did.
    #[inline(always)]
    pub(crate) fn try_step(&mut self, step: ModeStep) -> bool {
        let count = self.near_count.wrapping_add(step.growth as u8);
        if count > NEAR {
            return false;
        }
        let top = (self.near << 8 | self.current as u64).rotate_left(step.rotation as u32);
        self.current = top as u8 & !step.cleared | step.target;
        (self.near, self.near_count) = (top >> 8, count);
        true
    }

    #[inline]
    pub(crate) fn push(&mut self, mode: u8) -> Result<(), ErrorKind> {
        if self.near_count == NEAR {
            self.spill()?;
        }
        self.try_step(ModeStep::push(mode));
        Ok(())
    }

    /// Moves the outermost mode of a full `near` to `far`. Only then can the stack be full.
    fn spill(&mut self) -> Result<(), ErrorKind> {
        if self.depth() == MODE_STACK_LIMIT {
            return Err(ErrorKind::ModeOverflow);
        }
        let (bit, mode) = (self.far_count as usize * Self::BITS, (self.near >> 48) as u8);
        if let Some(word) = self.far.as_mut().get_mut(bit / 32) {
            *word = *word & !(Self::MASK << (bit % 32)) | (mode as u32) << (bit % 32);
        }
        (self.near_count, self.far_count) = (NEAR - 1, self.far_count + 1);
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Result<(), ErrorKind> {
        if !self.try_step(ModeStep::POP) {
            self.current = self.below().ok_or(ErrorKind::ModeUnderflow)?;
            self.far_count -= 1;
        }
        Ok(())
    }
}
