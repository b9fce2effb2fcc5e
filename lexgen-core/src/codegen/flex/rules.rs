//! The code around a rule's action: the cut of trailing context and `user-action` before it, and
//! `REJECT` and the check of an expected start condition after it.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::context::Context;
use crate::frontend::flex::{LexFile, LexRule, Side, Split, action_name, first_name, rule_name};
use crate::interface::Interface;
use lexgen_automata::automata::Automata;
use lexgen_automata::dfa::{Dfa, minimize};
use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::pattern::LookClass;
use lexgen_automata::spec::RuleId;

/// The types that `rule_name` and `first_name` name, where they are not the actions' own.
pub(super) fn declare(
    context: &Context,
    lex: &LexFile,
    interface: &Interface,
    automata: &Automata,
    splits: &IdVec<RuleId, Option<Split>>,
) -> TokenStream {
    let (file, runtime, mut items) = (context.file, &interface.runtime, TokenStream::new());
    let hook = lex.options.user_action.as_ref().map(|_| quote!(yy_user_action(yy);));
    let mut others = Vec::new();
    let mut written = lex.rules_with_patterns().map(|(rule, _)| rule);
    for (id, split) in splits.entries() {
        let (rule, number) = (written.next(), Literal::usize_unsuffixed(id.index()));
        let Some(name) = rule_name(file, lex, rule) else {
            if let Some(variant) = interface.actions[id].variant {
                let constant = &interface.variants[variant].name;
                others.push(quote!(#number => YyResult::Ok(YyNext::Token(YyFile::#constant.0)),));
            }
            continue;
        };
        others.push(quote!(#number => #name::run(yy),));
        if rule.is_none() && lex.default_rule_fails() {
            items.extend(action_type(&name, quote!(let _ = yy; YyResult::Ok(YyNext::Unmatched))));
        } else if split.is_some() || hook.is_some() {
            let cut = split.as_ref().map(|split| cut(split, runtime));
            let action = match (rule, &lex.options.echo) {
                (Some(rule), _) => call(&action_name(file, &rule.action)),
                (None, Some(_)) => call(&format_ident!("YyEcho")),
                (None, None) => quote!(YyResult::Ok(YyNext::Continue)),
            };
            items.extend(action_type(&name, quote!(#cut #hook #action)));
        }
        if let Some((rule, first)) = rule.zip(first_name(file, lex, rule).filter(|it| *it != name))
        {
            items.extend(action_type(&first, as_first(rule, &number, &name, runtime)));
        }
    }
    if lex.rules_with_patterns().any(|(rule, _)| rule.rejects) {
        let choices = choices(automata, runtime);
        items.extend(quote! {
            static YY_CHOICES: #runtime::lex::Choices = #choices;

            /// Runs the action of a rule whose turn has come by `REJECT`.
            #[allow(clippy::all)]
            fn yy_other<'s>(yy_rule: ::core::primitive::u32, yy: &mut Yy<'_, 's>) -> YyResult<'s> {
                match yy_rule { #(#others)* _ => YyResult::Ok(YyNext::Continue) }
            }
        });
    }
    items
}

fn call(action: &Ident) -> TokenStream {
    quote!(#action::run(yy))
}

pub(super) fn action_type(name: &Ident, body: TokenStream) -> TokenStream {
    quote! {
        enum #name {}

        impl YyAction for #name {
            #[inline]
            fn run<'s>(yy: &mut Yy<'_, 's>) -> YyResult<'s> { #body }
        }
    }
}

/// What runs when `rule` has the best match.
fn as_first(rule: &LexRule, number: &Literal, name: &Ident, runtime: &TokenStream) -> TokenStream {
    let run = if rule.rejects {
        quote!(#runtime::lex::choose(yy, &YY_CHOICES, #number, #name::run, yy_other))
    } else {
        call(name)
    };
    match rule.expected_change {
        Some(_) => quote!(let yy_next = #run; yy.confirm_condition(); yy_next),
        None => run,
    }
}

fn cut(split: &Split, runtime: &TokenStream) -> TokenStream {
    let side = |side: &Side<bool>| automaton(side, |accepts| quote!(#accepts), runtime);
    match split {
        Split::Head(length) => quote!(#runtime::lex::cut_after(yy, #length);),
        Split::Tail(length) => quote!(#runtime::lex::cut_off(yy, #length);),
        Split::Search { head, tail } => {
            let (room, head, tail) = (2 * tail.labels.len(), side(head), side(tail));
            quote! {
                static SPLIT: #runtime::lex::Split<'static> =
                    #runtime::lex::Split { head: #head, tail: #tail };
                SPLIT.cut(yy, &mut [::core::option::Option::None; #room]);
            }
        }
    }
}

/// The automaton whose states list all the rules that match.
fn choices(Automata { subsets, alphabet, .. }: &Automata, runtime: &TokenStream) -> TokenStream {
    let rules = subsets.labels.iter().map(|accepts| accepts.iter().map(|it| it.0).collect());
    let mut dfa: Dfa<Vec<RuleId>> = subsets.relabel(rules.collect());
    let wanted = |starts: &[_]| [LookClass::Other, LookClass::Edge].map(|it| starts[it as usize]);
    dfa.starts = dfa.starts.chunks(LookClass::ALL.len()).flat_map(wanted).collect();
    let label = |rules: &Vec<RuleId>| {
        let rules = rules.iter().map(|rule| Literal::usize_unsuffixed(rule.index()));
        quote!(&[#(#rules),*])
    };
    automaton(&Side::new(&minimize(&dfa), alphabet), label, runtime)
}

fn automaton<L>(
    Side { classes, class_count, starts, targets, labels }: &Side<L>,
    label: impl Fn(&L) -> TokenStream,
    runtime: &TokenStream,
) -> TokenStream {
    let [starts, targets] =
        [starts, targets].map(|states| states.iter().map(|&it| Literal::u32_unsuffixed(it)));
    let (classes, labels) = (Literal::byte_string(classes), labels.iter().map(label));
    quote! {
        #runtime::lex::Automaton {
            classes: #classes,
            class_count: #class_count,
            starts: &[#(#starts),*],
            targets: &[#(#targets),*],
            labels: &[#(#labels),*],
        }
    }
}
