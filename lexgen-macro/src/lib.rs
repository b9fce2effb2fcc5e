//! `#[derive(Lexer)]`. Use it through the package `lexgen-rs`, which re-exports it.

mod warning;

use proc_macro::TokenStream;

/// Implements the trait `Lexer` for an enum whose variants carry token rules.
///
/// `#[token("…")]` matches fixed text and `#[regex("…")]` a pattern. `#[lexer(…)]` holds the
/// options of the enum, such as `skip "…"`. The manual's attribute reference lists them all.
// The last three are logos's. They are claimed so that the one error about them is ours.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, logos, error, end))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    let (code, warnings) = lexgen_core::expand_with_warnings(input.into());
    for found in warnings {
        warning::show(found.name, &found.message, found.span.unwrap());
    }
    code.into()
}
