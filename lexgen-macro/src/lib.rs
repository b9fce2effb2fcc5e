//! The derives. Use them through the packages `lexgen-rs` and `lexgen-logos`, which re-export them.

mod manual;
mod warning;

use proc_macro::TokenStream;

/// Implements the trait `Lexer` for an enum whose variants carry token rules.
///
/// `#[token("…")]` matches fixed text and `#[regex("…")]` a pattern. `#[lexer(…)]` holds the
/// options of the enum, such as `skip "…"`.
// The last three are logos's. They are claimed so that the one error about them is ours.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, logos, error, end))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    let (code, warnings) = lexgen_core::expand_with_warnings(input.into());
    show_all(warnings);
    code.into()
}

/// Implements the trait `Logos` of the package `lexgen-logos`, which re-exports this derive.
///
/// It takes the attributes of logos 0.16: `#[token("…")]`, `#[regex("…")]` and `#[logos(…)]`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    let (code, warnings) = lexgen_core::expand_logos_with_warnings(input.into());
    show_all(warnings);
    code.into()
}

fn show_all(warnings: Vec<lexgen_core::DeriveWarning>) {
    for found in warnings {
        warning::show(found.name, &found.message, found.span.unwrap());
    }
}

/// The text of a module of `lexgen::manual`. It runs only under rustdoc.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_page(module: TokenStream) -> TokenStream {
    match manual::page(&module.to_string()) {
        Ok(page) => proc_macro::TokenTree::from(proc_macro::Literal::string(&page)).into(),
        Err(message) => format!("compile_error!({message:?})").parse().expect("a macro call"),
    }
}
