//! Arrays of numbers.

use super::{Field, Writer};

table! {
    /// Little-endian numbers in a byte string, which rustc compiles far faster than an array.
    struct Numbers {
        /// The bytes in each: 1, 2 or 4.
        width: u8,
        /// The numbers.
        bytes: B,
    }
}

impl Numbers<&[u8]> {
    /// The number at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index] as usize,
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }

    /// How many there are.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.bytes.len() >> (self.width / 2)
    }
}
