//! Predicted matches, as the calls that take many at once read them.

use crate::Span;

/// The three arrays are of one length.
#[derive(Default)]
pub(crate) struct Coming<'a> {
    /// What the offsets count from.
    pub(crate) base: usize,
    pub(crate) starts: &'a [u16],
    pub(crate) ends: &'a [u16],
    pub(crate) actions: &'a [u16],
}

impl Coming<'_> {
    #[inline(always)]
    pub(crate) fn span(&self, index: usize) -> Span {
        self.base + self.starts[index] as usize..self.base + self.ends[index] as usize
    }
}
