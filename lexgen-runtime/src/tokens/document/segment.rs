//! The segments of a document, and which of them an edit makes stale.

use alloc::vec::Vec;
use core::ops::{Add, Sub};

use crate::tokens::TokenList;
use crate::{Span, State};

/// A token list, and the segments that its items came from.
#[derive(Clone)]
pub struct Scanned<T, E, M, X> {
    pub(super) list: TokenList<T, E>,
    pub(super) segments: Vec<Segment<M, X>>,
}

/// Some items in a row, and all that they depend on. It holds no offset, so it can move as it is.
#[derive(Clone)]
pub(super) struct Segment<M, X> {
    /// The scanner's state at the segment's start.
    pub(super) state: State<M, X>,
    pub(super) size: Size,
    /// How far past its end the last character that was read starts, at most.
    pub(super) look_ahead: usize,
    /// Whether scanning it read more than one character before its start.
    pub(super) looks_behind: bool,
    /// Whether a callback was given an offset.
    pub(super) reads_offsets: bool,
}

/// The totals of some segments. Summed from the first segment, they give a place in the document.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub(super) segments: usize,
    pub(super) bytes: usize,
    pub(super) tokens: usize,
    pub(super) trivia: usize,
    pub(super) errors: usize,
}

impl Size {
    #[inline]
    fn zip(self, other: Self, join: impl Fn(usize, usize) -> usize) -> Self {
        Self {
            segments: join(self.segments, other.segments),
            bytes: join(self.bytes, other.bytes),
            tokens: join(self.tokens, other.tokens),
            trivia: join(self.trivia, other.trivia),
            errors: join(self.errors, other.errors),
        }
    }
}

impl Add for Size {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.zip(other, usize::add)
    }
}

impl Sub for Size {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.zip(other, usize::sub)
    }
}

impl<T, E, M, X> Scanned<T, E, M, X> {
    /// The place after all its items, which is at the offset `bytes`.
    #[inline]
    pub(super) fn place(&self, bytes: usize) -> Size {
        let TokenList { trivia_places, errors, .. } = &self.list;
        let (segments, tokens) = (self.segments.len(), self.list.len());
        Size { segments, bytes, tokens, trivia: trivia_places.len(), errors: errors.len() }
    }
}

/// The text from `start` to `old_end` was replaced by what now ends at `new_end`.
#[derive(Clone, Copy)]
pub struct Edit {
    pub(super) start: usize,
    pub(super) old_end: usize,
    pub(super) new_end: usize,
}

impl Edit {
    pub(super) fn new(range: Span, inserted: usize) -> Self {
        Self { start: range.start, old_end: range.end, new_end: range.start + inserted }
    }

    /// Widens it to the end of its last line in the new `text`. A token's margin can be anywhere
    /// before it on its line.
    pub(super) fn to_line_end(self, text: &[u8]) -> Self {
        let rest = text[self.new_end..].iter().take_while(|&&byte| byte != b'\n').count();
        Self { old_end: self.old_end + rest, new_end: self.new_end + rest, ..self }
    }

    /// How far the text at an old offset has moved, unless that text was replaced.
    #[inline]
    pub(super) fn shift_at(&self, offset: usize) -> isize {
        if offset > self.start { self.growth() } else { 0 }
    }

    #[inline]
    pub(super) fn growth(&self) -> isize {
        self.new_end.wrapping_sub(self.old_end) as isize
    }

    /// Whether it changes anything that was read for `segment`, which started at `offset`.
    #[inline]
    pub(super) fn makes_stale<M, X>(&self, segment: &Segment<M, X>, offset: usize) -> bool {
        if offset > self.old_end {
            segment.looks_behind || segment.reads_offsets && self.growth() != 0
        } else {
            self.start <= (offset + segment.size.bytes).saturating_add(segment.look_ahead)
        }
    }
}
