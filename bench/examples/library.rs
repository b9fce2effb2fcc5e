//! The `next()` loops of both lexers, in a dynamic library that the section `libraries` loads.

use lexgen::Lexer as _;
use logos::Logos as _;

common::token_modules!(javascript, javascript_logos);

/// # Safety
///
/// `text` must point to `length` bytes of UTF-8.
#[unsafe(no_mangle)]
unsafe extern "C" fn lexgen_next(text: *const u8, length: usize) -> u64 {
    // SAFETY: the caller promises it.
    let text = unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(text, length)) };
    common::drain!(javascript::Token::lexer(text))
}

/// # Safety
///
/// `text` must point to `length` bytes of UTF-8.
#[unsafe(no_mangle)]
unsafe extern "C" fn logos_next(text: *const u8, length: usize) -> u64 {
    // SAFETY: the caller promises it.
    let text = unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(text, length)) };
    common::drain!(javascript_logos::Token::lexer(text))
}
