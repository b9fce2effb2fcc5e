//! The mode stack. Its top is a shift register, so that a rule can push, pop or switch without a
//! branch. The rest is packed into as few bits as the grammar's modes need.

use super::Words;
use crate::ErrorKind;

/// The most modes that a scanner's stack holds, the current one included.
pub const MODE_STACK_LIMIT: usize = 1024;

/// The shift register with only the first mode in it. Any less has no mode.
const ONE_MODE: u64 = 1 << 8;
/// From here it has more than six, and the next push would lose its end.
const TOO_MANY: u64 = 1 << 56;

/// What a rule does to the top of the stack: shifts modes out, makes room, and fills that.
#[derive(Clone, Copy)]
pub struct ModeStep {
    dropped_bits: u8,
    added_bits: u8,
    target: u8,
}

impl ModeStep {
    /// Leaves the stack alone.
    pub const STAY: Self = Self { dropped_bits: 0, added_bits: 0, target: 0 };
    /// A rule's `pop`.
    pub const POP: Self = Self { dropped_bits: 8, added_bits: 0, target: 0 };
    /// Can never be taken. It marks the actions that must be carried out in full.
    pub const REFUSE: Self = Self { dropped_bits: 63, added_bits: 0, target: 0 };

    /// A rule's `push`.
    pub const fn push(target: u8) -> Self {
        Self { dropped_bits: 0, added_bits: 8, target }
    }

    /// A rule's `switch`.
    pub const fn switch(target: u8) -> Self {
        Self { dropped_bits: 8, added_bits: 8, target }
    }

    #[inline(always)]
    fn applied_to(self, top: u64) -> u64 {
        top >> (self.dropped_bits % 64) << (self.added_bits % 64) | self.target as u64
    }
}

#[derive(Clone, Copy)]
pub(crate) struct ModeStack<W> {
    /// The lowest byte of `top`. Only this type's methods change it.
    pub(crate) current: u8,
    /// How many modes are in `rest`.
    rest_count: u16,
    /// The innermost modes, a byte each from the lowest, and above them a byte that is 1.
    top: u64,
    /// The modes under those, the outermost first.
    rest: W,
}

impl<W: Words> ModeStack<W> {
    pub(crate) const NEW: Self = Self { current: 0, rest_count: 0, top: ONE_MODE, rest: W::ZERO };
    /// The width of an entry of `rest`: 0, 1, 2, 4 or 8, so that none straddles two words.
    const BITS: usize = size_of::<W>() * 8 / MODE_STACK_LIMIT;
    const MASK: u32 = (1 << Self::BITS) - 1;

    pub(crate) fn depth(&self) -> usize {
        self.top.ilog2() as usize / 8 + self.rest_count as usize
    }

    /// The mode that a pop would go back to.
    #[inline]
    pub(crate) fn below(&self) -> Option<u8> {
        if self.top >> 8 >= ONE_MODE {
            return Some((self.top >> 8) as u8);
        }
        let bit = self.rest_count.checked_sub(1)? as usize * Self::BITS;
        let word = self.rest.as_ref().get(bit / 32).copied().unwrap_or(0);
        Some((word >> (bit % 32) & Self::MASK) as u8)
    }

    /// Takes `step` unless it reaches past the shift register, and says whether it did.
    #[inline(always)]
    fn try_step(&mut self, step: ModeStep) -> bool {
        self.try_top(step.applied_to(self.top))
    }

    /// The same, but only if the step leads to `mode`.
    #[inline(always)]
    pub(crate) fn try_step_to(&mut self, step: ModeStep, mode: u8) -> bool {
        let top = step.applied_to(self.top);
        top as u8 == mode && self.try_top(top)
    }

    #[inline(always)]
    fn try_top(&mut self, top: u64) -> bool {
        if top.wrapping_sub(ONE_MODE) >= TOO_MANY - ONE_MODE {
            return false;
        }
        (self.top, self.current) = (top, top as u8);
        true
    }

    #[inline]
    pub(crate) fn switch(&mut self, mode: u8) {
        (self.top, self.current) = (self.top & !0xFF | mode as u64, mode);
    }

    #[inline]
    pub(crate) fn push(&mut self, mode: u8) -> Result<(), ErrorKind> {
        while !self.try_step(ModeStep::push(mode)) {
            self.spill()?;
        }
        Ok(())
    }

    /// Moves the outermost mode of a full `top` to `rest`. Only then can the stack be full.
    fn spill(&mut self) -> Result<(), ErrorKind> {
        const OUTERMOST: u32 = 40;
        if self.depth() == MODE_STACK_LIMIT {
            return Err(ErrorKind::ModeOverflow);
        }
        let (bit, mode) = (self.rest_count as usize * Self::BITS, (self.top >> OUTERMOST) as u8);
        if let Some(word) = self.rest.as_mut().get_mut(bit / 32) {
            *word = *word & !(Self::MASK << (bit % 32)) | (mode as u32) << (bit % 32);
        }
        self.top = self.top & ((1 << OUTERMOST) - 1) | 1 << OUTERMOST;
        self.rest_count += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Result<(), ErrorKind> {
        if !self.try_step(ModeStep::POP) {
            self.switch(self.below().ok_or(ErrorKind::ModeUnderflow)?);
            self.rest_count -= 1;
        }
        Ok(())
    }
}
