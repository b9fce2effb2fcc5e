//! Lints on a scanner that is written to a file, where rustc takes it for the user's own code.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Item, ItemConst, ItemImpl, parse_quote};

/// `code`, free to name what is deprecated if `source` deprecates anything.
///
/// rustc reports no deprecation in a derive's code, but this is plain text. The `allow` is left out
/// otherwise, because it is an error in a crate that forbids the lint.
pub(crate) fn allowing_deprecated(code: TokenStream, source: &str) -> TokenStream {
    if source.contains("#[deprecated")
        && let Ok(file) = syn::parse2::<syn::File>(code.clone())
    {
        return file.items.iter().map(|item| quote!(#[allow(deprecated)] #item)).collect();
    }
    code
}

/// Allows the optional lints of clippy that a scanner's code sets off. Those of `restriction` are
/// named one by one, so that a crate can forbid the others, such as `unwrap_used`.
pub(in crate::codegen) fn allow_optional_lints(file: &mut syn::File) {
    const RESTRICTIONS: &str = "absolute_paths arbitrary_source_item_ordering as_conversions \
        cognitive_complexity implicit_return indexing_slicing min_ident_chars \
        missing_docs_in_private_items missing_inline_in_public_items missing_trait_methods \
        semicolon_outside_block shadow_reuse shadow_unrelated single_call_fn \
        single_char_lifetime_names unseparated_literal_suffix";
    let names = Vec::from_iter(RESTRICTIONS.split(' ').map(|name| format_ident!("{name}")));
    for item in &mut file.items {
        if let Item::Const(ItemConst { attrs, .. }) | Item::Impl(ItemImpl { attrs, .. }) = item {
            attrs.push(
                parse_quote!(#[allow(clippy::pedantic, clippy::nursery, #(clippy::#names),*)]),
            );
        }
    }
}
