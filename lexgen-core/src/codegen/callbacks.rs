//! The code for actions that do more than yield a unit variant.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::literals::number;
use super::quoted;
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

/// An expression of the runtime's type `Outcome`, for an action that changes no mode.
pub(super) fn outcome(action: &RuleAction, interface: &Interface) -> TokenStream {
    let variant = action.variant.map(|variant| &interface.variants[variant]);
    let payload = variant.and_then(|variant| variant.payload.as_ref()).map(quoted::code);
    let made = |value: TokenStream| match variant.map(|variant| quoted::name(&variant.name)) {
        Some(name) if payload.is_some() => quote!(__rt::Outcome::Emit(Self::#name(#value))),
        Some(name) => quote!(__rt::Outcome::Emit(Self::#name)),
        None => quote!(__rt::Outcome::Skip),
    };
    let Some(callback) = &action.callback else {
        let Some(payload) = &payload else { return made(TokenStream::new()) };
        let at = Span::call_site().located_at(place_of(payload));
        return made(
            quote_spanned!(at=> __rt::SlicePayload::<#payload>::payload(__scanner.slice())),
        );
    };
    if !interface.token.is_enum {
        return quote!(#callback(__scanner));
    }
    let made = made(quote!(__payload));
    let failures =
        if interface.error.is_some() { quote!(__rt::IntoError) } else { quote!(__rt::AnyError) };
    let payload = payload.unwrap_or_else(|| quote!(()));
    call(callback, &payload, "convert", quote!(#failures, |__payload| #made))
}

/// Calls `callback`, and hands its value and `arguments` to a `method` of the runtime's `Returned`.
fn call(
    callback: &TokenStream,
    wanted: &TokenStream,
    method: &str,
    arguments: TokenStream,
) -> TokenStream {
    let at = place_of(callback);
    let scanner = Ident::new("__scanner", Span::call_site().located_at(at));
    let is_path = callback.clone().into_iter().all(|token| match token {
        TokenTree::Punct(mark) => mark.as_char() != '|',
        token => !matches!(token, TokenTree::Group(_)),
    });
    let (callback, method) = (quoted::code(callback), Ident::new(method, at));
    // A path is called directly: it may then take `&Scanner`, and a wrong one gives one error.
    let value = if is_path {
        quote_spanned!(at=> #callback(#scanner))
    } else {
        quote_spanned!(at=> __rt::call::<Self, _>(#scanner, #callback))
    };
    quote_spanned! {at=>
        match #value {
            __value => __rt::returned::<Self, #wanted, _>(&__value).#method(__value, #arguments),
        }
    }
}

/// The body of `Lexer::__error`.
pub(super) fn error(interface: &Interface) -> TokenStream {
    match &interface.error {
        None => quote!(__scanner.__default_error()),
        Some(ErrorType { name, callback: None }) => {
            let (name, default) = (quoted::code(name), quote!(__rt::DefaultError));
            quote_spanned!(place_of(&name)=> <#name as #default>::default_error())
        }
        Some(ErrorType { name, callback: Some(callback) }) => {
            call(callback, &quoted::code(name), "error", TokenStream::new())
        }
    }
}

/// Where rustc should report a mistake in `code`. Stable Rust cannot join spans.
fn place_of(code: &TokenStream) -> Span {
    code.clone().into_iter().next().map_or_else(Span::call_site, |first| first.span())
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
