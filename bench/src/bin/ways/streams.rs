//! Streams of bytes that are already in memory.

use common::{Digest, fold};
use lexgen::stream::{Feed, Reader};

use crate::ours::c_bump;
use crate::ours::javascript::Token;

const VALID: &str = "the stream is UTF-8, and no token is over the limit";

/// Like `drain!`, for a `Reader`.
macro_rules! drain_reader {
    ($reader:expr) => {{
        let (mut reader, mut sum) = ($reader, 0);
        while let Some(token) = reader.next() {
            sum = fold(sum, token.expect(VALID).digest(), reader.span());
        }
        sum
    }};
}

pub fn reader(text: &str) -> u64 {
    drain_reader!(Reader::<Token, _>::new(text.as_bytes()))
}

pub fn reader_with_bumps(text: &str) -> u64 {
    drain_reader!(Reader::<c_bump::Token, _>::new(text.as_bytes()))
}

/// Pushes `CHUNK` bytes at a time, and takes all the tokens that each push decides.
pub fn feed<const CHUNK: usize>(text: &str) -> u64 {
    let mut feed = Feed::<Token>::new();
    let mut sum = 0;
    for chunk in text.as_bytes().chunks(CHUNK).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => feed.push(chunk),
            None => feed.finish(),
        }
        while let Some(token) = feed.next_token() {
            sum = fold(sum, token.expect(VALID).digest(), feed.span());
        }
    }
    sum
}
