//! Jobs for enums with modes, which logos does not have.

#[path = "../../../../examples/python/lexer.rs"]
mod python_example;

use common::{Digest, drain};
use lexgen::Lexer;

common::token_modules!(embedded, html, interpolated);

/// JavaScript's rules, as the mode that follows one for HTML.
pub fn second_mode(text: &str) -> u64 {
    let mut scanner = embedded::Token::lexer(text);
    scanner.switch_mode(embedded::TokenMode::Script);
    drain!(scanner)
}

pub fn html(text: &str) -> u64 {
    drain!(html::Token::lexer(text))
}

pub fn interpolation(text: &str) -> u64 {
    drain!(interpolated::Token::lexer(text))
}

pub fn python(text: &str) -> u64 {
    drain!(python_example::Token::lexer(text))
}

impl Digest for python_example::Token {
    /// The brackets come last, and count as one kind.
    #[inline]
    fn digest(self) -> u64 {
        (self as u64).min(Self::OpenParen as u64)
    }
}
