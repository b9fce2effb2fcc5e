//! The code for `when`, `on_token`, `until` and fallback tokens.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::callbacks::{is_path, place_of};
use super::literals::number;
use super::quoted;
use crate::interface::{Interface, Payload};
use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::plan::Plan;
use lexgen_automata::spec::Spec;

/// The items of `impl Lexer` that differ from their defaults.
pub(super) fn lexer_items(spec: &Spec, plan: &Plan, interface: &Interface) -> TokenStream {
    let (conditions, mut items) = (&interface.conditions, TokenStream::new());
    if !conditions.guards.is_empty() {
        let mut actions = IdVec::filled(TokenStream::new(), conditions.guards.len());
        for (id, rule) in spec.rules.entries() {
            if let Some(guard) = rule.guard {
                let action = number(plan.actions.of_rule[id].0 as usize);
                actions[guard].extend(quote!(| #action));
            }
        }
        let mut arms = TokenStream::new();
        for (guard, code) in conditions.guards.entries() {
            let (actions, answer) = (&actions[guard], call(code, "ask_guard", &["__extras"]));
            arms.extend(quote!(#actions => return #answer,));
        }
        items.extend(quote! {
            #[inline]
            fn __allows(__action: __rt::Action, __extras: &Self::Extras) -> __rt::bool {
                match __action.0 { #arms _ => true }
            }
        });
    }
    if let Some(code) = &conditions.on_token {
        let call = call(code, "show_token", &["__extras", "__token"]);
        items.extend(quote! {
            #[inline(always)]
            fn __on_token(__extras: &mut Self::Extras, __token: &Self) { #call }
        });
    }
    items
}

/// The items of `impl Rules` that differ from their defaults.
pub(super) fn rules_items(spec: &Spec, plan: &Plan) -> TokenStream {
    let mut items = TokenStream::new();
    if spec.is_conditional() {
        items.extend(quote!(
            const IS_CONDITIONAL: __rt::bool = true;
        ));
    }
    if spec.has_closers() {
        let (first, end) = (plan.actions.openers.start, plan.actions.openers.end);
        items.extend(quote!(const OPENER_ACTIONS: [__rt::u32; 2] = [#first, #end];));
    }
    items
}

/// The arms of `__act` that make fallback tokens. They go before the arm for other unmatched text.
pub(super) fn fallback_arms(interface: &Interface) -> TokenStream {
    let (source, mut arms) = (&interface.token.source, TokenStream::new());
    for (variant, modes) in &interface.conditions.fallbacks {
        let mut numbers = TokenStream::new();
        for mode in modes {
            let mode = number(mode.index());
            numbers.extend(quote!(| #mode));
        }
        let (variant, mut field) = (&interface.variants[*variant], TokenStream::new());
        if let Some(Payload::One(ty)) = &variant.payload {
            let ty = quoted::code(ty);
            let at = Span::call_site().located_at(place_of(&ty));
            field = quote_spanned!(at=> (__rt::FallbackText::<#ty>::payload(__scanner.slice())));
        }
        let name = quoted::name(&variant.name);
        let outcome = quote!(__rt::Outcome::Emit(Self::#name #field));
        let mode = quote!(<Self as __rt::Lexer<#source>>::__mode_number(__scanner.mode()));
        arms.extend(quote! {
            __rt::Action::UNMATCHED if match #mode { #numbers => true, _ => false } => #outcome,
        });
    }
    arms
}

/// Calls `code` through a function of the runtime, for which rustc explains a wrong signature.
/// The path of a guard is called directly, so that it may take what the extras deref to.
fn call(code: &TokenStream, through: &str, parameters: &[&str]) -> TokenStream {
    let at = Span::call_site().located_at(place_of(code));
    let mut arguments = TokenStream::new();
    for parameter in parameters {
        let parameter = Ident::new(parameter, at);
        arguments.extend(quote_spanned!(at=> #parameter,));
    }
    let (function, through) = (quoted::code(code), Ident::new(through, at));
    if is_path(code) && parameters.len() == 1 {
        quote_spanned!(at=> #function(#arguments))
    } else {
        quote_spanned!(at=> __rt::#through(#arguments #function))
    }
}
