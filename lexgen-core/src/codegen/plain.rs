//! The functions that give a token straight from its action, without running any callback.

use lexgen_automata::ids::Id;
use lexgen_automata::plan::Plan;
use lexgen_automata::spec::{ModeChange, Product, Spec};
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::number;
use super::{inlining, quoted};
use crate::interface::Interface;

/// LLVM's time grows faster than a `match` does, so a longer one is not copied into each caller.
const MOST_ARMS_INLINED: usize = 1000;

/// `Rules::plain` and, if some token does nothing but change the mode, `Rules::with_mode_step`.
pub(super) fn functions(spec: &Spec, plan: &Plan, interface: &Interface) -> TokenStream {
    // By action. The plain ones are consecutive.
    let mut tokens = Vec::new();
    for (id, rule) in spec.rules.entries() {
        if let Some(variant) = interface.actions[id].variant
            && rule.product == Product::Token
            && !rule.has_callback
            && rule.guard.is_none()
        {
            let action = plan.actions.of_rule[id].0 as usize;
            tokens.resize(tokens.len().max(action + 1), None);
            tokens[action] = Some((quoted::name(&interface.variants[variant].name), rule));
        }
    }
    let (mut arms, mut table, mut first, mut count) = (quote!(), quote!(), 0, 0);
    let mut with_mode_step = None;
    for (action, token) in tokens.iter().enumerate() {
        let Some((name, rule)) = token else { continue };
        with_mode_step = with_mode_step.or(rule.mode_change.map(|_| name));
        if rule.is_plain(Product::Token) {
            (first, count) = (action - count, count + 1);
            let action = number(action);
            arms.extend(quote!(#action => Self::#name,));
            table.extend(quote!(Self::#name,));
        }
    }
    let mut plain = quote!(__rt::Some(match __action.0 { #arms _ => return __rt::None }));
    if count == 0 {
        plain = quote!(__rt::None);
    } else if interface.token.is_enum {
        let first = number(first);
        let index = quote!(__action.0.wrapping_sub(#first));
        plain = quote!(__rt::TokenTable::<Self>::NEW.get(const { &[#table] }, #index, || #plain));
    }
    let inlining = inlining(count <= MOST_ARMS_INLINED);
    let mut functions = quote! {
        #inlining
        fn plain(__action: __rt::Action) -> __rt::Option<Self> { #plain }
    };
    if let Some(any) = with_mode_step.filter(|_| interface.token.is_enum) {
        let mut entries = quote!();
        for token in &tokens {
            let (name, step) = match token {
                Some((name, rule)) => (name, mode_step(rule.mode_change)),
                None => (any, quote!(REFUSE)),
            };
            entries.extend(quote!((Self::#name, __rt::ModeStep::#step),));
        }
        functions.extend(quote! {
            const HAS_MODE_STEPS: __rt::bool = true;

            #[inline(always)]
            fn with_mode_step(__action: __rt::Action) -> __rt::Option<(Self, __rt::ModeStep)> {
                __rt::TokenTable::<(Self, __rt::ModeStep)>::NEW
                    .get(const { &[#entries] }, __action.0, || __rt::None)
            }
        });
    }
    functions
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
