//! The mode stack, packed into as few bits as the grammar's modes need.

use super::Words;
use crate::ErrorKind;

/// The most modes that a scanner's stack holds, the current one included.
pub const MODE_STACK_LIMIT: usize = 1024;

#[derive(Clone, Copy)]
pub(crate) struct ModeStack<W> {
    pub(crate) current: u8,
    /// How many modes lie under the current one.
    under: u16,
    words: W,
}

impl<W: Words> ModeStack<W> {
    pub(crate) const NEW: Self = Self { current: 0, under: 0, words: W::ZERO };
    /// The width of an entry: 0, 1, 2, 4 or 8, so that none straddles two words.
    const BITS: usize = size_of::<W>() * 8 / MODE_STACK_LIMIT;
    const MASK: u32 = (1 << Self::BITS) - 1;

    pub(crate) fn depth(&self) -> usize {
        self.under as usize + 1
    }

    /// The mode that a pop would go back to.
    #[inline]
    pub(crate) fn below(&self) -> Option<u8> {
        if self.under == 0 {
            return None;
        }
        let bit = (self.under - 1) as usize * Self::BITS;
        let words = self.words.as_ref();
        let word = if bit / 32 < words.len() { words[bit / 32] } else { 0 };
        Some((word >> (bit % 32) & Self::MASK) as u8)
    }

    #[inline]
    pub(crate) fn push(&mut self, mode: u8) -> Result<(), ErrorKind> {
        if self.depth() == MODE_STACK_LIMIT {
            return Err(ErrorKind::ModeOverflow);
        }
        let bit = self.under as usize * Self::BITS;
        if let Some(word) = self.words.as_mut().get_mut(bit / 32) {
            *word = *word & !(Self::MASK << (bit % 32)) | (self.current as u32) << (bit % 32);
        }
        self.under += 1;
        self.current = mode;
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Result<(), ErrorKind> {
        self.current = self.below().ok_or(ErrorKind::ModeUnderflow)?;
        self.under -= 1;
        Ok(())
    }
}
