//! All the code that exists only to keep the lints of rustc and clippy quiet on generated code.
//!
//! An `#[allow]` is an error in a crate that forbids the lint. So one is written only where the
//! code may set that lint off.

#[cfg(feature = "build")]
pub(super) mod action;
#[cfg(feature = "build")]
pub(super) mod diverges;
#[cfg(feature = "build")]
pub(crate) mod file;
pub(super) mod quoted;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The attribute for a generated item that holds code. Clippy's optional lints, which crates
/// often forbid, need no `allow`: they pass over what a macro wrote.
pub(super) fn on_code() -> TokenStream {
    quote!(#[allow(clippy::all)])
}

/// The attributes for a generated enum whose names the user chose.
pub(super) fn on_enum(name: &Ident, variants: &[Ident]) -> TokenStream {
    let is_conventional = is_camel_case(name) && variants.iter().all(is_camel_case);
    let any_case = (!is_conventional).then(|| quote!(#[allow(non_camel_case_types)]));
    quote!(#[allow(clippy::enum_variant_names, clippy::upper_case_acronyms)] #any_case)
}

/// False for every name that the lint `non_camel_case_types` reports.
fn is_camel_case(name: &Ident) -> bool {
    let name = name.to_string();
    let name = name.trim_start_matches("r#").trim_matches('_');
    !name.starts_with(char::is_lowercase) && !name.contains('_')
}
