//! The code for actions that do more than yield a unit variant.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::literals::number;
use crate::interface::{ErrorType, Interface, RuleAction};
use lexgen_automata::ids::Id;
use lexgen_automata::spec::{ModeChange, ModeId, Product, Rule};

/// An expression of the runtime's type `Outcome`.
pub(super) fn rule_outcome(rule: &Rule, action: &RuleAction, interface: &Interface) -> TokenStream {
    let source = &interface.token.source;
    let mode = |mode: ModeId| {
        let mode = number(mode.index());
        quote!(<Self as __rt::Lexer<#source>>::MODES[#mode])
    };
    let unless_refused =
        |change| quote!(if __scanner.#change.is_err() { return __rt::Outcome::Rejected; });
    let change = rule.mode_change.map(|change| match change {
        ModeChange::Push(target) => {
            let target = mode(target);
            unless_refused(quote!(push_mode(#target)))
        }
        ModeChange::Pop => unless_refused(quote!(pop_mode())),
        ModeChange::Switch(target) => {
            let target = mode(target);
            quote!(__scanner.switch_mode(#target);)
        }
    });
    let mut outcome = outcome(action, interface);
    if rule.product == Product::More {
        outcome = quote!(__rt::keep_if_skipped(#outcome, __scanner));
    }
    if change.is_some() { quote!({ #change #outcome }) } else { outcome }
}

pub(super) fn outcome(action: &RuleAction, interface: &Interface) -> TokenStream {
    let variant = action.variant.map(|variant| &interface.variants[variant]);
    let payload = variant.and_then(|variant| variant.payload.as_ref());
    let made = |value: TokenStream| match variant.map(|variant| &variant.name) {
        Some(name) if payload.is_some() => quote!(__rt::Outcome::Emit(Self::#name(#value))),
        Some(name) => quote!(__rt::Outcome::Emit(Self::#name)),
        None => quote!(__rt::Outcome::Skip),
    };
    let Some(callback) = &action.callback else {
        let at = Span::call_site().located_at(payload.span());
        return made(payload.map(|payload| quote_spanned!(at=> __rt::SlicePayload::<#payload>::payload(__scanner.slice()))).unwrap_or_default());
    };
    let made = made(quote!(__payload));
    let make = quote!(|__payload| #made);
    let payload = payload.cloned().unwrap_or_else(|| quote!(()));
    let failures =
        if interface.error.is_some() { quote!(__rt::IntoError) } else { quote!(__rt::AnyError) };
    let call = call(callback, &payload);
    quote_spanned!(callback.span()=> #call.convert(#failures, #make))
}

/// An expression of the runtime's type `Returned`.
fn call(callback: &TokenStream, payload: &TokenStream) -> TokenStream {
    let scanner = Ident::new("__scanner", Span::call_site().located_at(callback.span()));
    let is_bar = |token| matches!(token, TokenTree::Punct(bar) if bar.as_char() == '|');
    let is_group = |token| matches!(token, TokenTree::Group(_));
    // A path is called directly: it may then take `&Scanner`, and a wrong one gives one error.
    let value =
        if callback.clone().into_iter().any(|token| is_bar(token.clone()) || is_group(token)) {
            quote_spanned!(callback.span()=> __rt::call::<Self, _>(#scanner, #callback))
        } else {
            quote_spanned!(callback.span()=> #callback(#scanner))
        };
    quote_spanned!(callback.span()=> __rt::returned::<Self, #payload, _>(#value))
}

/// The body of `Lexer::__error`.
pub(super) fn error(interface: &Interface) -> TokenStream {
    match &interface.error {
        None => quote!(__scanner.__default_error()),
        Some(ErrorType { name, callback: None }) => {
            let default = quote!(__rt::Default);
            quote_spanned!(name.span()=> <#name as #default>::default())
        }
        Some(ErrorType { callback: Some(callback), .. }) => {
            let call = call(callback, &quote!(()));
            quote_spanned!(callback.span()=> #call.into_error())
        }
    }
}

/// False only for a closure that plainly keeps to its match, which a stream need not wait for.
pub(super) fn may_read_ahead(callback: &TokenStream) -> bool {
    let mut tokens = callback.clone().into_iter().peekable();
    tokens.next_if(|token| matches!(token, TokenTree::Ident(word) if word == "move"));
    match (tokens.next(), tokens.next(), tokens.next()) {
        (
            Some(TokenTree::Punct(bar)),
            Some(TokenTree::Ident(scanner)),
            Some(TokenTree::Punct(after)),
        ) if bar.as_char() == '|' && matches!(after.as_char(), '|' | ':') => {
            scanner != "_" && escapes(tokens.collect(), &scanner.to_string())
        }
        (Some(TokenTree::Group(group)), None, _) if group.delimiter() == Delimiter::None => {
            may_read_ahead(&group.stream())
        }
        _ => true,
    }
}

/// Whether `scanner` is used other than for a member that stays within the match.
fn escapes(tokens: Vec<TokenTree>, scanner: &str) -> bool {
    const WITHIN: [&str; 12] = [
        "slice",
        "span",
        "extras",
        "error_kind",
        "give_back",
        "keep_text",
        "then_yield",
        "mode",
        "mode_depth",
        "push_mode",
        "pop_mode",
        "switch_mode",
    ];
    tokens.iter().enumerate().any(|(index, token)| match (token, &tokens[index + 1..]) {
        (TokenTree::Group(group), _) => escapes(group.stream().into_iter().collect(), scanner),
        (TokenTree::Ident(name), [TokenTree::Punct(dot), TokenTree::Ident(member), ..])
            if name == scanner && dot.as_char() == '.' && dot.spacing() == Spacing::Alone =>
        {
            !WITHIN.iter().any(|within| member == within)
        }
        (TokenTree::Ident(name), _) => name == scanner,
        _ => false,
    })
}
