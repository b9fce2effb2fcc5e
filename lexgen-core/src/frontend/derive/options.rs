//! What `#[lexer(…)]` on the enum says.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Attribute;
use syn::ext::IdentExt;

use super::errors::{Errors, fail};
use super::items::{self, Grammar, Item, is_punct};
use super::literal::Syntax;
use super::placement::{self, Place};
use super::rule::{Language, Rule, set_callback};
use crate::interface::ErrorType;
use lexgen_automata::limits::{self, Limit};
use lexgen_automata::pattern::{SetOperator, Unit};
use lexgen_automata::spec::Backend;

#[derive(Default)]
pub(super) struct Options {
    pub(super) skips: Vec<Rule>,
    pub(super) subpatterns: Vec<(String, Language)>,
    pub(super) extras: Option<TokenStream>,
    pub(super) error: Option<ErrorType>,
    pub(super) runtime: Option<TokenStream>,
    pub(super) lifetime: Option<SourceLifetime>,
    /// The type parameters that `type T = U` fixes.
    pub(super) types: Vec<(Ident, TokenStream)>,
    pub(super) backend: Option<Backend>,
    pub(super) modes: Option<Vec<Ident>>,
    pub(super) allow_unreachable: Option<()>,
    pub(super) max_states: Option<usize>,
    utf8: Option<bool>,
    subpattern_names: HashSet<String>,
}

pub(super) enum SourceLifetime {
    /// One of the enum's, without its apostrophe.
    Named(Ident),
    /// None of the enum's.
    Separate,
}

impl Options {
    pub(super) fn read(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("lexer")) {
            let items = items::of_attribute(attribute, "#[lexer(option, …)]");
            for item in errors.keep(items).unwrap_or_default() {
                let outcome = options.option(&item, errors);
                errors.keep(outcome);
            }
        }
        options
    }

    pub(super) fn unit(&self) -> Unit {
        if self.utf8 == Some(false) { Unit::Byte } else { Unit::Char }
    }

    fn option(&mut self, item: &Item, errors: &mut Errors) -> syn::Result<()> {
        match item.name().map(Ident::to_string).as_deref() {
            Some("skip") => self.skip(item, errors),
            Some("subpattern") => self.subpattern(item),
            Some("extras") => item.set(&mut self.extras, a_type(&item.value("extras = Type")?)?),
            Some("error") => item.set(&mut self.error, error_type(item)?),
            Some("crate") => item.set(&mut self.runtime, runtime(item)?),
            Some("lifetime") => item.set(&mut self.lifetime, lifetime(item)?),
            Some("type") => self.fix_type(item),
            Some("utf8") => item.set(&mut self.utf8, item.boolean("utf8 = false")?),
            Some("backend") => item.set(&mut self.backend, backend(item)?),
            Some("modes") => item.set(&mut self.modes, modes(item, errors)?),
            Some("allow") => item.set(&mut self.allow_unreachable, allow(item)?),
            Some("max_states") => item.set(&mut self.max_states, max_states(item)?),
            _ => placement::unknown_option(item, Place::Enum),
        }
    }

    fn skip(&mut self, item: &Item, errors: &mut Errors) -> syn::Result<()> {
        const USAGE: &str = r#"skip "pattern"` or `skip("pattern", options…)"#;
        let items = if item.is_list() { item.list(USAGE)? } else { vec![item.rest(USAGE)?] };
        if is_punct(&items[0].tokens()[0], '=') {
            return item.misused(USAGE);
        }
        self.skips.extend(Rule::read(&items, Syntax::Regex, errors));
        Ok(())
    }

    fn subpattern(&mut self, item: &Item) -> syn::Result<()> {
        const USAGE: &str = r#"subpattern name = "pattern"` or `subpattern name("pattern", and = "…", except = "…")"#;
        let named = item.rest(USAGE)?;
        let Some(name) = named.name() else { return item.misused(USAGE) };
        let items = if named.is_list() { named.list(USAGE)? } else { vec![named.value(USAGE)?] };
        let mut language = Language::read(&items[0], Syntax::Regex)?;
        for operand in &items[1..] {
            match operand.name() {
                Some(word) if word == "and" => language.narrow(SetOperator::And, operand)?,
                Some(word) if word == "except" => language.narrow(SetOperator::Except, operand)?,
                _ => return placement::unknown_option(operand, Place::Subpattern),
            }
        }
        let text = name.unraw().to_string();
        if !self.subpattern_names.insert(text.clone()) {
            return fail(name, format!("the subpattern `{text}` is declared twice"));
        }
        self.subpatterns.push((text, language));
        Ok(())
    }

    fn fix_type(&mut self, item: &Item) -> syn::Result<()> {
        const USAGE: &str = "type T = Type";
        let named = item.rest(USAGE)?;
        let Some(name) = named.name() else { return item.misused(USAGE) };
        if self.types.iter().any(|(earlier, _)| earlier == name) {
            return fail(item, format!("`type {name}` is given twice; keep one"));
        }
        self.types.push((name.clone(), a_type(&named.value(USAGE)?)?));
        Ok(())
    }
}

fn a_type(item: &Item) -> syn::Result<TokenStream> {
    if let Some(syn::Lit::Str(quoted)) = item.literal() {
        return fail(item, format!("write the type without quotes: `{}`", quoted.value()));
    }
    // Without `full`, syn cannot read every constant in a type, so those are left to rustc.
    let has_group = item.tokens().iter().any(|token| matches!(token, TokenTree::Group(_)));
    if !has_group && syn::parse2::<syn::Type>(item.to_token_stream()).is_err() {
        return fail(item, "expected a type, and a comma before the next option");
    }
    Ok(item.to_token_stream())
}

fn error_type(item: &Item) -> syn::Result<ErrorType> {
    const USAGE: &str = "error = Type` or `error(Type, callback = f)";
    if item.word().is_some() {
        return fail(item, format!("write `{USAGE}`; `#[lexer(error)]` alone goes on a variant"));
    }
    let items =
        if item.is_list() { item.list_of(Grammar::Type, USAGE)? } else { vec![item.value(USAGE)?] };
    let mut error = ErrorType { name: a_type(&items[0])?, callback: None };
    for option in &items[1..] {
        match option.name().filter(|_| option.word().is_none()) {
            None => set_callback(&mut error.callback, option)?,
            Some(name) if name == "callback" => {
                set_callback(&mut error.callback, &option.value("callback = f")?)?;
            }
            Some(_) => return option.misused(USAGE),
        }
    }
    Ok(error)
}

fn runtime(item: &Item) -> syn::Result<TokenStream> {
    const USAGE: &str = "crate = path::to::lexgen";
    let path = item.value(USAGE)?.to_token_stream();
    if syn::parse2::<syn::Path>(path.clone()).is_ok() { Ok(path) } else { item.misused(USAGE) }
}

fn lifetime(item: &Item) -> syn::Result<SourceLifetime> {
    const USAGE: &str = "lifetime = 's` or `lifetime = none";
    match item.value(USAGE)?.tokens() {
        [TokenTree::Ident(word)] if word == "none" => Ok(SourceLifetime::Separate),
        [mark, TokenTree::Ident(name)] if is_punct(mark, '\'') => {
            Ok(SourceLifetime::Named(name.clone()))
        }
        _ => item.misused(USAGE),
    }
}

fn backend(item: &Item) -> syn::Result<Backend> {
    const USAGE: &str = r#"backend = "match"` or `backend = "table""#;
    match item.string(USAGE)?.as_str() {
        "match" => Ok(Backend::Match),
        "table" => Ok(Backend::Table),
        _ => item.misused(USAGE),
    }
}

/// Keeps the sound names, so that a stand-in still declares them.
fn modes(item: &Item, errors: &mut Errors) -> syn::Result<Vec<Ident>> {
    let mut names: Vec<Ident> = Vec::new();
    for mode in item.list("modes(First, Second, …)")? {
        match syn::parse2::<Ident>(mode.to_token_stream()) {
            Err(_) => errors.at(mode, "expected the name of a mode, fit for an enum's variant"),
            Ok(name) if names.iter().any(|earlier| earlier.unraw() == name.unraw()) => {
                errors.at(mode, format!("the mode `{name}` is declared twice"));
            }
            Ok(name) if names.len() == limits::MODES => {
                errors.at(mode, format!("the mode `{name}` passes {}", Limit::Modes));
                break;
            }
            Ok(name) => names.push(name),
        }
    }
    Ok(names)
}

fn allow(item: &Item) -> syn::Result<()> {
    const USAGE: &str = "allow(unreachable)";
    match &item.list(USAGE)?[..] {
        [lint] if lint.word().is_some_and(|word| word == "unreachable") => Ok(()),
        _ => item.misused(USAGE),
    }
}

fn max_states(item: &Item) -> syn::Result<usize> {
    match item.number("max_states = 500_000")? {
        count @ 1..=limits::HIGHEST_DFA_STATES => Ok(count),
        _ => fail(item, format!("`max_states` must be from 1 to {}", limits::HIGHEST_DFA_STATES)),
    }
}
