//! What a document needs to know of a lexer: whether to watch its callbacks, and how to move its errors.

use proc_macro2::TokenStream;
use quote::quote;

use super::callbacks::may_use_more_than;
use super::streams::has_source_lifetime;
use crate::interface::{Api, Interface};

/// The scanner's members that show no offset, and no text outside the token.
const WITHIN_TOKEN: &[&str] = &[
    "slice",
    "group",
    "extras",
    "error_kind",
    "bump",
    "give_back",
    "keep_text",
    "then_yield",
    "mode",
    "mode_depth",
    "switch_mode",
];

/// The items of `impl Lexer` that differ from their defaults. A scanner that is not watched has no
/// code for that in `span` and the like.
pub(super) fn lexer_items(interface: &Interface) -> TokenStream {
    let mut items = TokenStream::new();
    if interface.api == Api::Logos {
        return items;
    }
    // A format string can name the scanner, whose `Debug` shows its span.
    let sees_more = |callback: &Option<TokenStream>| {
        callback.as_ref().is_some_and(|callback| {
            may_use_more_than(callback, WITHIN_TOKEN) || callback.to_string().contains("?}")
        })
    };
    let needs_watching = interface.actions.iter().any(|action| sees_more(&action.callback))
        || interface.end.as_ref().is_some_and(|end| sees_more(&end.callback))
        || interface.error.as_ref().is_some_and(|error| sees_more(&error.callback));
    let can_be_document = !has_source_lifetime(&interface.token);
    if !(can_be_document && needs_watching) {
        items.extend(quote!(
            const __IS_WATCHED: __rt::bool = false;
        ));
    }
    if can_be_document && interface.error.is_none() {
        items.extend(quote! {
            #[inline]
            fn __as_default_error(__error: &mut __rt::Error) -> __rt::Option<&mut __rt::Error> {
                __rt::Some(__error)
            }
        });
    }
    items
}
