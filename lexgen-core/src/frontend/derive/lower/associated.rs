//! Which trait `T::Item` is from, where `type T = U` fixes `T` and so drops its bounds.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{
    GenericArgument, Generics, Path, PathArguments, Result, Type, TypeParamBound, WherePredicate,
};

use crate::frontend::derive::errors::fail;
use crate::frontend::derive::tokens::{printed, ungrouped};

/// The usual bounds from `std` that have no associated type.
const WITHOUT_TYPES: &str = "Any AsMut AsRef Borrow Clone Copy Debug Default Display Eq Error \
    Extend From FromIterator Hash Into Ord PartialEq PartialOrd Send Sized Sync ToString Unpin";

/// The one bound of `parameter` that can declare `item`.
pub(super) fn trait_of(
    generics: &Generics,
    parameter: &Ident,
    item: &Ident,
) -> Result<TokenStream> {
    let mut bounds = Vec::new();
    for declared in generics.type_params().filter(|declared| declared.ident == *parameter) {
        bounds.extend(&declared.bounds);
    }
    for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        if let WherePredicate::Type(predicate) = predicate
            && matches!(ungrouped(&predicate.bounded_ty), Type::Path(it) if it.path.is_ident(parameter))
        {
            bounds.extend(&predicate.bounds);
        }
    }
    let mut traits: Vec<TokenStream> = Vec::new();
    for bound in bounds {
        if let TypeParamBound::Trait(bound) = bound
            && let Some(last) = bound.path.segments.last()
            && !WITHOUT_TYPES.split(' ').any(|name| last.ident == name)
        {
            let path = without_constraints(&bound.path);
            if traits.iter().all(|known| known.to_string() != path.to_string()) {
                traits.push(path);
            }
        }
    }
    // A bound such as `T: Add<T::Item>` cannot be what declares the item.
    traits.retain(|path| !path.to_string().replace(' ', "").contains(&format!("{parameter}::")));
    match &traits[..] {
        [only] => Ok(only.clone()),
        _ => fail(
            quote!(#parameter::#item),
            format!(
                "`type {parameter}` is fixed, so name the trait: `<{parameter} as Trait>::{item}`"
            ),
        ),
    }
}

/// `Add<u8>` for `Add<u8, Output = u8>`.
fn without_constraints(path: &Path) -> TokenStream {
    let mut segments = Vec::new();
    for segment in &path.segments {
        let PathArguments::AngleBracketed(list) = &segment.arguments else {
            segments.push(segment.to_token_stream());
            continue;
        };
        let arguments = list.args.iter().filter(|argument| {
            use GenericArgument::{Const, Lifetime, Type};
            matches!(argument, Lifetime(_) | Type(_) | Const(_))
        });
        let name = &segment.ident;
        segments.push(quote!(#name<#(#arguments),*>));
    }
    let root = &path.leading_colon;
    printed(&quote!(#root #(#segments)::*))
}
