//! The declaration of an enum that a build script has computed.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput, parse_quote};

use super::{Fate, fate};

/// The enum without lexgen's attributes.
///
/// Whatever lacks a doc comment gets one, as `#[allow(missing_docs)]` would be an error in a crate
/// that forbids the lint.
pub(crate) fn declaration(mut input: DeriveInput) -> TokenStream {
    rewrite(&mut input.attrs, "The tokens of type", &input.ident);
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            rewrite(&mut variant.attrs, "The token", &variant.ident);
            for field in &mut variant.fields {
                if let Some(name) = &field.ident {
                    rewrite(&mut field.attrs, "The token's", name);
                }
            }
        }
    }
    input.into_token_stream()
}

fn rewrite(attributes: &mut Vec<Attribute>, description: &str, name: &Ident) {
    let kept = attributes.drain(..).filter_map(|attribute| match fate(&attribute) {
        Fate::Kept => Some(attribute),
        Fate::Dropped => None,
        Fate::Derives(others) => Some(parse_quote!(#[derive(#(#others),*)])),
    });
    *attributes = kept.collect();
    let is_doc = |doc: &Attribute| doc.path().is_ident("doc") && doc.meta.require_list().is_err();
    if !attributes.iter().any(is_doc) {
        let doc = format!(" {description} `{name}`.");
        attributes.insert(0, parse_quote!(#[doc = #doc]));
    }
}
