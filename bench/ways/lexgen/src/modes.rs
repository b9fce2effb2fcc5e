//! Jobs for enums with modes, which logos does not have.

use driver::Digest;
use lexgen::Lexer;

use crate::common::drain;
use crate::{embedded, html_pushed, html_switched, interpolated, python_example};

/// JavaScript's rules, as the mode that follows one for HTML.
pub fn second_mode(text: &str) -> u64 {
    let mut scanner = embedded::Token::lexer(text);
    scanner.switch_mode(embedded::TokenMode::Script);
    drain!(scanner)
}

pub fn html_by_switch(text: &str) -> u64 {
    drain!(html_switched::Token::lexer(text))
}

pub fn html_by_push(text: &str) -> u64 {
    drain!(html_pushed::Token::lexer(text))
}

pub fn interpolation(text: &str) -> u64 {
    drain!(interpolated::Token::lexer(text))
}

pub fn python(text: &str) -> u64 {
    drain!(python_example::Token::lexer(text))
}

impl Digest for python_example::Token {
    #[inline]
    fn digest(self) -> u64 {
        self as u64
    }
}
