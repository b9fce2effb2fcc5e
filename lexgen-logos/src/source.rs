//! What a lexer can read, for code that is generic over its input.
//!
//! Scanning does not go through these traits. Their `unsafe` functions are here only because
//! logos has them, and `forbid_unsafe` removes them as it does there.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::Deref;

use crate::Span;

/// The input of a lexer: `str` or `[u8]`. What dereferences to a source is one too.
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of the input.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// In bytes.
    fn len(&self) -> usize;

    /// The bytes from `offset`, if there are enough.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The byte at `offset`. A source that was written for logos 0.15 defines it.
    ///
    /// # Safety
    ///
    /// `offset` must be less than the length.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read(offset).expect("the caller vouches for the offset")
    }

    /// The byte at `offset`. A source that was written for logos 0.15 defines it.
    ///
    /// # Panics
    ///
    /// If `offset` is not less than the length.
    #[cfg(feature = "forbid_unsafe")]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is within the source")
    }

    /// None if `range` passes the end or splits a character.
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>>;

    /// As [`slice`](Self::slice).
    ///
    /// # Safety
    ///
    /// `slice` must have a result for `range`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Span) -> Self::Slice<'_> {
        self.slice(range).expect("the caller vouches for the range")
    }

    /// The first offset from `index` at which a token may end.
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        let bytes = self.get(offset..)?.get(..C::SIZE)?;
        #[cfg(feature = "forbid_unsafe")]
        return C::from_slice(bytes);
        #[cfg(not(feature = "forbid_unsafe"))]
        // SAFETY: `bytes` holds `SIZE` bytes, and is borrowed for `'a`.
        return Some(unsafe { C::from_ptr(bytes.as_ptr()) });
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= Source::len(self)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Source::read(self.as_bytes(), offset)
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=str::len(self)).find(|&at| self.is_char_boundary(at)).unwrap_or(index)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Span) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] gives: a byte, or a reference to an array of them.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// In bytes.
    const SIZE: usize;

    /// The chunk at `start`.
    ///
    /// # Safety
    ///
    /// `SIZE` bytes from `start` must be readable, and stay unchanged, for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(start: *const u8) -> Self;

    /// The chunk at the start of `bytes`, if there are enough.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(start: *const u8) -> Self {
        // SAFETY: the caller vouches for one byte.
        unsafe { start.read() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(start: *const u8) -> Self {
        // SAFETY: the caller vouches for `N` bytes, and an array of bytes needs no alignment.
        unsafe { &*start.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
