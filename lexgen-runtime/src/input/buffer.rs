//! Storage for the bytes or the text of a window.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use crate::Source;

/// A [`Source`] that can be built from chunks of bytes.
pub trait Bufferable: Source {
    type Buffer: Buffer<Source = Self>;
}

impl Bufferable for [u8] {
    type Buffer = ByteBuffer;
}

impl Bufferable for str {
    type Buffer = TextBuffer;
}

/// Grows at its end and shrinks at its front.
pub trait Buffer: Clone + Default {
    type Source: ?Sized;

    /// All that has come, up to the last whole character.
    fn text(&self) -> &Self::Source;

    /// Whether the first bytes of another character have come too.
    fn ends_inside_character(&self) -> bool;

    /// Stops and returns false at bytes that are no character.
    fn append(&mut self, chunk: &[u8]) -> bool;

    /// Room for a reader to write `count` bytes into.
    fn spare(&mut self, count: usize) -> &mut [u8];

    /// Appends the first `count` bytes of [`Self::spare`], as [`Self::append`] would.
    fn commit(&mut self, count: usize) -> bool;

    fn drop_front(&mut self, count: usize);
}

/// Bytes, and initialised room after them, so that a reader can write there without `unsafe`.
#[derive(Clone, Default)]
pub struct ByteBuffer {
    room: Vec<u8>,
    length: usize,
}

impl ByteBuffer {
    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.room[..self.length]
    }

    pub(super) fn open_front(&mut self, count: usize) {
        self.spare(count);
        self.room.copy_within(..self.length, count);
        self.length += count;
    }
}

impl Buffer for ByteBuffer {
    type Source = [u8];

    #[inline]
    fn text(&self) -> &[u8] {
        &self.room[..self.length]
    }

    fn ends_inside_character(&self) -> bool {
        false
    }

    fn append(&mut self, chunk: &[u8]) -> bool {
        self.room.truncate(self.length);
        self.room.extend_from_slice(chunk);
        self.commit(chunk.len())
    }

    fn spare(&mut self, count: usize) -> &mut [u8] {
        if self.room.len() < self.length + count {
            self.room.resize(self.length + count, 0);
        }
        &mut self.room[self.length..][..count]
    }

    fn commit(&mut self, count: usize) -> bool {
        self.length += count;
        true
    }

    fn drop_front(&mut self, count: usize) {
        self.room.copy_within(count..self.length, 0);
        self.length -= count;
    }
}

/// Text that is checked as UTF-8 once, when it comes.
#[derive(Clone, Default)]
pub struct TextBuffer {
    text: String,
    /// The first bytes of a character that the next chunk completes.
    partial: Vec<u8>,
    /// What a reader writes into.
    unchecked: Vec<u8>,
}

impl Buffer for TextBuffer {
    type Source = str;

    #[inline]
    fn text(&self) -> &str {
        &self.text
    }

    fn ends_inside_character(&self) -> bool {
        !self.partial.is_empty()
    }

    fn append(&mut self, mut chunk: &[u8]) -> bool {
        let Self { text, partial, .. } = self;
        while let ([_, ..], [byte, rest @ ..]) = (partial.as_slice(), chunk) {
            partial.push(*byte);
            chunk = rest;
            match str::from_utf8(partial) {
                Ok(character) => {
                    text.push_str(character);
                    partial.clear();
                }
                Err(error) if error.error_len().is_some() => return false,
                Err(_) => {}
            }
        }
        let error = match str::from_utf8(chunk) {
            Ok(whole) => {
                text.push_str(whole);
                return true;
            }
            Err(error) => error,
        };
        let (valid, rest) = chunk.split_at(error.valid_up_to());
        text.push_str(str::from_utf8(valid).unwrap_or_default());
        let is_cut_short = error.error_len().is_none();
        if is_cut_short {
            partial.extend_from_slice(rest);
        }
        is_cut_short
    }

    fn spare(&mut self, count: usize) -> &mut [u8] {
        self.unchecked.resize(count, 0);
        &mut self.unchecked
    }

    fn commit(&mut self, count: usize) -> bool {
        let unchecked = mem::take(&mut self.unchecked);
        let is_valid = self.append(&unchecked[..count]);
        self.unchecked = unchecked;
        is_valid
    }

    fn drop_front(&mut self, count: usize) {
        self.text.drain(..count);
    }
}
