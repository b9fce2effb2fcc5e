//! Enums that a build script or the command found in a file, where rustc has not applied `cfg`.

use proc_macro2::{TokenStream, TokenTree};
use syn::{DeriveInput, Meta};

use super::errors::Errors;
use super::misplaced::{is_ours, name_of, variants};
use super::{TokenEnum, read_leniently};

/// The error holds every mistake.
pub(crate) fn read(input: &DeriveInput) -> syn::Result<TokenEnum> {
    let mut errors = Errors::default();
    let lexer = read_leniently(input, &mut errors);
    reject_conditions(input, &mut errors);
    errors.finish().map(|()| lexer)
}

/// Reports each `cfg` and `cfg_attr` that the rules depend on.
fn reject_conditions(input: &DeriveInput, errors: &mut Errors) {
    let on_variants = variants(input).flat_map(|variant| &variant.attrs);
    let outer = input.attrs.iter().map(|attribute| (attribute, false));
    for (attribute, on_variant) in outer.chain(on_variants.map(|attribute| (attribute, true))) {
        let matters = match (name_of(attribute).as_str(), &attribute.meta) {
            ("cfg", _) => on_variant,
            ("cfg_attr", Meta::List(list)) => holds_ours(list.tokens.clone()),
            _ => false,
        };
        if matters {
            errors.at(
                &attribute.meta,
                "only rustc knows whether this condition holds; remove it, or use the derive",
            );
        }
    }
}

fn holds_ours(tokens: TokenStream) -> bool {
    let tokens = Vec::from_iter(tokens);
    tokens.windows(2).any(|pair| match pair {
        [TokenTree::Ident(name), TokenTree::Group(group)] => {
            is_ours(&name.to_string()) || name == "cfg_attr" && holds_ours(group.stream())
        }
        _ => false,
    })
}
