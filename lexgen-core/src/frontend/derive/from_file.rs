//! Enums that a build script or the command found in a file, where rustc has not applied `cfg`.

use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

use super::errors::Errors;
use super::logos;
use super::parse::declaration::Declaration;
use super::read::{TokenEnum, read_with_macros};
use super::tokens::unraw;
use crate::interface::Api;

/// Whose derive the enum is written for.
pub(crate) fn api_of(input: &syn::DeriveInput) -> Api {
    let has = |name: &str| {
        input
            .attrs
            .iter()
            .any(|attribute| attribute.path().get_ident().is_some_and(|it| unraw(it) == name))
    };
    let derives = |name: &str| {
        let lists = input.attrs.iter().filter_map(|attribute| attribute.meta.require_list().ok());
        let derived = lists.filter(|list| list.path.is_ident("derive"));
        derived.flat_map(|list| list.tokens.clone()).any(|token| token.to_string() == name)
    };
    let is_logos = (derives("Logos") || has("logos")) && !derives("Lexer") && !has("lexer");
    if is_logos { Api::Logos } else { Api::Lexgen }
}

/// The error holds every mistake.
pub(crate) fn read(
    input: &syn::DeriveInput,
    api: Api,
    file: &Path,
) -> Result<TokenEnum, syn::Error> {
    let input = Declaration::read(input.to_token_stream())?;
    let mut errors = Errors::default();
    reject_conditions(&input, &mut errors);
    let lexer = match api {
        Api::Logos => logos::read(input, &mut errors),
        Api::Lexgen => read_with_macros(input, Some(file), &mut errors),
    };
    let mut errors = errors.list().iter().cloned();
    let Some(mut all) = errors.next() else { return Ok(lexer) };
    all.extend(errors);
    Err(all)
}

/// Reports each `cfg` and `cfg_attr` that the rules depend on.
fn reject_conditions(input: &Declaration, errors: &mut Errors) {
    let on_variants = input.variants.iter().flat_map(|variant| &variant.attributes);
    let outer = input.attributes.iter().map(|attribute| (attribute, false));
    for (attribute, on_variant) in outer.chain(on_variants.map(|attribute| (attribute, true))) {
        let matters = match (attribute.name.as_str(), attribute.arguments()) {
            ("cfg", _) => on_variant,
            ("cfg_attr", Some(arguments)) => holds_ours(arguments),
            _ => false,
        };
        if matters {
            errors.at(
                attribute,
                "only rustc knows whether this condition holds; remove it, or use the derive",
            );
        }
    }
}

fn holds_ours(tokens: TokenStream) -> bool {
    let tokens = Vec::from_iter(tokens);
    tokens.windows(2).any(|pair| match pair {
        [TokenTree::Ident(name), TokenTree::Group(group)] => {
            matches!(&*unraw(name), "lexer" | "token" | "regex" | "logos")
                || name == "cfg_attr" && holds_ours(group.stream())
        }
        _ => false,
    })
}
