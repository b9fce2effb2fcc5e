//! lexgen's side of the ways of use.

#[path = "../../common/mod.rs"]
mod common;
pub mod modes;
#[path = "../../../../examples/python/lexer.rs"]
mod python_example;
pub mod streams;

/// What the common jobs need.
mod prelude {
    pub use lexgen::{Lexer as _, Scanner};
}

pub use common::{highlighter, loops, morph, parsers};
use lexgen::{Lexer, Scanner};

include!(concat!(env!("OUT_DIR"), "/enums.rs"));

/// Rules that may back up by a thousand states, each of which the failure memo can hold.
#[derive(Lexer)]
enum Counted {
    #[token("a")]
    One,
    #[regex("(a{1000})+b")]
    Thousands,
}

pub const SCANNER_BYTES: usize = size_of::<Scanner<javascript::Token>>();
pub const COUNTED_SCANNER_BYTES: usize = size_of::<Scanner<Counted>>();
