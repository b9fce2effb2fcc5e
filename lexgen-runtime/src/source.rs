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

    /// Whether `offset` is a boundary, and not the end.
    #[doc(hidden)]
    fn starts_character(&self, offset: usize) -> bool;
}

impl Source for str {
    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline(always)]
    fn starts_character(&self, offset: usize) -> bool {
        self.as_bytes().get(offset).is_some_and(|&byte| byte as i8 >= -0x40)
    }
}

impl Source for [u8] {
    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline(always)]
    fn starts_character(&self, offset: usize) -> bool {
        offset < self.len()
    }
}

/// `&source[span]`, with the checks of the usual case in a straight line.
#[inline(always)]
pub fn text_at<S: Source + ?Sized>(source: &S, span: Span) -> &S {
    if span.start <= span.end
        && source.starts_character(span.end)
        && source.starts_character(span.start)
    {
        &source[span]
    } else {
        text_at_end(source, span)
    }
}

/// The text at `span` of an input whose part `source` starts at `base`. It is empty if that part
/// does not have it, as the span of a report can be anywhere.
#[inline(never)]
pub(crate) fn text_or_nothing<S: Source + ?Sized>(source: &S, base: usize, span: Span) -> &S {
    let (start, end) = (span.start.wrapping_sub(base), span.end.wrapping_sub(base));
    let is_there = start <= end && source.is_boundary(start) && source.is_boundary(end);
    &source[if is_there { start..end } else { 0..0 }]
}

#[inline(never)]
#[cold]
fn text_at_end<S: Source + ?Sized>(source: &S, span: Span) -> &S {
    &source[span]
}
