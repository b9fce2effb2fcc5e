//! The mode stack. Its top is a shift register, so that a rule can push, pop or switch without a
//! branch. The rest is packed into as few bits as the grammar's modes need.

use crate::ErrorKind;

/// The most modes that a scanner's stack holds, the current one included.
pub const MODE_STACK_LIMIT: usize = 1024;

/// The shift register with only the first mode in it. A smaller value holds no mode.
const ONE_MODE: u64 = 1 << 8;
/// A register this large holds more than six modes, so a push would shift out its end marker.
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

/// A stack of modes, each a number.
pub trait Modes: Copy {
    /// With only the first mode on it.
    const NEW: Self;

    /// Whether the grammar has more than one mode.
    const HAS_SEVERAL: bool;

    /// The mode on top.
    fn current(&self) -> u8;

    /// How many modes there are.
    fn depth(&self) -> usize;

    /// The mode that a pop would go back to.
    fn below(&self) -> Option<u8>;

    /// Replaces the mode on top.
    fn switch(&mut self, mode: u8);

    /// Adds a mode, unless there are [`MODE_STACK_LIMIT`] already.
    fn push(&mut self, mode: u8) -> Result<(), ErrorKind>;

    /// Removes a mode, unless it is the last.
    fn pop(&mut self) -> Result<(), ErrorKind>;

    /// Takes `step` if that needs no branch and leads to `mode`, and says whether it did.
    fn try_step_to(&mut self, step: ModeStep, mode: u8) -> bool;
}

/// The stack of a grammar with one mode, which needs only its depth.
#[derive(Clone, Copy)]
pub struct OneMode {
    pushes: u16,
}

impl Modes for OneMode {
    const NEW: Self = Self { pushes: 0 };
    const HAS_SEVERAL: bool = false;

    #[inline]
    fn current(&self) -> u8 {
        0
    }

    fn depth(&self) -> usize {
        self.pushes as usize + 1
    }

    #[inline]
    fn below(&self) -> Option<u8> {
        (self.pushes > 0).then_some(0)
    }

    #[inline]
    fn switch(&mut self, _: u8) {}

    #[inline]
    fn push(&mut self, _: u8) -> Result<(), ErrorKind> {
        if self.depth() == MODE_STACK_LIMIT {
            return Err(ErrorKind::ModeOverflow);
        }
        self.pushes += 1;
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<(), ErrorKind> {
        self.pushes = self.pushes.checked_sub(1).ok_or(ErrorKind::ModeUnderflow)?;
        Ok(())
    }

    #[inline]
    fn try_step_to(&mut self, step: ModeStep, _: u8) -> bool {
        // Each step but `REFUSE` moves whole bytes.
        let change = step.added_bits.wrapping_sub(step.dropped_bits) as i8;
        let pushes = self.pushes.wrapping_add_signed(change as i16 / 8);
        let is_taken = change % 8 == 0 && (pushes as usize) < MODE_STACK_LIMIT;
        if is_taken {
            self.pushes = pushes;
        }
        is_taken
    }
}

/// The stack of a grammar with several modes, in `WORDS` words and a shift register.
#[derive(Clone, Copy)]
pub struct ModeStack<const WORDS: usize> {
    /// The innermost modes, a byte each from the lowest, and above them a byte that is 1.
    top: u64,
    /// How many modes are in `rest`.
    rest_count: u16,
    /// The modes under those of `top`, the outermost first.
    rest: [u32; WORDS],
}

impl<const WORDS: usize> ModeStack<WORDS> {
    /// The width of an entry of `rest`: 1, 2, 4 or 8, so that none straddles two words.
    const BITS: usize = WORDS * 32 / MODE_STACK_LIMIT;
    const MASK: u32 = (1 << Self::BITS) - 1;

    /// Makes `top` the shift register, unless it has too few modes or too many.
    #[inline(always)]
    fn try_top(&mut self, top: u64) -> bool {
        if top.wrapping_sub(ONE_MODE) >= TOO_MANY - ONE_MODE {
            return false;
        }
        self.top = top;
        true
    }

    /// Moves the outermost mode of a full `top` to `rest`. Only then can the stack be full.
    fn spill(&mut self) -> Result<(), ErrorKind> {
        const OUTERMOST: u32 = 40;
        if self.depth() == MODE_STACK_LIMIT {
            return Err(ErrorKind::ModeOverflow);
        }
        let (bit, mode) = (self.rest_count as usize * Self::BITS, (self.top >> OUTERMOST) as u8);
        let word = &mut self.rest[bit / 32];
        *word = *word & !(Self::MASK << (bit % 32)) | (mode as u32) << (bit % 32);
        self.top = self.top & ((1 << OUTERMOST) - 1) | 1 << OUTERMOST;
        self.rest_count += 1;
        Ok(())
    }
}

impl<const WORDS: usize> Modes for ModeStack<WORDS> {
    const NEW: Self = Self { top: ONE_MODE, rest_count: 0, rest: [0; WORDS] };
    const HAS_SEVERAL: bool = true;

    #[inline]
    fn current(&self) -> u8 {
        self.top as u8
    }

    fn depth(&self) -> usize {
        self.top.ilog2() as usize / 8 + self.rest_count as usize
    }

    #[inline]
    fn below(&self) -> Option<u8> {
        if self.top >> 8 >= ONE_MODE {
            return Some((self.top >> 8) as u8);
        }
        let bit = self.rest_count.checked_sub(1)? as usize * Self::BITS;
        Some((self.rest[bit / 32] >> (bit % 32) & Self::MASK) as u8)
    }

    #[inline]
    fn switch(&mut self, mode: u8) {
        self.top = self.top & !0xFF | mode as u64;
    }

    #[inline]
    fn push(&mut self, mode: u8) -> Result<(), ErrorKind> {
        while !self.try_top(ModeStep::push(mode).applied_to(self.top)) {
            self.spill()?;
        }
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<(), ErrorKind> {
        if !self.try_top(ModeStep::POP.applied_to(self.top)) {
            self.switch(self.below().ok_or(ErrorKind::ModeUnderflow)?);
            self.rest_count -= 1;
        }
        Ok(())
    }

    #[inline(always)]
    fn try_step_to(&mut self, step: ModeStep, mode: u8) -> bool {
        let top = step.applied_to(self.top);
        top as u8 == mode && self.try_top(top)
    }
}
