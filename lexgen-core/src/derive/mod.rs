//! The front end for an enum with `#[token]`, `#[regex]` and `#[lexer]` attributes.

use proc_macro2::TokenStream;

/// The expansion of `#[derive(Lexer)]`.
pub fn expand(input: TokenStream) -> TokenStream {
    syn::Error::new_spanned(input, "the derive cannot read attributes yet").to_compile_error()
}
