//! The Rust example beside rustc's lexer. Both yield blanks and comments as tokens, and the checksum
//! holds every span.

#[path = "../../../../examples/rust/lexer.rs"]
mod example;

use std::hint::black_box;

use bench::Input;
use common::fold;
use lexgen::Lexer as _;

use crate::Pair;

pub const PAIR: Pair = Pair {
    name: "Rust",
    peer_name: "rustc_lexer",
    input: || Input::read("syn"),
    example: by_example,
    peer: by_rustc,
};

fn by_example(text: &str) -> u64 {
    let mut sum = 0;
    for (token, span) in example::Token::lexer(text).spanned() {
        black_box(token.ok());
        sum = fold(sum, 0, span);
    }
    sum
}

fn by_rustc(text: &str) -> u64 {
    let (mut sum, mut start) = (0, 0);
    for token in rustc_lexer::tokenize(text) {
        black_box(token.kind);
        sum = fold(sum, 0, start..start + token.len);
        start += token.len;
    }
    sum
}
