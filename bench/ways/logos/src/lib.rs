//! logos's side of the ways of use. It is slow to compile, so nothing here depends on lexgen.

// Clippy takes `allow_greedy` on two skips for one attribute given twice.
#![allow(clippy::duplicated_attributes)]

#[path = "../../common/mod.rs"]
mod common;
pub mod indentation;
mod prelude;

use std::ops::Range;

pub use common::{highlighter, loops, morph, parsers};
use prelude::*;

include!(concat!(env!("OUT_DIR"), "/enums.rs"));

pub const SCANNER_BYTES: usize = size_of::<Scanner<javascript::Token>>();

/// Where JavaScript's tokens are, for cutting inputs between them.
pub fn spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    javascript::Token::lexer(text).spanned().map(|(_, span)| span)
}
