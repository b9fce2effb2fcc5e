//! Whole Rust files, for build scripts and `lexgen generate`, which have no derive to lean on.

mod computed;
mod standalone;
mod strip;

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::{Attribute, DeriveInput, Path, Token};

pub(crate) use computed::declaration;
pub(crate) use standalone::standalone;
pub(crate) use strip::without_derive;

use super::lints::file::allow_optional_lints;
use crate::files::Diagnostic;
use crate::frontend::rust_file::diagnostics;

/// Only a user's callback or type can fail to parse, and its tokens say where it stands.
pub(crate) fn formatted(code: TokenStream) -> Result<String, Vec<Diagnostic>> {
    let file = syn::parse2(code).map_err(|error| diagnostics(error, 0))?;
    Ok(prettyplease::unparse(&file))
}

/// As [`formatted`], for the code that the derive would give.
pub(crate) fn formatted_scanner(code: TokenStream) -> Result<String, Vec<Diagnostic>> {
    let mut file = syn::parse2(code).map_err(|error| diagnostics(error, 0))?;
    allow_optional_lints(&mut file);
    Ok(prettyplease::unparse(&file))
}

/// `code` with the `cfg` attributes of the enum `input` on each of its items.
pub(crate) fn conditional(code: TokenStream, input: &DeriveInput) -> TokenStream {
    let conditions = Vec::from_iter(input.attrs.iter().filter(|cfg| cfg.path().is_ident("cfg")));
    if !conditions.is_empty()
        && let Ok(file) = syn::parse2::<syn::File>(code.clone())
    {
        return file.items.iter().map(|item| quote!(#(#conditions)* #item)).collect();
    }
    code
}

/// What becomes of an attribute on a token enum or its variants, once the derive is gone.
enum Fate {
    Kept,
    Dropped,
    /// A `derive` that is left with these.
    Derives(Vec<Path>),
}

fn fate(attribute: &Attribute) -> Fate {
    let name = attribute.path().get_ident().map(IdentExt::unraw);
    if name.is_some_and(|name| name == "lexer" || name == "token" || name == "regex") {
        return Fate::Dropped;
    }
    match attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated) {
        Ok(paths) if attribute.path().is_ident("derive") => {
            let is_other = |path: &Path| path.segments.last().is_none_or(|s| s.ident != "Lexer");
            let others = Vec::from_iter(paths.into_iter().filter(is_other));
            if others.is_empty() { Fate::Dropped } else { Fate::Derives(others) }
        }
        _ => Fate::Kept,
    }
}
