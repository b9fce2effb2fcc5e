//! `#[derive(Lexer)]`. Use it through the package `lexgen-rs`, which re-exports it.

use proc_macro::TokenStream;

/// Implements the trait `Lexer` for an enum whose variants carry token rules.
///
/// `#[token("…")]` matches fixed text and `#[regex("…")]` a pattern. `#[lexer(…)]` holds the
/// options of the enum, such as `skip "…"`. The manual's attribute reference lists them all.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_core::expand_derive(input.into()).into()
}
