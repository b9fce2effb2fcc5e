//! The code for `trivia` and `brackets(…)`.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::number;
use super::quoted;
use crate::interface::{Interface, Role};

/// The items of `impl Lexer` that differ from their defaults.
pub(super) fn lexer_items(interface: &Interface) -> TokenStream {
    let layout = &interface.layout;
    if layout.roles.is_empty() {
        return TokenStream::new();
    }
    let mut arms = TokenStream::new();
    for &(variant, role) in &layout.roles {
        let (name, role) = (quoted::name(&interface.variants[variant].name), expression(role));
        arms.extend(quote!(Self::#name { .. } => __rt::Role::#role,));
    }
    if layout.roles.len() < interface.variants.len() {
        arms.extend(quote!(_ => __rt::Role::Other,));
    }
    let has_trivia = layout.roles.iter().any(|&(_, role)| role == Role::Trivia);
    let pairs = number(layout.bracket_pairs());
    quote! {
        const __HAS_TRIVIA: __rt::bool = #has_trivia;
        const __BRACKET_PAIRS: __rt::usize = #pairs;

        #[inline(always)]
        fn __role(&self) -> __rt::Role { match *self { #arms } }
    }
}

fn expression(role: Role) -> TokenStream {
    match role {
        Role::Trivia => quote!(Trivia),
        Role::Open(pair) => quote!(Open(#pair)),
        Role::Close(pair) => quote!(Close(#pair)),
    }
}
