//! The driver loop for `stream::Reader`.

use std::io::Read;

use driver::{Digest, fold};
use lexgen::stream::{Reader, StreamError};

/// The checksum of a stream of C, equal to that of the same text in memory.
pub fn c_checksum(source: &mut dyn Read) -> Result<u64, StreamError> {
    let mut reader = Reader::<crate::c_default::Token, _>::new(source);
    let mut sum = 0;
    while let Some(token) = reader.next() {
        sum = fold(sum, token?.digest(), reader.span());
    }
    Ok(sum)
}
