//! The items that give a token straight from its action, without running any of the user's code.

use std::ops::Range;

use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::plan::Plan;
use lexgen_automata::spec::{ModeChange, Product, Rule, Spec};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::callbacks::{constant, place_of};
use super::literals::number;
use super::{inlining, quoted};
use crate::interface::{Interface, Payload, RuleAction};

/// LLVM's time grows faster than a `match` does, so a longer one is not copied into each caller.
const MOST_ARMS_INLINED: usize = 1000;

/// By action, the rules that make their token without code. They may still change the mode.
pub(super) struct SimpleTokens<'a>(Vec<Option<(&'a RuleAction, &'a Rule)>>);

impl<'a> SimpleTokens<'a> {
    pub(super) fn new(spec: &'a Spec, plan: &Plan, interface: &'a Interface) -> Self {
        let mut tokens = Vec::new();
        for (id, rule) in spec.rules.entries() {
            if interface.actions[id].variant.is_some()
                && rule.is_simple_token()
                && (interface.token.is_enum || rule.mode_change.is_none())
            {
                let action = plan.actions.of_rule[id].0 as usize;
                tokens.resize(tokens.len().max(action + 1), None);
                tokens[action] = Some((&interface.actions[id], rule));
            }
        }
        Self(tokens)
    }

    /// From the first action whose rule is `wanted` to the last.
    fn range(&self, wanted: fn(&Rule) -> bool) -> Range<usize> {
        let is_wanted = |token: &Option<(_, &Rule)>| token.is_some_and(|(_, rule)| wanted(rule));
        match (self.0.iter().position(is_wanted), self.0.iter().rposition(is_wanted)) {
            (Some(first), Some(last)) => first..last + 1,
            _ => 0..0,
        }
    }

    /// The items of `impl Rules`.
    pub(super) fn rules_items(&self, interface: &Interface) -> TokenStream {
        let plain = self.range(|rule| rule.mode_change.is_none());
        let (first, end) = (number(plain.start), number(plain.end));
        let (mut steps, constant_token) = (TokenStream::new(), self.constant_token(interface));
        if !self.range(|rule| rule.mode_change.is_some()).is_empty() {
            for token in &self.0 {
                let step = token.map_or(quote!(REFUSE), |(_, rule)| mode_step(rule.mode_change));
                steps.extend(quote!(__rt::ModeStep::#step,));
            }
        }
        quote! {
            const PLAIN_ACTIONS: [__rt::u32; 2] = [#first, #end];
            const MODE_STEPS: &'static [__rt::ModeStep] = &[#steps];
            #constant_token
        }
    }

    /// The table has an entry for every simple token. Those that hold their text get any constant.
    fn constant_token(&self, interface: &Interface) -> Option<TokenStream> {
        let constant = |action: usize| {
            let (action, _) = self.0[action].filter(|(_, rule)| rule.product == Product::Token)?;
            Some(constant(&interface.variants[action.variant?], action.value.as_ref()))
        };
        let actions = self.range(|_| true);
        let any = actions.clone().find_map(constant)?;
        let (mut arms, mut table) = (TokenStream::new(), TokenStream::new());
        for action in actions.clone() {
            let (index, token) = (number(action - actions.start), constant(action));
            arms.extend(token.as_ref().map(|token| quote!(#index => #token,)));
            let entry = token.as_ref().unwrap_or(&any);
            table.extend(quote!(#entry,));
        }
        // The constants of a `.l` file are the user's expressions, which may not suit a table. LLVM
        // makes one of the match, but would branch for each arm that equals the last.
        let body = match interface.token.is_enum {
            true => {
                let by_match = quote!(match __index { #arms _ => #any });
                quote!(__rt::constant_token(__index, || const { [#table] }, |__index| #by_match))
            }
            false => quote!(match __index { #arms _ => ::core::unreachable!() }),
        };
        let (inlining, first) =
            (inlining(actions.len() <= MOST_ARMS_INLINED), number(actions.start));
        Some(quote! {
            #inlining
            fn constant_token(__action: __rt::Action) -> Self {
                let __index = (__action.0 - #first) as __rt::usize;
                #body
            }
        })
    }

    /// The item `__simple_token` of `impl Lexer`, if some token holds its text.
    pub(super) fn lexer_item(&self, interface: &Interface) -> Option<TokenStream> {
        let mut actions = IdVec::filled(TokenStream::new(), interface.variants.len());
        for (action, token) in self.0.iter().enumerate() {
            if let Some((&RuleAction { variant: Some(variant), .. }, rule)) = *token
                && rule.product == Product::Text
            {
                let action = number(action);
                actions[variant].extend(quote!(| #action));
            }
        }
        // The text tokens are chosen among first, which need not wait for the table.
        let (mut token, mut all_actions) = (None, TokenStream::new());
        let choose = |actions: &TokenStream, chosen: TokenStream, other: Option<TokenStream>| {
            let condition = quote!(match __action.0 { #actions => true, _ => false });
            other.map_or(
                chosen.clone(),
                |other| quote!(__rt::choose_token(#condition, #chosen, #other)),
            )
        };
        for (variant, actions) in actions.entries().filter(|(_, actions)| !actions.is_empty()) {
            let variant = &interface.variants[variant];
            let Some(Payload::One(ty)) = &variant.payload else { continue };
            let (name, ty) = (quoted::name(&variant.name), quoted::code(ty));
            let at = Span::call_site().located_at(place_of(&ty));
            let payload = quote_spanned!(at=> (__rt::SlicePayload::<#ty>::payload(__text)));
            token = Some(choose(actions, quote!(Self::#name #payload), token));
            all_actions.extend(actions.clone());
        }
        let has_constants = !self.range(|rule| rule.product == Product::Token).is_empty();
        let constant =
            has_constants.then(|| quote!(<Self as __rt::Rules>::constant_token(__action)));
        let token = choose(&all_actions, token?, constant);
        let (source, inlining) = (&interface.token.source, inlining(true));
        Some(quote! {
            #inlining
            fn __simple_token(__action: __rt::Action, __source: &#source <Self as __rt::Lexer<#source>>::Source, __span: __rt::Span) -> Self {
                let __text = __rt::text_at(__source, __span);
                #token
            }
        })
    }
}

fn mode_step(change: Option<ModeChange>) -> TokenStream {
    match change {
        None => quote!(STAY),
        Some(ModeChange::Pop) => quote!(POP),
        Some(ModeChange::Push(mode)) => {
            let mode = number(mode.index());
            quote!(push(#mode))
        }
        Some(ModeChange::Switch(mode)) => {
            let mode = number(mode.index());
            quote!(switch(#mode))
        }
    }
}
