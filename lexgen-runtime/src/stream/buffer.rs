//! The part of a stream that is in memory.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;

use crate::Source;

/// A [`Source`] that can be built from chunks of bytes.
pub trait Bufferable: Source {
    type Buffer: Default + Deref<Target = Self>;

    /// Appends the whole characters of `chunk`, leaving a last part of one in `partial`.
    ///
    /// Stops and returns false at bytes that are no character.
    fn append(buffer: &mut Self::Buffer, partial: &mut Vec<u8>, chunk: &[u8]) -> bool;

    fn drop_front(buffer: &mut Self::Buffer, count: usize);
}

impl Bufferable for [u8] {
    type Buffer = Vec<u8>;

    fn append(buffer: &mut Vec<u8>, _: &mut Vec<u8>, chunk: &[u8]) -> bool {
        buffer.extend_from_slice(chunk);
        true
    }

    fn drop_front(buffer: &mut Vec<u8>, count: usize) {
        buffer.drain(..count);
    }
}

impl Bufferable for str {
    type Buffer = String;

    fn append(buffer: &mut String, partial: &mut Vec<u8>, mut chunk: &[u8]) -> bool {
        while let ([_, ..], [byte, rest @ ..]) = (partial.as_slice(), chunk) {
            partial.push(*byte);
            chunk = rest;
            match str::from_utf8(partial) {
                Ok(character) => {
                    buffer.push_str(character);
                    partial.clear();
                }
                Err(error) if error.error_len().is_some() => return false,
                Err(_) => {}
            }
        }
        let error = match str::from_utf8(chunk) {
            Ok(text) => {
                buffer.push_str(text);
                return true;
            }
            Err(error) => error,
        };
        let (valid, rest) = chunk.split_at(error.valid_up_to());
        buffer.push_str(str::from_utf8(valid).unwrap_or_default());
        let cut_short = error.error_len().is_none();
        if cut_short {
            partial.extend_from_slice(rest);
        }
        cut_short
    }

    fn drop_front(buffer: &mut String, count: usize) {
        buffer.drain(..count);
    }
}
