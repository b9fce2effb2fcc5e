//! What `#[lexer(…)]` on the enum says.

use lexgen_automata::ids::QuickSet;
use lexgen_automata::limits::{self, Limit};
use lexgen_automata::pattern::{Case, SetOperator, Unit};
use lexgen_automata::spec::{Backend, Dialect};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::{Lit, Path, Result, Type};

use super::allowed::Allowed;
use super::arguments::{self, Argument, Expecting};
use super::declaration::Attribute;
use super::function::{self, set_callback};
use super::literal::Syntax;
use super::rule::{Language, Rule, case, mode};
use super::unknown::{self, Position};
use crate::frontend::derive::errors::{Errors, fail};
use crate::frontend::derive::tokens::{is_keyword, is_punct, unraw};
use crate::interface::ErrorType;

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) skips: Vec<Rule>,
    pub(crate) subpatterns: Vec<(String, Language)>,
    pub(crate) extras: Option<TokenStream>,
    pub(crate) error: Option<ErrorType>,
    pub(crate) runtime: Option<TokenStream>,
    pub(crate) lifetime: Option<SourceLifetime>,
    /// The type parameters that `type T = U` fixes.
    pub(crate) types: Vec<(Ident, TokenStream)>,
    pub(crate) backend: Option<Backend>,
    pub(crate) dialect: Option<Dialect>,
    pub(crate) modes: Option<Vec<Mode>>,
    pub(crate) start: Option<Ident>,
    pub(crate) allowed: Allowed,
    pub(crate) max_states: Option<usize>,
    pub(crate) kind: Option<Ident>,
    pub(crate) case: Option<Case>,
    pub(crate) on_token: Option<TokenStream>,
    /// The opening and the closing variant of each pair.
    pub(crate) brackets: Vec<[Ident; 2]>,
    pub(crate) reports: Option<()>,
    utf8: Option<bool>,
    subpattern_names: QuickSet<String>,
}

/// A mode as `modes(…)` declares it.
pub(crate) struct Mode {
    pub(crate) name: Ident,
    pub(crate) parent: Option<Ident>,
}

pub(crate) enum SourceLifetime {
    /// One of the enum's, without its apostrophe.
    Named(Ident),
    /// None of the enum's.
    Separate,
}

impl Options {
    pub(crate) fn read(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.name == "logos") {
            errors.at(&attribute.tokens[0], unknown::RENAME_LOGOS);
        }
        for attribute in attributes.iter().filter(|attribute| attribute.name == "lexer") {
            let arguments = arguments::of_attribute(attribute, "#[lexer(option, …)]");
            for argument in errors.keep(arguments).unwrap_or_default() {
                let outcome = options.option(&argument, errors);
                errors.keep(outcome);
            }
        }
        options
    }

    pub(crate) fn unit(&self) -> Unit {
        if self.utf8 == Some(false) { Unit::Byte } else { Unit::Char }
    }

    /// The place in `modes` of the one that a scanner starts in.
    pub(crate) fn start_index(&self) -> usize {
        let (Some(modes), Some(start)) = (&self.modes, &self.start) else { return 0 };
        modes.iter().position(|mode| unraw(&mode.name) == unraw(start)).unwrap_or(0)
    }

    /// The names of the modes in the order of `ModeId`s: the start, and then the others as declared.
    pub(crate) fn mode_names(&self) -> Vec<Ident> {
        let mut names = Vec::from_iter(self.modes.iter().flatten().map(|mode| mode.name.clone()));
        if let Some(up_to_start) = names.get_mut(..=self.start_index()) {
            up_to_start.rotate_right(1);
        }
        names
    }

    fn option(&mut self, argument: &Argument, errors: &mut Errors) -> Result<()> {
        match argument.name().map(Ident::to_string).as_deref() {
            Some("skip") => self.skip(argument, errors),
            Some("subpattern") => self.subpattern(argument),
            Some("extras") => {
                argument.set(&mut self.extras, a_type(&argument.value("extras = Type")?)?)
            }
            Some("error") => argument.set(&mut self.error, error_type(argument)?),
            Some("crate") => argument.set(&mut self.runtime, runtime(argument)?),
            Some("lifetime") => argument.set(&mut self.lifetime, lifetime(argument)?),
            Some("type") => self.fix_type(argument),
            Some("utf8") => argument.set(&mut self.utf8, argument.boolean("utf8 = false")?),
            Some("backend") => argument.set(&mut self.backend, backend(argument)?),
            Some("dialect") => argument.set(&mut self.dialect, dialect(argument)?),
            Some("modes") => argument.set(&mut self.modes, modes(argument, errors)?),
            Some("start") => argument.set(&mut self.start, mode(argument, "start = Mode")?),
            Some("kind") => argument.set(&mut self.kind, kind(argument)?),
            Some("ignore") => match case(argument)? {
                Case::Exact => fail(
                    argument,
                    "`ignore(none)` belongs on a rule, to opt out of the enum's `ignore(case)`",
                ),
                case => argument.set(&mut self.case, case),
            },
            Some("on_token") => argument.set(&mut self.on_token, function::on_token(argument)?),
            Some("brackets") => brackets(argument).map(|pair| self.brackets.push(pair)),
            Some("reports") => argument.set(&mut self.reports, argument.flag()?),
            Some("allow") => self.allowed.read(argument),
            Some("max_states") => argument.set(&mut self.max_states, max_states(argument)?),
            _ => unknown::unknown_option(argument, Position::Enum),
        }
    }

    fn skip(&mut self, argument: &Argument, errors: &mut Errors) -> Result<()> {
        const USAGE: &str = r#"skip "pattern"` or `skip("pattern", options…)"#;
        let arguments =
            if argument.is_list() { argument.list(USAGE)? } else { vec![argument.rest(USAGE)?] };
        if is_punct(&arguments[0].tokens()[0], '=') {
            return argument.misused(USAGE);
        }
        self.skips.extend(Rule::read(&arguments, Syntax::Regex, errors));
        Ok(())
    }

    fn subpattern(&mut self, argument: &Argument) -> Result<()> {
        const USAGE: &str = r#"subpattern name = "pattern"` or `subpattern name("pattern", and = "…", except = "…")"#;
        let named = argument.rest(USAGE)?;
        let Some(name) = named.name() else { return argument.misused(USAGE) };
        let arguments =
            if named.is_list() { named.list(USAGE)? } else { vec![named.value(USAGE)?] };
        let mut language = Language::read(&arguments[0], Syntax::Regex)?;
        for operand in &arguments[1..] {
            match operand.name() {
                Some(word) if word == "and" => language.narrow(SetOperator::And, operand)?,
                Some(word) if word == "except" => language.narrow(SetOperator::Except, operand)?,
                _ => return unknown::unknown_option(operand, Position::Subpattern),
            }
        }
        let text = unraw(name);
        if !self.subpattern_names.insert(text.clone()) {
            return fail(name, format!("the subpattern `{text}` is declared twice"));
        }
        self.subpatterns.push((text, language));
        Ok(())
    }

    fn fix_type(&mut self, argument: &Argument) -> Result<()> {
        const USAGE: &str = "type T = Type";
        let named = argument.rest(USAGE)?;
        let Some(name) = named.name() else { return argument.misused(USAGE) };
        if self.types.iter().any(|(earlier, _)| earlier == name) {
            return fail(argument, format!("`type {name}` is given twice; keep one"));
        }
        self.types.push((name.clone(), a_type(&named.value(USAGE)?)?));
        Ok(())
    }
}

fn a_type(argument: &Argument) -> Result<TokenStream> {
    if let Some(Lit::Str(quoted)) = argument.literal() {
        return fail(argument, format!("write the type without quotes: `{}`", quoted.value()));
    }
    if syn::parse2::<Type>(argument.to_token_stream()).is_err() {
        return fail(argument, "expected a type, and a comma before the next option");
    }
    Ok(argument.code())
}

fn error_type(argument: &Argument) -> Result<ErrorType> {
    const USAGE: &str = "error = Type` or `error(Type, callback = f)";
    if argument.word().is_some() {
        return fail(
            argument,
            format!("write `{USAGE}`; `#[lexer(error)]` alone goes on a variant"),
        );
    }
    let arguments = if argument.is_list() {
        argument.list_of(Expecting::Type, USAGE)?
    } else {
        vec![argument.value(USAGE)?]
    };
    let mut error = ErrorType { name: a_type(&arguments[0])?, callback: None };
    for option in &arguments[1..] {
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

fn runtime(argument: &Argument) -> Result<TokenStream> {
    const USAGE: &str = "crate = path::to::lexgen";
    let path = argument.value(USAGE)?.to_token_stream();
    if Path::parse_mod_style.parse2(path.clone()).is_ok() {
        Ok(path)
    } else {
        argument.misused(USAGE)
    }
}

fn lifetime(argument: &Argument) -> Result<SourceLifetime> {
    const USAGE: &str = "lifetime = 's` or `lifetime = none";
    match argument.value(USAGE)?.tokens() {
        [TokenTree::Ident(word)] if word == "none" => Ok(SourceLifetime::Separate),
        [mark, TokenTree::Ident(name)] if is_punct(mark, '\'') => {
            Ok(SourceLifetime::Named(name.clone()))
        }
        _ => argument.misused(USAGE),
    }
}

fn backend(argument: &Argument) -> Result<Backend> {
    const USAGE: &str = r#"backend = "match"` or `backend = "table""#;
    match argument.string(USAGE)?.as_str() {
        "match" => Ok(Backend::Match),
        "table" => Ok(Backend::Table),
        _ => argument.misused(USAGE),
    }
}

/// Keeps the sound names, so that a stand-in still declares them.
fn modes(argument: &Argument, errors: &mut Errors) -> Result<Vec<Mode>> {
    let mut modes: Vec<Mode> = Vec::new();
    for mut mode in argument.list("modes(First, Second, …)")? {
        let mut parent = None;
        if let [name, colon, rest @ ..] = &mode.tokens().to_vec()[..]
            && is_punct(colon, ':')
            && !rest.first().is_some_and(|next| is_punct(next, ':'))
        {
            parent = Argument::new(rest).word().cloned();
            if parent.is_none() {
                errors.at(&mode, format!("a mode inherits from one other; write `{name}: Parent`"));
            }
            mode = Argument::new(std::slice::from_ref(name));
        }
        match mode.word().filter(|word| !is_keyword(word)) {
            None => errors.at(&mode, "expected the name of a mode, fit for an enum's variant"),
            Some(name) if modes.iter().any(|earlier| unraw(&earlier.name) == unraw(name)) => {
                errors.at(&mode, format!("the mode `{name}` is declared twice"));
            }
            Some(name) if modes.len() == limits::MODES => {
                errors.at(&mode, format!("the mode `{name}` passes {}", Limit::Modes));
                break;
            }
            Some(name) => modes.push(Mode { name: name.clone(), parent }),
        }
    }
    Ok(modes)
}

fn brackets(argument: &Argument) -> Result<[Ident; 2]> {
    const USAGE: &str = "brackets(OpeningVariant, ClosingVariant)";
    if let [open, close] = &argument.list(USAGE)?[..]
        && let (Some(open), Some(close)) = (open.word(), close.word())
    {
        return Ok([open.clone(), close.clone()]);
    }
    argument.misused(USAGE)
}

fn max_states(argument: &Argument) -> Result<usize> {
    match argument.number("max_states = 500_000")?.try_into() {
        Ok(count @ 1..=limits::HIGHEST_DFA_STATES) => Ok(count),
        _ => {
            fail(argument, format!("`max_states` must be from 1 to {}", limits::HIGHEST_DFA_STATES))
        }
    }
}

fn dialect(argument: &Argument) -> Result<Dialect> {
    const USAGE: &str = r#"dialect = "logos""#;
    if argument.string(USAGE)? == "logos" { Ok(Dialect::Logos) } else { argument.misused(USAGE) }
}

fn kind(argument: &Argument) -> Result<Ident> {
    match argument.value("kind = TokenKind")?.word() {
        Some(name) if !is_keyword(name) => Ok(name.clone()),
        _ => {
            fail(argument, "write `kind = TokenKind`: one plain name, for the enum to be declared")
        }
    }
}
