//! The text of a stream that is in memory, and where it lies.

use alloc::vec::Vec;

use super::buffer::Bufferable;
use crate::Span;

pub(super) struct Window<S: Bufferable + ?Sized> {
    buffer: S::Buffer,
    /// The first bytes of a character that the next chunk completes.
    partial: Vec<u8>,
    /// The offset of the text in the stream.
    pub(super) base: usize,
}

impl<S: Bufferable + ?Sized> Window<S> {
    pub(super) fn new() -> Self {
        Self { buffer: Default::default(), partial: Vec::new(), base: 0 }
    }

    #[inline]
    pub(super) fn text(&self) -> &S {
        &self.buffer
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        self.text().as_ref()
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.bytes().len()
    }

    /// The offsets in the stream of a part of the text.
    #[inline]
    pub(super) fn in_stream(&self, span: &Span) -> Span {
        self.base + span.start..self.base + span.end
    }

    /// How many bytes the stream has had.
    pub(super) fn received(&self) -> usize {
        self.base + self.len() + self.partial.len()
    }

    pub(super) fn ends_inside_character(&self) -> bool {
        !self.partial.is_empty()
    }

    /// Stops and returns false at bytes that are no character.
    pub(super) fn append(&mut self, chunk: &[u8]) -> bool {
        S::append(&mut self.buffer, &mut self.partial, chunk)
    }

    /// The first place from `offset` where a token may start, or the end.
    #[inline]
    pub(super) fn boundary_from(&self, mut offset: usize) -> usize {
        while offset < self.len() && !self.text().is_boundary(offset) {
            offset += 1;
        }
        offset.min(self.len())
    }

    /// How many bytes to drop if those from `needed` on must stay.
    ///
    /// It is none until that is half of the text, so that moving the rest stays linear.
    pub(super) fn droppable(&self, needed: usize) -> usize {
        // One character stays in front, for `^` and `\b`.
        let count = (0..needed).rfind(|&offset| self.text().is_boundary(offset)).unwrap_or(0);
        if count < self.len() / 2 { 0 } else { count }
    }

    pub(super) fn drop_front(&mut self, count: usize) {
        S::drop_front(&mut self.buffer, count);
        self.base += count;
    }
}
