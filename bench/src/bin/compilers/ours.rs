//! lexgen's side of this program's jobs.

#[path = "../../../jobs/calls.rs"]
#[allow(dead_code, reason = "not every job has a row for every shape of token")]
pub mod calls;
#[path = "../../../jobs/compilers.rs"]
pub mod compilers;

mod prelude {
    pub use lexgen::{Lexer as _, Scanner};
}

use lexgen::{Lexer, Scanner};

common::token_modules!(javascript, javascript_slices, javascript_owned);
common::token_modules!(javascript_quotes, string_parts, html_owned);

pub fn html(text: &str) -> u64 {
    common::drain!(html_owned::Token::lexer(text))
}

/// Rules that may back up by a thousand states, each of which the failure memo can hold.
#[derive(Lexer)]
enum Counted {
    #[token("a")]
    One,
    #[regex("(a{1000})+b")]
    Thousands,
}

pub const COUNTED_SCANNER_BYTES: usize = size_of::<Scanner<Counted>>();
