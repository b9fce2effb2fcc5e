//! The impls of `Lexer` and `Rules`, and the enum of modes.

use lexgen_tables::Action;
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::number;
use super::splits::Splits;
use super::{
    callbacks, conditions, documents, groups, kind, layout, lints, logos, plain, queue, quoted,
    streams,
};
use crate::interface::{Api, Interface, ModeType, TokenType};
use lexgen_automata::pattern::Unit;
use lexgen_automata::plan::Plan;
use lexgen_automata::spec::Spec;

/// The mode stack in words of 32 bits at one bit a mode.
const MODE_STACK_WORDS: usize = lexgen_automata::limits::MODE_STACK / 32;

/// What differs between a real lexer and a stand-in.
struct Parts {
    storage: TokenStream,
    grammar: TokenStream,
    scan: TokenStream,
    /// The items of `Rules` for tokens that need no code, and that of `Lexer` if they need it.
    plain: TokenStream,
    simple_token: Option<TokenStream>,
    reads_ahead: TokenStream,
    /// The item `Rules::groups_look_ahead`, unless its default will do.
    groups_look_ahead: TokenStream,
    act: TokenStream,
    /// Whether `act` must see unmatched text.
    widens_errors: bool,
    acts_inline: bool,
    error: TokenStream,
    kind_name: TokenStream,
    /// The item `Lexer::__split`, unless its default will do.
    split: Option<TokenStream>,
    /// The impls of `Kind` and `HasKind`.
    kinds: Option<TokenStream>,
    /// The items of `Lexer` and of `Rules` for guards, `on_token` and fallback tokens.
    conditions: [TokenStream; 2],
    /// The items of `Rules` for the layout.
    layout: Option<TokenStream>,
}

pub(super) fn scanning(spec: &Spec, plan: &Plan, interface: &Interface) -> TokenStream {
    let (mut involved, mut reading_ahead) = (Vec::new(), Vec::new());
    let mut looking_ahead = TokenStream::new();
    for (id, rule) in spec.rules.entries().filter(|(_, rule)| !rule.is_plain_skip()) {
        let (action, number) =
            (&interface.actions[id], number(plan.actions.of_rule[id].0 as usize));
        if rule.is_plain_token() {
            continue;
        }
        let outcome = callbacks::rule_outcome(id, rule, plan, interface);
        involved.push(quote!(__rt::Action(#number) => #outcome,));
        if plan.groups.look_ahead(id) && rule.closer.is_none() {
            reading_ahead.push(quote!(#number => true,));
            looking_ahead.extend(quote!(| #number));
        } else if let Some(callback) =
            action.callback.as_ref().filter(|it| callbacks::may_read_ahead(it))
        {
            let waits = streams::waits_for(callback, interface);
            reading_ahead.push(quote!(#number => #waits,));
        }
    }
    let error_callback = interface.error.as_ref().and_then(|error| error.callback.as_ref());
    if error_callback.is_some_and(callbacks::may_read_ahead) {
        let fault = number(Action::FAULT.0 as usize);
        reading_ahead.push(quote!(#fault => true,));
    }
    if let Some(end) = &interface.end {
        let outcome = callbacks::outcome(end, interface);
        involved.push(quote!(__rt::Action::END => #outcome,));
    }
    involved.push(conditions::fallback_arms(interface));
    if let Some(variant) = interface.unmatched {
        let name = quoted::name(&interface.variants[variant].name);
        involved.push(quote!(__rt::Action::UNMATCHED => __rt::Outcome::Emit(Self::#name),));
    }
    let mut groups_look_ahead = TokenStream::new();
    if !looking_ahead.is_empty() {
        groups_look_ahead = quote! {
            #[inline]
            fn groups_look_ahead(__action: __rt::Action) -> __rt::bool {
                match __action.0 { #looking_ahead => true, _ => false }
            }
        };
    }
    let simple_tokens = plain::SimpleTokens::new(spec, plan, interface);
    let widen_errors = logos::widen_errors(spec);
    let splits =
        if kind::has_kinds(interface) { Splits::new(spec, interface) } else { Splits::default() };
    let parts = Parts {
        storage: queue::storage(storage(spec, plan), interface),
        grammar: quote!(&__GRAMMAR),
        scan: quote!(__scan(__bytes, __span, __mode)),
        plain: simple_tokens.rules_items(interface),
        simple_token: simple_tokens.lexer_item(interface),
        reads_ahead: quote!(match __action.0 { #(#reading_ahead)* _ => false }),
        groups_look_ahead,
        act: quote!(#widen_errors match __action { #(#involved)* _ => __rt::Outcome::Rejected }),
        widens_errors: widen_errors.is_some(),
        acts_inline: groups::acts_inline(spec),
        error: callbacks::error(interface),
        kind_name: kind::kind_name(interface),
        split: splits.lexer_item(interface),
        kinds: kind::impls(interface, splits.kind_items(interface), false),
        conditions: [
            conditions::lexer_items(spec, plan, interface),
            conditions::rules_items(spec, plan),
        ],
        layout: layout::rules_items(plan, interface),
    };
    impls(spec.unit, interface, parts)
}

/// The types of the mode stack, the failure memos and the groups of a running callback.
fn storage(spec: &Spec, plan: &Plan) -> TokenStream {
    let modes = match spec.modes.len().next_power_of_two().ilog2() {
        0 => quote!(__rt::OneMode),
        bits => {
            let words = number(bits.next_power_of_two() as usize * MODE_STACK_WORDS);
            quote!(__rt::ModeStack<#words>)
        }
    };
    let memos = match [plan.rule_memo, plan.context_memo] {
        [0, 0] => quote!(()),
        capacities => {
            let [rules, contexts] = capacities.map(number);
            quote!(__rt::Memos<#rules, #contexts>)
        }
    };
    let groups =
        if plan.groups.in_callbacks { quote!(__rt::Option<__rt::Groups>) } else { quote!(()) };
    let groups = if spec.has_closers() { quote!((#groups, __rt::Body)) } else { groups };
    quote!((#modes, #memos, #groups))
}

pub(super) fn stand_in(unit: Unit, interface: &Interface) -> TokenStream {
    let never = || quote!(::core::unreachable!());
    let parts = Parts {
        storage: quote!((__rt::OneMode, (), ())),
        grammar: never(),
        scan: never(),
        plain: TokenStream::new(),
        simple_token: None,
        reads_ahead: never(),
        groups_look_ahead: TokenStream::new(),
        act: never(),
        widens_errors: false,
        acts_inline: false,
        error: never(),
        kind_name: never(),
        split: None,
        kinds: kind::impls(interface, None, true),
        conditions: Default::default(),
        layout: None,
    };
    impls(unit, interface, parts)
}

fn impls(unit: Unit, interface: &Interface, parts: Parts) -> TokenStream {
    let Parts { storage, grammar, scan, plain, reads_ahead, act, error, kind_name, .. } = parts;
    let (act_inlining, acts_inline) = match parts.acts_inline {
        true => (
            super::inlining(true),
            quote!(
                const ACTS_INLINE: __rt::bool = true;
            ),
        ),
        false => (quote!(#[inline]), quote!()),
    };
    let [lexer_conditions, rules_conditions] = parts.conditions;
    let (groups_look_ahead, simple_token) = (parts.groups_look_ahead, parts.simple_token);
    let document_items = documents::lexer_items(interface);
    let (split, kinds) = (parts.split, parts.kinds);
    let (layout_items, rules_layout) = (layout::lexer_items(interface), parts.layout);
    let TokenType { name, parameters, arguments, where_clause, source, .. } = &interface.token;
    let token = if arguments.is_empty() { quote!(#name) } else { quote!(#name<#arguments>) };
    let [token, parameters, where_clause] = [&token, parameters, where_clause].map(quoted::code);
    let storage = if interface.api == Api::Logos { quote!(__rt::LogosStorage) } else { storage };
    let source_type = if unit == Unit::Char { quote!(__rt::str) } else { quote!([__rt::u8]) };
    let extras = interface.extras.as_ref().map_or_else(|| quote!(()), quoted::code);
    let error_type = interface
        .error
        .as_ref()
        .map_or_else(|| quote!(__rt::Error), |error| quoted::code(&error.name));
    let (queue_items, beside_queue) =
        (queue::lexer_items(&error_type, interface), queue::items(&token, interface));
    let has_end = interface.end.is_some();
    let has_plain_errors = interface.unmatched.is_none()
        && !parts.widens_errors
        && interface.error.as_ref().is_none_or(|error| error.callback.is_none());
    let (mode_type, modes, mode_number) = match &interface.modes {
        Some(modes @ ModeType { name, variants, .. }) => {
            let variants = variants.iter();
            (quote!(#name), quote!(#(#name::#variants),*), mode_number(modes))
        }
        None => (quote!(()), quote!(()), quote!(0)),
    };
    let own_items = match interface.api {
        Api::Logos => logos::own_items(&source_type),
        Api::Lexgen => quote! {
            type Mode = #mode_type;

            const MODES: &'static [#mode_type] = &[#modes];

            fn kind_name(&self) -> &'static __rt::str { #kind_name }

            #[inline]
            fn __mode_number(__mode: #mode_type) -> __rt::u8 { #mode_number }
        },
    };
    // An `#[allow]` of a lint of rustc is an error in a crate that forbids the lint. `grammar`
    // names the input's lifetime so that the second impl uses it too.
    quote! {
        #[automatically_derived]
        impl<#parameters> __rt::Lexer<#source> for #token #where_clause {
            type Source = #source_type;
            type Extras = #extras;
            type Error = #error_type;
            #own_items

            #act_inlining
            fn __act(__action: __rt::Action, __scanner: &mut __rt::Scanner<#source, Self>) -> __rt::Outcome<Self, #error_type> {
                #act
            }

            #[inline]
            fn __error(__scanner: &mut __rt::Scanner<#source, Self>) -> #error_type { #error }

            #simple_token
            #split
            #document_items
            #lexer_conditions
            #layout_items
            #queue_items
        }

        #beside_queue

        #[automatically_derived]
        impl<#parameters> __rt::Rules for #token #where_clause {
            type ScannerStorage = #storage;

            const HAS_END: __rt::bool = #has_end;
            const HAS_PLAIN_ERRORS: __rt::bool = #has_plain_errors;
            #rules_conditions
            #rules_layout
            #acts_inline

            #[inline]
            fn grammar() -> &'static __rt::Grammar<'static> { let _: &#source (); #grammar }

            #plain

            #[inline]
            fn reads_ahead(__action: __rt::Action) -> __rt::bool { #reads_ahead }

            #groups_look_ahead

            #[inline(always)]
            fn scan(__bytes: &[__rt::u8], __span: &mut __rt::Span, __mode: __rt::u8) -> __rt::Action { #scan }
        }

        #kinds
    }
}

/// An expression for the number of `__mode`. That of the start is zero, wherever the enum lists it.
fn mode_number(ModeType { name, variants, start_index, .. }: &ModeType) -> TokenStream {
    if *start_index == 0 {
        return quote!(__mode as __rt::u8);
    }
    let (numbers, variants) = ((0..variants.len()).map(number), variants.iter());
    quote!(match __mode { #(#name::#variants => #numbers,)* })
}

pub(super) fn mode_enum(interface: &Interface) -> Option<TokenStream> {
    let ModeType { visibility, name, variants, start_index } = interface.modes.as_ref()?;
    let mut variants = variants.to_vec();
    variants[..=*start_index].rotate_left(1);
    let doc = format!(" The modes in which `{}` is scanned.", interface.token.name);
    let docs = variants.iter().map(|variant| format!(" The mode `{variant}`."));
    let (name, variants) = (quoted::name(name), Vec::from_iter(variants.iter().map(quoted::name)));
    let allowed = lints::on_enum(&name, &variants);
    // The constant keeps the modes from being dead code where the token enum is allowed to be.
    Some(quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
        )]
        #allowed
        #visibility enum #name { #(#[doc = #docs] #variants),* }
        const _: &[#name] = &[#(#name::#variants),*];
    })
}
