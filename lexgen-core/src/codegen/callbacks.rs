//! The code for actions that do more than yield a unit variant.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::literals::number;
use super::{groups, quoted};
use crate::interface::{Api, ErrorType, Interface, Payload, RuleAction, Variant};
use lexgen_automata::ids::Id;
use lexgen_automata::plan::Plan;
use lexgen_automata::spec::{ModeChange, ModeId, Product, Rule, RuleId};

/// An expression of the runtime's type `Outcome`.
pub(super) fn rule_outcome(
    id: RuleId,
    rule: &Rule,
    plan: &Plan,
    interface: &Interface,
) -> TokenStream {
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
    let mut outcome = outcome_with_groups(id, rule, plan, interface);
    if rule.product == Product::More {
        outcome = quote!(__rt::keep_if_skipped(#outcome, __scanner));
    }
    if change.is_some() { quote!({ #change #outcome }) } else { outcome }
}

/// As [`outcome`], with the groups that the rule reads.
fn outcome_with_groups(id: RuleId, rule: &Rule, plan: &Plan, interface: &Interface) -> TokenStream {
    let (action, read) = (&interface.actions[id], plan.groups.of_rule[id].as_ref());
    let variant = action.variant.map(|variant| &interface.variants[variant]);
    match (&action.callback, variant, read) {
        (None, Some(Variant { name, payload: Some(Payload::Named(fields)), .. }), Some(read)) => {
            groups::filled(&quoted::name(name), fields, rule, read, plan, failures(interface))
        }
        (Some(_), _, Some(_)) => groups::lent(outcome(action, interface), rule, read, plan),
        // Another callback may have scanned on to this rule, and its groups are not this rule's.
        (Some(callback), _, None) if plan.groups.in_callbacks && may_read_ahead(callback) => {
            groups::lent(outcome(action, interface), rule, None, plan)
        }
        _ => outcome(action, interface),
    }
}

/// An expression of the runtime's type `Outcome`, for an action that changes no mode.
pub(super) fn outcome(action: &RuleAction, interface: &Interface) -> TokenStream {
    let variant = action.variant.map(|variant| &interface.variants[variant]);
    if let (Some(variant), Some(value)) = (variant, &action.value) {
        let token = constant(variant, Some(value));
        return quote!(__rt::Outcome::Emit(const { #token }));
    }
    let name = variant.map(|variant| quoted::name(&variant.name));
    let emit = |fields: TokenStream| match &name {
        Some(name) => quote!(__rt::Outcome::Emit(Self::#name #fields)),
        None => quote!(__rt::Outcome::Skip),
    };
    let payload = variant.and_then(|variant| variant.payload.as_ref());
    let Some(callback) = &action.callback else {
        return emit(match payload {
            None => TokenStream::new(),
            Some(Payload::One(ty)) => {
                let ty = quoted::code(ty);
                let at = Span::call_site().located_at(place_of(&ty));
                quote_spanned!(at=> (__rt::SlicePayload::<#ty>::payload(__scanner.slice())))
            }
            // A variant with fields for a callback or for groups to fill does not come here.
            Some(_) => quote!({}),
        });
    };
    if !interface.token.is_enum {
        return quote!(#callback(__scanner));
    }
    let failures = Ident::new(failures(interface), Span::call_site());
    let failures = quote!(__rt::#failures);
    let (wanted, fields) = match payload {
        None => (quote!(()), TokenStream::new()),
        Some(Payload::One(ty)) => (quoted::code(ty), quote!((__payload))),
        Some(Payload::Tuple(types)) => {
            let (mut wanted, mut fields) = (TokenStream::new(), TokenStream::new());
            for (index, ty) in types.iter().enumerate() {
                let (index, ty) = (number(index), quoted::code(ty));
                wanted.extend(quote!(#ty,));
                fields.extend(quote!(__payload.#index,));
            }
            (quote!((#wanted)), quote!((#fields)))
        }
        Some(Payload::Named(_)) => {
            let value = value_of(callback, None);
            return quote_spanned!(place_of(callback)=> __rt::whole_token::<Self, _, _, _, _>(#value, #failures));
        }
    };
    let made = emit(fields);
    let may_be_value = payload.is_some() && interface.api == Api::Lexgen;
    let value = value_of(callback, may_be_value.then_some(&wanted));
    convert(value, place_of(callback), &wanted, "convert", quote!(#failures, |__payload| #made))
}

/// A constant expression for the token of `variant`, with `value` as its payload if it has one.
pub(super) fn constant(variant: &Variant, value: Option<&TokenStream>) -> TokenStream {
    let name = quoted::name(&variant.name);
    let Some(value) = value.map(quoted::code) else { return quote!(Self::#name) };
    let Some(Payload::Tuple(types)) = &variant.payload else { return quote!(Self::#name(#value)) };
    let (types, indexes) = (types.iter().map(quoted::code), (0..types.len()).map(number));
    quote!({
        let __payload: (#(#types,)*) = #value;
        Self::#name(#(__payload.#indexes),*)
    })
}

/// The name of the runtime's `Failure` for the errors of callbacks and fields.
pub(super) fn failures(interface: &Interface) -> &'static str {
    if interface.error.is_some() { "IntoError" } else { "AnyError" }
}

/// Hands the `value` of a callback and `arguments` to a `method` of the runtime's `Returned`.
fn convert(
    value: TokenStream,
    at: Span,
    wanted: &TokenStream,
    method: &str,
    arguments: TokenStream,
) -> TokenStream {
    let method = Ident::new(method, at);
    quote_spanned! {at=>
        match #value {
            __value => __rt::returned::<Self, #wanted, _>(&__value).#method(__value, #arguments),
        }
    }
}

/// An expression that calls `callback`, unless that turns out to be a constant of type `payload`.
fn value_of(callback: &TokenStream, payload: Option<&TokenStream>) -> TokenStream {
    let at = place_of(callback);
    let scanner = Ident::new("__scanner", Span::call_site().located_at(at));
    let (is_path, callback) = (is_path(callback), quoted::code(callback));
    // A path is called directly: it may then take `&Scanner`, and a wrong one gives one error.
    if let Some(payload) = payload.filter(|_| is_path && ends_in_capitalised_name(&callback)) {
        quote_spanned! {at=>
            match &#callback {
                __callback => __rt::named::<Self, #payload, _>(__callback).function(__callback)(#scanner),
            }
        }
    } else if is_path {
        quote_spanned!(at=> #callback(#scanner))
    } else {
        quote_spanned!(at=> __rt::call::<Self, _>(#scanner, #callback))
    }
}

/// Whether `path` is spelled like a variant or a constant. Only its type tells if it is a function.
fn ends_in_capitalised_name(path: &TokenStream) -> bool {
    let last = path.clone().into_iter().last();
    matches!(last, Some(TokenTree::Ident(name)) if name.to_string().starts_with(char::is_uppercase))
}

pub(super) fn is_path(callback: &TokenStream) -> bool {
    callback.clone().into_iter().all(|token| match token {
        TokenTree::Punct(mark) => mark.as_char() != '|',
        token => !matches!(token, TokenTree::Group(_)),
    })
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
            let value = value_of(callback, None);
            convert(value, place_of(callback), &quoted::code(name), "error", TokenStream::new())
        }
    }
}

/// Where rustc should report a mistake in `code`. Stable Rust cannot join spans.
pub(super) fn place_of(code: &TokenStream) -> Span {
    code.clone().into_iter().next().map_or_else(Span::call_site, |first| first.span())
}

/// False only for a closure that plainly keeps to its match, which a stream need not wait for.
pub(super) fn may_read_ahead(callback: &TokenStream) -> bool {
    const WITHIN: [&str; 15] = [
        "slice",
        "span",
        "group",
        "group_span",
        "extras",
        "error_kind",
        "give_back",
        "keep_text",
        "then_yield",
        "report",
        "mode",
        "mode_depth",
        "push_mode",
        "pop_mode",
        "switch_mode",
    ];
    may_use_more_than(callback, &WITHIN)
}

/// False only for a closure that plainly uses no other `members` of its scanner than these.
pub(super) fn may_use_more_than(callback: &TokenStream, members: &[&str]) -> bool {
    let mut tokens = callback.clone().into_iter().peekable();
    tokens.next_if(|token| matches!(token, TokenTree::Ident(word) if word == "move"));
    match (tokens.next(), tokens.next(), tokens.next()) {
        (
            Some(TokenTree::Punct(bar)),
            Some(TokenTree::Ident(scanner)),
            Some(TokenTree::Punct(after)),
        ) if bar.as_char() == '|' && matches!(after.as_char(), '|' | ':') => {
            scanner != "_" && escapes(tokens.collect(), &scanner.to_string(), members)
        }
        (Some(TokenTree::Group(group)), None, _) if group.delimiter() == Delimiter::None => {
            may_use_more_than(&group.stream(), members)
        }
        _ => true,
    }
}

/// Whether `scanner` is used other than for one of its `members`.
fn escapes(tokens: Vec<TokenTree>, scanner: &str, members: &[&str]) -> bool {
    tokens.iter().enumerate().any(|(index, token)| match (token, &tokens[index + 1..]) {
        (TokenTree::Group(group), _) => {
            escapes(group.stream().into_iter().collect(), scanner, members)
        }
        (TokenTree::Ident(name), [TokenTree::Punct(dot), TokenTree::Ident(member), ..])
            if name == scanner && dot.as_char() == '.' && dot.spacing() == Spacing::Alone =>
        {
            !members.iter().any(|within| member == within)
        }
        (TokenTree::Ident(name), _) => name == scanner,
        _ => false,
    })
}
