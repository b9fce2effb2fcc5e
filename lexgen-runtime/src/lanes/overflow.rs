//! Room for the rare failure memo that has many entries, outside the scanner.

use super::pool::Lease;

/// Holds up to `N` words in a leased block, so that a scanner stays small whatever `N` is.
#[derive(Clone)]
pub struct Overflow<const N: usize>(Lease);

impl<const N: usize> Overflow<N> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(Lease::none())
    }

    /// Fills `words` with the first of those that were stored.
    pub(crate) fn load(&self, words: &mut [u32]) {
        let halves = &self.0.block().records;
        for (index, word) in words.iter_mut().enumerate() {
            *word = (halves.starts[index] as u32) << 16 | halves.ends[index] as u32;
        }
    }

    /// Replaces the words, and says whether there was room.
    pub(crate) fn store(&mut self, words: &[u32]) -> bool {
        self.0 = Lease::none();
        if !words.is_empty() {
            self.0 = Lease::new(&mut |block| {
                for (index, &word) in words.iter().enumerate() {
                    block.records.starts[index] = (word >> 16) as u16;
                    block.records.ends[index] = word as u16;
                }
            });
        }
        self.0.is_some()
    }
}
