//! The enum's types and callbacks, as an [`Interface`].

use lexgen_automata::ids::Id;
use lexgen_automata::pattern::Case;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::generics::Generics;
use crate::frontend::derive::parse::Parsed;
use crate::frontend::derive::parse::literal::Syntax;
use crate::frontend::derive::parse::rule::Rule;
use crate::frontend::derive::parse::variant::Variant;
use crate::frontend::derive::tokens::{printed, unraw};
use crate::interface::{
    self, Api, ErrorType, Inputs, Interface, ModeType, Payload, RuleAction, VariantId,
};

pub(super) fn interface(parsed: &Parsed, generics: &Generics) -> Interface {
    let Parsed { input, options, variants, .. } = parsed;
    let callback = |written: &Option<TokenStream>| written.clone().map(|f| generics.in_callback(f));
    let action = |variant: Option<usize>, written, value| RuleAction {
        variant: variant.map(VariantId::new),
        callback: callback(written),
        value: callback(value),
        text: None,
    };
    let error = |written: &ErrorType| ErrorType {
        name: generics.in_type(written.name.clone()),
        callback: callback(&written.callback),
    };
    let modes = options.modes.as_ref().filter(|modes| !modes.is_empty()).map(|_| ModeType {
        visibility: input.visibility.clone(),
        name: format_ident!("{}Mode", input.name, span = input.name.span()),
        variants: options.mode_names().into_iter().collect(),
        start_index: options.start_index(),
    });
    let variant = |written: &Variant| interface::Variant {
        name: written.name.clone(),
        payload: payload(written, generics),
        kind_name: kind_name(written),
    };
    let kind =
        options.kind.as_ref().filter(|name| input.is_enum && parsed.holder_of(name).is_none());
    let rules = parsed.rules();
    let end = variants.iter().position(|variant| variant.end.is_some());
    Interface {
        api: Api::Lexgen,
        runtime: options.runtime.clone().unwrap_or_else(|| quote!(::lexgen)),
        token: generics.token_type(&input.name),
        extras: options.extras.clone().map(|extras| generics.in_type(extras)),
        error: options.error.as_ref().map(error),
        modes,
        kind: kind.map(|name| generics.kind_type(name, &input.visibility)),
        inputs: Inputs::default(),
        variants: variants.iter().map(variant).collect(),
        actions: rules
            .iter()
            .map(|&(rule, variant)| RuleAction {
                text: only_text(rule),
                ..action(variant, &rule.callback, &rule.value)
            })
            .collect(),
        conditions: Default::default(),
        layout: Default::default(),
        has_reports: options.reports.is_some(),
        unmatched: variants.iter().position(|it| it.unmatched.is_some()).map(VariantId::new),
        end: end.map(|index| action(Some(index), &variants[index].end_callback, &None)),
    }
}

fn only_text(rule: &Rule) -> Option<Vec<u8>> {
    let text = rule.language.pattern.fixed_text().filter(|_| rule.closer.is_none())?;
    let is_exact = rule.case.is_none_or(|case| case == Case::Exact)
        || !String::from_utf8_lossy(text).contains(char::is_alphabetic);
    is_exact.then(|| text.to_vec())
}

fn payload(variant: &Variant, generics: &Generics) -> Option<Payload> {
    let (mut named, mut unnamed) = (Vec::new(), Vec::new());
    for field in &variant.fields?.list {
        let ty = generics.in_declaration(printed(&field.ty));
        match &field.name {
            Some(name) => named.push((name.clone(), ty)),
            None => unnamed.push(ty),
        }
    }
    Some(match unnamed.len() {
        0 => Payload::Named(named),
        1 => Payload::One(unnamed.remove(0)),
        _ => Payload::Tuple(unnamed),
    })
}

/// What a message calls the token.
fn kind_name(variant: &Variant) -> String {
    match (&variant.kind_name, &variant.rules[..]) {
        (Some(name), _) => name.clone(),
        (None, [rule])
            if rule.language.pattern.syntax == Syntax::Fixed && rule.closer.is_none() =>
        {
            format!("`{}`", rule.language.pattern.printable())
        }
        (None, _) => lower_case_words(&unraw(variant.name)),
    }
}

/// `HTTPHeader`, `HttpHeader` and `HTTP_HEADER` all give `http header`.
fn lower_case_words(name: &str) -> String {
    let mut words = String::new();
    for part in name.split('_').filter(|part| !part.is_empty()) {
        let letters: Vec<char> = part.chars().collect();
        for (index, letter) in letters.iter().enumerate() {
            let starts_word = index == 0
                || letter.is_uppercase()
                    && (letters[index - 1].is_lowercase()
                        || letters.get(index + 1).is_some_and(|next| next.is_lowercase()));
            if starts_word && !words.is_empty() {
                words.push(' ');
            }
            words.extend(letter.to_lowercase());
        }
    }
    words
}
