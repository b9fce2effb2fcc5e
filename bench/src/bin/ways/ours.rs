//! lexgen's side of the jobs that logos does too.

#[path = "../../../jobs/highlighter.rs"]
pub mod highlighter;
#[path = "../../../jobs/loops.rs"]
#[allow(dead_code, reason = "some jobs have a row only as logos does them")]
pub mod loops;
#[path = "../../../jobs/morph.rs"]
pub mod morph;
#[path = "../../../jobs/parsers/mod.rs"]
pub mod parsers;

mod prelude {
    pub use lexgen::{Checkpoint, Lexer as _, Scanner};
}

use prelude::*;

common::token_modules!(c, c_bump, json, python, javascript, javascript_line);
common::token_modules!(html_tag, html_text, template_code, template_text);

pub fn next_c(text: &str) -> u64 {
    common::drain!(c::Token::lexer(text))
}

pub fn next_c_with_bumps(text: &str) -> u64 {
    common::drain!(c_bump::Token::lexer(text))
}
