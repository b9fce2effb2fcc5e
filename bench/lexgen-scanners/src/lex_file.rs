//! The driver loop for the C grammar as a `.l` file.

use driver::{Digest, fold};

mod c {
    include!(concat!(env!("OUT_DIR"), "/c.rs"));
}

#[inline(never)]
pub fn c_checksum(text: &str) -> u64 {
    let mut scanner = c::Scanner::new(text);
    let mut sum = 0;
    while let Some(token) = scanner.next() {
        sum = fold(sum, token.digest(), scanner.span());
    }
    sum
}
