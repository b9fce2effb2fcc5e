//! logos's side of the jobs in `jobs/`. It is slow to compile, so nothing here depends on lexgen.

#[path = "../../jobs/calls.rs"]
pub mod calls;
#[path = "../../jobs/compilers.rs"]
pub mod compilers;
#[path = "../../jobs/highlighter.rs"]
pub mod highlighter;
pub mod html;
pub mod indentation;
pub mod lists;
#[path = "../../jobs/loops.rs"]
pub mod loops;
#[path = "../../jobs/morph.rs"]
pub mod morph;
#[path = "../../jobs/parsers/mod.rs"]
pub mod parsers;
mod prelude;

use std::ops::Range;

use common::{Driver, driver};
use prelude::*;

common::token_modules!(c, c_bump, json, python, run, cycle, tag);
common::token_modules!(javascript, javascript_line, javascript_owned, javascript_slices);
common::token_modules!(javascript_quotes, string_parts, template_code, template_text);
common::token_modules!(html_tag, html_tag_owned, html_text, html_text_owned);

pub static C: Driver = driver!(c::Token);
pub static C_BUMP: Driver = driver!(c_bump::Token);
pub static JSON: Driver = driver!(json::Token);
pub static RUN: Driver = driver!(run::Token);
pub static CYCLE: Driver = driver!(cycle::Token);
pub static TAG: Driver = driver!(tag::Token);

/// Where JavaScript's tokens are, for cutting inputs between them.
pub fn spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    javascript::Token::lexer(text).spanned().map(|(_, span)| span)
}
