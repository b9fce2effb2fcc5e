//! The text of a stream that is in memory, and where it lies.

use super::buffer::{Buffer, Bufferable};
use crate::Span;
use crate::position::character_start;

pub(crate) struct Window<S: Bufferable + ?Sized> {
    pub(super) buffer: S::Buffer,
    /// The offset of the text in the stream. Text put back before the stream's start is below zero.
    pub(crate) offset: i64,
}

impl<S: Bufferable + ?Sized> Default for Window<S> {
    fn default() -> Self {
        Self { buffer: Default::default(), offset: 0 }
    }
}

impl<S: Bufferable + ?Sized> Window<S> {
    #[inline]
    pub(crate) fn text(&self) -> &S {
        self.buffer.text()
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.text().as_ref()
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.bytes().len()
    }

    /// The offset of the text, in a stream that puts nothing back and whose offsets fit a `usize`.
    #[inline]
    pub(crate) fn base(&self) -> usize {
        self.offset as usize
    }

    /// The offsets in such a stream of a part of the text.
    #[inline]
    pub(crate) fn in_stream(&self, span: &Span) -> Span {
        self.base() + span.start..self.base() + span.end
    }

    /// The first place from `offset` where a token may start, or the end.
    #[inline]
    pub(crate) fn boundary_from(&self, mut offset: usize) -> usize {
        while offset < self.len() && !self.text().is_boundary(offset) {
            offset += 1;
        }
        offset.min(self.len())
    }

    /// How many bytes to drop if those from `needed` on must stay.
    ///
    /// It is zero until half of the text can go, so that moving the rest stays linear.
    pub(super) fn droppable(&self, needed: usize) -> usize {
        // One whole character stays in front, for `^`, `\b` and counting columns.
        let count = needed.checked_sub(1).map_or(0, |last| character_start(self.bytes(), last));
        if count < self.len() / 2 { 0 } else { count }
    }

    /// Goes on with a copy of its buffer, and returns the original.
    pub(crate) fn move_to_copy(&mut self) -> S::Buffer {
        let copy = self.buffer.clone();
        core::mem::replace(&mut self.buffer, copy)
    }

    pub(crate) fn drop_front(&mut self, count: usize) {
        self.buffer.drop_front(count);
        self.offset += count as i64;
    }
}

/// For `unput` and `yyinput`, which edit the input.
impl Window<[u8]> {
    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        self.buffer.bytes_mut()
    }

    /// Adds bytes that the supply has already read into another window.
    pub(crate) fn append(&mut self, bytes: &[u8]) {
        self.buffer.append(bytes);
    }

    /// Makes room for `count` bytes in front. The others keep their offsets in the stream.
    pub(crate) fn open_front(&mut self, count: usize) {
        self.buffer.open_front(count);
        self.offset -= count as i64;
    }
}
