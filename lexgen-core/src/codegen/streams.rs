//! What streams need to know of a lexer: how to lend its tokens, and which callbacks wait for input.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::quoted;
use crate::interface::{Api, Interface, TokenType};

/// An expression for whether a stream must wait before it runs `callback`, which may read ahead.
///
/// The runtime's `skip` does not. Only its type tells it from a function of the user's by that name.
pub(super) fn waits_for(callback: &TokenStream, interface: &Interface) -> TokenStream {
    if matches!(interface.api, Api::Logos) || !is_path_to_skip(callback) {
        return quote!(true);
    }
    let callback = quoted::code(callback);
    let call = quote!(|__callback, __scanner| __callback(__scanner));
    quote!(!__rt::Functions::new::<Self, _>(&#callback, &__rt::skip::<Self>, #call).are_same())
}

fn is_path_to_skip(callback: &TokenStream) -> bool {
    let mut is_skip = false;
    for token in callback.clone() {
        is_skip = match token {
            TokenTree::Ident(name) => name == "skip",
            TokenTree::Punct(mark) if mark.as_char() == ':' => false,
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                is_path_to_skip(&group.stream())
            }
            _ => return false,
        };
    }
    is_skip
}

/// The enum with `'static` for the input's lifetime and as it stands, unless a stream cannot lend
/// it, as its bounds might not allow that.
fn lasting_and_lent(interface: &Interface) -> Option<[TokenStream; 2]> {
    let TokenType { name, parameters, arguments, where_clause, source, is_enum, .. } =
        &interface.token;
    let lifetime = source.clone().into_iter().last()?.to_string();
    let (lasting, uses) = made_static(arguments, &lifetime);
    // If a bound names a lifetime or `Self`, the enum may be ill formed with `'static` as its lifetime.
    let is_bounded =
        count_lifetimes_and_selves(parameters) + count_lifetimes_and_selves(where_clause) > 1;
    if !is_enum || matches!(interface.api, Api::Logos) || (uses > 0 && is_bounded) {
        return None;
    }
    Some([&lasting, arguments].map(|arguments| {
        quoted::code(&if arguments.is_empty() { quote!(#name) } else { quote!(#name<#arguments>) })
    }))
}

/// The item of `impl Reports` that does not compile unless the error is covariant in the input.
pub(super) fn error_is_covariant(interface: &Interface) -> Option<TokenStream> {
    let ([lasting, _], source) = (lasting_and_lent(interface)?, &interface.token.source);
    interface.error.as_ref()?;
    Some(quote! {
        fn __check_error_is_covariant() {
            let _: fn(<#lasting as __rt::Lexer<'static>>::Error) -> <Self as __rt::Lexer<#source>>::Error =
                |__error| __error;
        }
    })
}

/// The impl of the runtime's `Lend`.
pub(super) fn lend(interface: &Interface) -> Option<TokenStream> {
    let [lasting, lent] = lasting_and_lent(interface)?;
    let TokenType { parameters, where_clause, source, .. } = &interface.token;
    let [parameters, where_clause] = [parameters, where_clause].map(quoted::code);
    Some(quote! {
        #[automatically_derived]
        impl<#parameters> __rt::Lend<#source> for #lasting #where_clause {
            type Token = #lent;
        }
    })
}

/// Whether the enum has the input's lifetime among its own.
pub(super) fn has_source_lifetime(TokenType { arguments, source, .. }: &TokenType) -> bool {
    let lifetime = source.clone().into_iter().last();
    lifetime.is_some_and(|lifetime| made_static(arguments, &lifetime.to_string()).1 > 0)
}

/// `tokens` with `lifetime` replaced by `'static`, and the number of replacements.
fn made_static(tokens: &TokenStream, lifetime: &str) -> (TokenStream, usize) {
    let (mut result, mut uses, mut is_lifetime) = (TokenStream::new(), 0, false);
    for token in tokens.clone() {
        let is_apostrophe = matches!(&token, TokenTree::Punct(mark) if mark.as_char() == '\'');
        result.extend([match token {
            TokenTree::Ident(name) if is_lifetime && name == lifetime => {
                uses += 1;
                Ident::new("static", name.span()).into()
            }
            TokenTree::Group(group) => {
                let (inner, inner_uses) = made_static(&group.stream(), lifetime);
                uses += inner_uses;
                Group::new(group.delimiter(), inner).into()
            }
            token => token,
        }]);
        is_lifetime = is_apostrophe;
    }
    (result, uses)
}

/// `'static` does not count.
fn count_lifetimes_and_selves(tokens: &TokenStream) -> usize {
    let mut count = 0;
    for token in tokens.clone() {
        match token {
            TokenTree::Punct(mark) if mark.as_char() == '\'' => count += 1,
            TokenTree::Ident(word) if word == "static" => count -= 1,
            TokenTree::Ident(word) if word == "Self" => count += 1,
            TokenTree::Group(group) => count += count_lifetimes_and_selves(&group.stream()),
            _ => {}
        }
    }
    count
}
