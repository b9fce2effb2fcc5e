//! The enum that `#[lexer(kind = …)]` asks for.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::number;
use super::{lints, quoted};
use crate::interface::{Interface, KindType};

pub(super) fn kind_enum(interface: &Interface) -> Option<TokenStream> {
    let KindType { visibility, name, parameters, arguments, where_clause } =
        interface.kind.as_ref()?;
    let token = &interface.token.name;
    let (mut variants, mut docs, mut texts) = (Vec::new(), Vec::new(), Vec::new());
    for variant in interface.variants.iter() {
        variants.push(quoted::name(&variant.name));
        docs.push(format!(" The kind of `{token}::{}`.", variant.name));
        texts.push(&variant.kind_name);
    }
    let doc = format!(" The variants of `{token}` without their fields.");
    let allowed = lints::on_enum(name, &variants);
    let (name, token, count) = (quoted::name(name), quoted::name(token), number(variants.len()));
    let [parameters, arguments, where_clause] =
        [parameters, arguments, where_clause].map(quoted::code);
    let clippy = lints::on_code();
    // Lints are kept quiet by uses: `__token` names each lifetime again, and the constant names `ALL`.
    // Rust 1.88 does not count that constant as a use, so `Display` names `ALL` too.
    Some(quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash
        )]
        #allowed
        #visibility enum #name { #(#[doc = #docs] #variants),* }

        #clippy
        impl #name {
            #[doc = " Every kind, in the order of the variants."]
            #visibility const ALL: [Self; #count] = [#(Self::#variants),*];
        }

        #[automatically_derived]
        #clippy
        impl ::core::fmt::Display for #name {
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const __NAMES: [&::core::primitive::str; #name::ALL.len()] = [#(#texts),*];
                __out.pad(__NAMES[*self as ::core::primitive::usize])
            }
        }

        #clippy
        impl<#parameters> #token<#arguments> #where_clause {
            #[doc = " Which variant this is."]
            #[inline]
            #visibility const fn kind(&self) -> #name {
                let __token: &#token<#arguments> = self;
                match *__token { #(Self::#variants { .. } => #name::#variants,)* }
            }
        }

        const _: &[#name] = &#name::ALL;
    })
}
