//! The Rust side of a `.l` file's rules, in the terms that token enums use too.
//!
//! The back ends see the user's token inside the newtype `YyRules`. Its "variants" are associated
//! constants, one for each value that an action does nothing but return. The runtime runs every other
//! action by its number. `codegen::flex` declares the items that are named here.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::options::Options;
use super::{LexFile, LexRule, Span, outline};
use crate::files::{Diagnostic, SourceFile};
use crate::interface::{
    Api, ErrorType, Inputs, Interface, ModeType, RuleAction, TokenType, Variant, VariantId,
};
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::{ModeId, Spec};

/// The interface for the rules of `spec`, and where the value of each variant is written.
pub(crate) fn interface(
    file: &SourceFile,
    lex: &LexFile,
    spec: &Spec,
    runtime: TokenStream,
) -> Result<(Interface, IdVec<VariantId, Span>), Diagnostic> {
    let (mut variants, mut values) = (IdVec::default(), IdVec::default());
    let mut by_value = HashMap::new();
    let mut variant = |span: Span| {
        let value = &file.text[span.clone()];
        *by_value.entry(value).or_insert_with(|| {
            let name = format_ident!("LINE_{}", file.line_of(span.start));
            values.push(span);
            variants.push(Variant { name, payload: None, kind_name: value.to_owned() })
        })
    };
    let mut written = lex.rules_with_patterns();
    let mut actions = IdVec::default();
    for _ in spec.rules.iter() {
        let rule = written.next().map(|(rule, _)| rule);
        let variant = rule.and_then(|rule| rule.constant.clone()).map(&mut variant);
        actions.push(RuleAction { variant, ..RuleAction::default() });
    }
    let [token, extra, error] = lex.options.type_names(&file.text);
    let interface = Interface {
        token: TokenType {
            name: format_ident!("YyRules"),
            parameters: quote!('s),
            arguments: quote!('s, #token, #extra, #error),
            where_clause: quote!(),
            source: quote!('s),
            is_enum: false,
        },
        extras: None,
        error: Some(ErrorType { name: error, callback: Some(quote!(yy_error)) }),
        modes: Some(ModeType {
            start_index: 0,
            visibility: quote!(pub),
            name: format_ident!("StartCondition"),
            variants: condition_variants(lex)?,
        }),
        api: Api::Lexgen,
        inputs: Inputs::default(),
        kind: None,
        conditions: Default::default(),
        layout: Default::default(),
        has_reports: false,
        runtime,
        variants,
        actions,
        unmatched: None,
        end: None,
    };
    Ok((interface, values))
}

impl Options {
    /// The aliases for the token, extra and error types, each with what an option says it is.
    pub(crate) fn types(&self) -> [(&'static str, &Option<Span>); 3] {
        [
            ("YyToken", &self.token_type),
            ("YyExtra", &self.extra_type),
            ("YyError", &self.error_type),
        ]
    }

    /// Those aliases as they are used: with the input's lifetime only if they need it.
    pub(crate) fn type_names(&self, text: &str) -> [TokenStream; 3] {
        self.types().map(|(name, span)| {
            let name = format_ident!("{name}");
            let borrows = span.as_ref().is_some_and(|span| outline::borrows(text, span));
            if borrows { quote!(#name<'s>) } else { quote!(#name) }
        })
    }
}

/// The type that runs the action at `action`.
pub(crate) fn action_name(file: &SourceFile, action: &Span) -> Ident {
    format_ident!("YyLine{}", file.line_of(action.start))
}

/// The type that runs all the code for a match of `rule`, or of the default rule, if there is any.
pub(crate) fn rule_name(file: &SourceFile, lex: &LexFile, rule: Option<&LexRule>) -> Option<Ident> {
    let has_hook = lex.options.user_action.is_some();
    lex.runs_code(&file.text, rule).then(|| match rule {
        Some(rule) if has_hook || rule.has_tail() => {
            format_ident!("YyRule{}", file.line_of(rule.span.start))
        }
        Some(rule) => action_name(file, &rule.action),
        None if lex.default_rule_fails() => format_ident!("YyUnmatched"),
        None if has_hook => format_ident!("YyDefault"),
        None => format_ident!("YyEcho"),
    })
}

/// Like [`rule_name`], for when the rule has the best match, and not its turn after a `REJECT`.
pub(crate) fn first_name(
    file: &SourceFile,
    lex: &LexFile,
    rule: Option<&LexRule>,
) -> Option<Ident> {
    match rule.filter(|rule| rule.rejects || rule.expected_change.is_some()) {
        Some(rule) => Some(format_ident!("YyFirst{}", file.line_of(rule.span.start))),
        None => rule_name(file, lex, rule),
    }
}

fn condition_variants(lex: &LexFile) -> Result<IdVec<ModeId, Ident>, Diagnostic> {
    let mut variants = IdVec::<ModeId, Ident>::default();
    for condition in lex.conditions.iter() {
        let name = condition.name.replace('-', "_");
        // syn takes `gen` for a name, but it is a keyword from edition 2024.
        let plain = syn::parse_str(&name).ok().filter(|_| name != "gen");
        let raw = || syn::parse_str(&format!("r#{name}")).ok();
        let variant = plain.or_else(raw).unwrap_or_else(|| format_ident!("{name}_"));
        if variants.contains(&variant) {
            let message = format!("two start conditions would both be `{variant}` in Rust");
            return Err(Diagnostic::error(None, message));
        }
        variants.push(variant);
    }
    Ok(variants)
}
