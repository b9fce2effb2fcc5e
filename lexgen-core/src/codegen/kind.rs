//! Kinds of token: the enum that `#[lexer(kind = …)]` asks for, and the impls for the token list.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::number;
use super::{lints, quoted};
use crate::interface::{Api, Interface, KindType, Payload, TokenType};

pub(super) fn kind_enum(interface: &Interface) -> Option<TokenStream> {
    let KindType { visibility, name, parameters, arguments, where_clause } =
        interface.kind.as_ref()?;
    let token = &interface.token.name;
    let (mut variants, mut docs) = (Vec::new(), Vec::new());
    for variant in interface.variants.iter() {
        variants.push(quoted::name(&variant.name));
        docs.push(format!(" The kind of `{token}::{}`.", variant.name));
    }
    let doc = format!(" The variants of `{token}` without their fields.");
    let allowed = lints::on_enum(name, &variants);
    let (name, token, count) = (quoted::name(name), quoted::name(token), number(variants.len()));
    let [parameters, arguments, where_clause] =
        [parameters, arguments, where_clause].map(quoted::code);
    let (clippy, runtime) = (lints::on_code(), &interface.runtime);
    // Lints are kept quiet by uses: `__token` names each lifetime again.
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
                __out.pad(#runtime::__private::Kind::name(self))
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
    })
}

/// Whether a token is its own kind.
fn is_own_kind(interface: &Interface) -> bool {
    let has_fields = interface.variants.iter().any(|variant| match &variant.payload {
        Some(Payload::Named(fields)) => !fields.is_empty(),
        payload => payload.is_some(),
    });
    interface.api == Api::Lexgen
        && interface.token.is_enum
        && interface.kind.is_none()
        && !has_fields
}

/// The body of `Lexer::kind_name`.
pub(super) fn kind_name(interface: &Interface) -> TokenStream {
    if interface.kind.is_some() {
        return quote!(__rt::Kind::name(&Self::kind(self)));
    } else if is_own_kind(interface) {
        return quote!(__rt::Kind::name(self));
    } else if !interface.token.is_enum {
        return quote!("token");
    }
    let arms = interface.variants.iter().map(|variant| {
        let (name, text) = (quoted::name(&variant.name), &variant.kind_name);
        quote!(Self::#name { .. } => #text,)
    });
    quote!(match *self { #(#arms)* })
}

/// Whether the token type gets `HasKind`.
pub(super) fn has_kinds(interface: &Interface) -> bool {
    interface.kind.is_some() || is_own_kind(interface)
}

/// The impls of `Kind` and `HasKind`, with `split_items` in the second. Those of a stand-in name no
/// variant of the token, as some may be wrong.
pub(super) fn impls(
    interface: &Interface,
    split_items: Option<TokenStream>,
    is_stand_in: bool,
) -> Option<TokenStream> {
    if !has_kinds(interface) {
        return None;
    }
    let TokenType { name, parameters, arguments, where_clause, source, .. } = &interface.token;
    let token = if arguments.is_empty() { quote!(#name) } else { quote!(#name<#arguments>) };
    let [token, parameters, where_clause] = [&token, parameters, where_clause].map(quoted::code);
    let (mut names, mut indices, mut kinds) = <(TokenStream, TokenStream, TokenStream)>::default();
    for (index, variant) in interface.variants.iter().enumerate() {
        let (index, name, text) = (number(index), quoted::name(&variant.name), &variant.kind_name);
        names.extend(quote!(#text,));
        if interface.kind.is_none() && !is_stand_in {
            indices.extend(quote!(Self::#name {} => #index,));
            kinds.extend(quote!(#index => __rt::Some(Self::#name {}),));
        }
    }
    indices.extend(is_stand_in.then(|| quote!(_ => 0,)));
    // Each impl names the input's lifetime, as an unused one would raise a lint.
    let (kind, header, index, from_index, kind_of_token) = match &interface.kind {
        Some(KindType { name, .. }) => {
            let name = quoted::name(name);
            (
                quote!(#name),
                quote!(impl __rt::Kind for #name),
                quote!(*self as __rt::usize),
                quote!(Self::ALL.get(__index).copied()),
                quote!(&Self::kind(self)),
            )
        }
        None => (
            quote!(Self),
            quote!(impl<#parameters> __rt::Kind for #token #where_clause),
            quote!(let _: &#source (); match *self { #indices }),
            quote!(match __index { #kinds _ => __rt::None }),
            quote!(self),
        ),
    };
    Some(quote! {
        #[automatically_derived]
        #header {
            const __NAMES: &'static [&'static __rt::str] = &[#names];

            #[inline]
            fn index(&self) -> __rt::usize { #index }

            #[inline]
            fn from_index(__index: __rt::usize) -> __rt::Option<Self> { #from_index }
        }

        #[automatically_derived]
        impl<#parameters> __rt::HasKind for #token #where_clause {
            type Kind = #kind;

            #[inline]
            fn __kind_index(&self) -> __rt::usize {
                let _: &#source ();
                __rt::Kind::index(#kind_of_token)
            }

            #split_items
        }
    })
}
