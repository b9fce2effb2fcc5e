//! The driver loop for the example Rust lexer.

#[path = "../../../examples/rust/lexer.rs"]
mod example_rust;

use lexgen::Lexer;

/// A checksum of the boundaries alone.
#[inline(never)]
pub fn checksum(text: &str) -> u64 {
    let mut sum = 0;
    for (token, span) in example_rust::Token::lexer(text).spanned() {
        std::hint::black_box(token.ok());
        sum = driver::fold(sum, 0, span);
    }
    sum
}
