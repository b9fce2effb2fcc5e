//! What a scanner can read.

use crate::Span;

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// The input of a scanner: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
pub trait Source:
    sealed::Sealed + AsRef<[u8]> + core::ops::Index<Span, Output = Self> + 'static
{
    /// Whether a token may start or end at `offset`.
    #[doc(hidden)]
    fn is_boundary(&self, offset: usize) -> bool;
}

impl Source for str {
    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Source for [u8] {
    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}
