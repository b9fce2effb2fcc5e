//! The `next()` loop over the output of `lexgen generate`, whose path is in `GENERATED`. `library.rs`
//! compiles this file with rustc alone, as that output has no dependency.

#![allow(dead_code)]

#[path = "../../../common/src/checksum.rs"]
mod checksum;

mod scanner {
    include!(env!("GENERATED"));
}

use scanner::lexgen::Lexer;

/// # Safety
///
/// `text` must point to `length` bytes of UTF-8.
#[unsafe(no_mangle)]
unsafe extern "C" fn scan(text: *const u8, length: usize) -> u64 {
    // SAFETY: the caller promises it.
    let text = unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(text, length)) };
    let mut scanner = scanner::Token::lexer(text);
    let mut sum = 0;
    while let Some(token) = scanner.next() {
        sum = checksum::fold(sum, token.map_or(checksum::ERROR, |kind| kind as u64), scanner.span());
    }
    sum
}
