//! The derive and its scanners, as users meet them. One binary keeps the build short.

#[macro_use]
mod support;

mod callbacks;
mod closers;
mod conditions;
mod context;
mod documents;
mod edges;
mod generics;
mod groups;
mod inheritance;
mod keywords;
mod kinds;
mod layout;
mod limits;
mod lints;
mod located;
mod lua;
mod macros;
mod matching;
mod messages;
mod modes;
mod options;
mod resources;
mod rust_syntax;
mod scanner;
mod speculation;
mod state;
mod streams;
mod token_list;
mod values;
mod warnings;
mod wrong_predictions;

// The hygiene crate has the runtime under another name.
use lexgen as runtime;

#[forbid(unsafe_code)]
#[path = "../hygiene/src/hostile.rs"]
pub mod hostile;

#[test]
fn mistakes_are_shown_on_the_users_own_tokens_and_no_lint_stops_a_sound_lexer() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("ui/*.rs");
    lints::programs().iter().for_each(|program| cases.pass(program));
}

#[test]
#[rustversion::attr(not(stable(1.95)), ignore = "the expected messages are worded by Rust 1.95")]
fn rustc_shows_wrong_types_on_the_users_own_tokens() {
    trybuild::TestCases::new().compile_fail("ui/types/*.rs");
}
