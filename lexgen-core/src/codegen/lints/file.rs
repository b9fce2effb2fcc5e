//! Lints on a scanner that is written to a file, where rustc takes it for the user's own code.

use proc_macro2::TokenStream;
use quote::quote;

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
