//! The code for `trivia`, `brackets(…)`, `newline`, `indent` and `dedent`.

use lexgen_automata::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::number;
use super::quoted;
use crate::interface::{Interface, Role};

/// The items of `impl Lexer` that differ from their defaults.
pub(super) fn lexer_items(interface: &Interface) -> TokenStream {
    let layout = &interface.layout;
    if layout.roles.is_empty() {
        return TokenStream::new();
    }
    let mut arms = TokenStream::new();
    for &(variant, role) in &layout.roles {
        let (name, role) = (quoted::name(&interface.variants[variant].name), expression(role));
        arms.extend(quote!(Self::#name { .. } => __rt::Role::#role,));
    }
    if layout.roles.len() < interface.variants.len() {
        arms.extend(quote!(_ => __rt::Role::Other,));
    }
    let has_trivia = layout.roles.iter().any(|&(_, role)| role == Role::Trivia);
    let layout_token = layout_token(interface);
    let pairs = number(layout.bracket_pairs());
    quote! {
        const __HAS_TRIVIA: __rt::bool = #has_trivia;
        const __BRACKET_PAIRS: __rt::usize = #pairs;

        #[inline(always)]
        fn __role(&self) -> __rt::Role { match *self { #arms } }

        #layout_token
    }
}

fn layout_token(interface: &Interface) -> Option<TokenStream> {
    let newline = interface.layout.newline()?;
    // Without indentation, only a newline is asked for.
    let [indent, dedent] = interface.layout.indentation.unwrap_or([newline; 2]);
    let [newline, indent, dedent] =
        [newline, indent, dedent].map(|variant| quoted::name(&interface.variants[variant].name));
    Some(quote! {
        #[inline]
        fn __layout_token(__token: __rt::LayoutToken) -> Self {
            match __token {
                __rt::LayoutToken::Newline => Self::#newline {},
                __rt::LayoutToken::Indent => Self::#indent {},
                __rt::LayoutToken::Dedent => Self::#dedent {},
            }
        }
    })
}

/// The items of `impl Rules` that differ from their defaults.
pub(super) fn rules_items(plan: &Plan, interface: &Interface) -> Option<TokenStream> {
    let layout = &interface.layout;
    layout.newline()?;
    let mut roles = Vec::new();
    for (id, action) in plan.actions.of_rule.entries() {
        let action = action.0 as usize;
        roles.resize(roles.len().max(action + 1), None);
        roles[action] = interface.actions[id].variant.and_then(|variant| layout.role_of(variant));
    }
    let mut steps = TokenStream::new();
    for role in roles {
        let role = role.map_or(quote!(Other), expression);
        steps.extend(quote!(__rt::LayoutStep::of(__rt::Role::#role),));
    }
    let has_indentation = layout.indentation.is_some();
    Some(quote! {
        const HAS_INDENTATION: __rt::bool = #has_indentation;
        const LAYOUT_STEPS: &'static [__rt::LayoutStep] = &[#steps];
    })
}

fn expression(role: Role) -> TokenStream {
    match role {
        Role::Trivia => quote!(Trivia),
        Role::Newline => quote!(Newline),
        Role::Open(pair) => quote!(Open(#pair)),
        Role::Close(pair) => quote!(Close(#pair)),
    }
}
