//! One rule as written: `#[token(…)]`, `#[regex(…)]` or `skip(…)`.

use lexgen_automata::pattern::{Case, SetOperator};
use proc_macro2::{Ident, TokenStream};
use syn::Result;

use super::arguments::Argument;
use super::function::{self, set_callback};
use super::literal::{PatternLiteral, Syntax};
use super::unknown::{self, Position};
use crate::frontend::derive::errors::{Errors, fail};
use crate::frontend::derive::tokens::is_punct;

/// A pattern with the `and` and `except` that narrow it.
pub(crate) struct Language {
    pub(crate) pattern: PatternLiteral,
    pub(crate) operands: Vec<(SetOperator, PatternLiteral)>,
}

pub(crate) struct Rule {
    pub(crate) language: Language,
    pub(crate) callback: Option<TokenStream>,
    /// The expression of `value`.
    pub(crate) value: Option<TokenStream>,
    pub(crate) priority: Option<u64>,
    pub(crate) case: Option<Case>,
    pub(crate) modes: Option<Modes>,
    /// With the argument that asks for it.
    pub(crate) mode_change: Option<(Argument, ModeChange)>,
    pub(crate) more: Option<Argument>,
    pub(crate) followed_by: Option<PatternLiteral>,
    pub(crate) not_followed_by: Option<PatternLiteral>,
    /// The text of `until`.
    pub(crate) closer: Option<PatternLiteral>,
    /// The function of `when`.
    pub(crate) guard: Option<TokenStream>,
    /// Some option was wrong, so what the rule lacks may be no mistake of its own.
    pub(crate) is_partial: bool,
    pub(crate) allow_greedy: Option<bool>,
}

pub(crate) enum Modes {
    All,
    Named(Vec<Ident>),
}

pub(crate) enum ModeChange {
    Push(Ident),
    Pop,
    Switch(Ident),
}

impl Language {
    pub(crate) fn read(pattern: &Argument, syntax: Syntax) -> Result<Self> {
        Ok(Self { pattern: PatternLiteral::read(pattern, syntax)?, operands: Vec::new() })
    }

    /// Reads `and = "…"` or `except = "…"`.
    pub(crate) fn narrow(&mut self, operator: SetOperator, argument: &Argument) -> Result<()> {
        self.operands.push((operator, regex_value(argument)?));
        Ok(())
    }
}

impl Rule {
    /// Reads a pattern and the options after it.
    pub(crate) fn read(
        arguments: &[Argument],
        syntax: Syntax,
        errors: &mut Errors,
    ) -> Option<Self> {
        let (pattern, options) = arguments.split_first()?;
        let mut rule = Self {
            language: errors.keep(Language::read(pattern, syntax))?,
            callback: None,
            value: None,
            priority: None,
            case: None,
            modes: None,
            mode_change: None,
            more: None,
            followed_by: None,
            not_followed_by: None,
            closer: None,
            guard: None,
            is_partial: false,
            allow_greedy: None,
        };
        for (position, argument) in options.iter().enumerate() {
            rule.is_partial |= errors.keep(rule.option(argument, position == 0)).is_none();
        }
        Some(rule)
    }

    fn option(&mut self, argument: &Argument, is_first: bool) -> Result<()> {
        let name = argument.name().map(Ident::to_string);
        let names_function = is_first && argument.word().is_some();
        match name.as_deref() {
            Some("pop") => {
                argument.flag().and_then(|()| self.change_mode(argument, ModeChange::Pop))
            }
            Some("more") => {
                argument.flag().and_then(|()| argument.set(&mut self.more, argument.clone()))
            }
            _ if names_function => set_callback(&mut self.callback, argument),
            None => set_callback(&mut self.callback, argument),
            Some("callback") => set_callback(&mut self.callback, &argument.value("callback = f")?),
            Some("value") => {
                argument.set(&mut self.value, argument.value("value = constant")?.code())
            }
            Some("priority") => argument.set(&mut self.priority, argument.number("priority = 3")?),
            Some("ignore") => argument.set(&mut self.case, case(argument)?),
            Some("mode") => argument.set(&mut self.modes, modes(argument)?),
            Some("push") => {
                self.change_mode(argument, ModeChange::Push(mode(argument, "push = Mode")?))
            }
            Some("switch") => {
                self.change_mode(argument, ModeChange::Switch(mode(argument, "switch = Mode")?))
            }
            Some("followed_by") => argument.set(&mut self.followed_by, regex_value(argument)?),
            Some("not_followed_by") => {
                argument.set(&mut self.not_followed_by, regex_value(argument)?)
            }
            Some("until") => {
                let text = argument.value("until = \"closer\"")?;
                argument.set(&mut self.closer, PatternLiteral::read(&text, Syntax::Fixed)?)
            }
            Some("when") => argument.set(&mut self.guard, function::guard(argument)?),
            Some("and") => self.language.narrow(SetOperator::And, argument),
            Some("except") => self.language.narrow(SetOperator::Except, argument),
            Some("allow_greedy") => {
                argument.set(&mut self.allow_greedy, argument.boolean("allow_greedy = true")?)
            }
            Some(_) => unknown::unknown_option(argument, Position::Rule),
        }
    }

    fn change_mode(&mut self, argument: &Argument, change: ModeChange) -> Result<()> {
        if self.mode_change.is_some() {
            return fail(
                argument,
                "a rule takes one of `push`, `pop` and `switch`; a callback can change the mode further",
            );
        }
        self.mode_change = Some((argument.clone(), change));
        Ok(())
    }
}

fn regex_value(argument: &Argument) -> Result<PatternLiteral> {
    let value = argument.value(&format!("{} = \"pattern\"", argument.tokens()[0]))?;
    PatternLiteral::read(&value, Syntax::Regex)
}

pub(crate) fn case(argument: &Argument) -> Result<Case> {
    const USAGE: &str = "ignore(case)` or `ignore(ascii_case)";
    let [flag] = &argument.list(USAGE)?[..] else { return argument.misused(USAGE) };
    match flag.word() {
        Some(word) if word == "case" => Ok(Case::Fold),
        Some(word) if word == "ascii_case" => Ok(Case::FoldAscii),
        Some(word) if word == "none" => Ok(Case::Exact),
        _ => flag.misused(USAGE),
    }
}

pub(super) fn mode(argument: &Argument, usage: &str) -> Result<Ident> {
    argument.value(usage)?.word().cloned().map_or_else(|| argument.misused(usage), Ok)
}

pub(crate) fn modes(argument: &Argument) -> Result<Modes> {
    const USAGE: &str = "mode = A`, `mode(A, B)` or `mode(*)";
    if !argument.is_list() {
        return Ok(Modes::Named(vec![mode(argument, USAGE)?]));
    }
    let listed = argument.list(USAGE)?;
    if matches!(&listed[..], [only] if matches!(only.tokens(), [star] if is_punct(star, '*'))) {
        return Ok(Modes::All);
    }
    let name = |mode: &Argument| mode.word().cloned().map_or_else(|| mode.misused(USAGE), Ok);
    listed.iter().map(name).collect::<Result<_>>().map(Modes::Named)
}
