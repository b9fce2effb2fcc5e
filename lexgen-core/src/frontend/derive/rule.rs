//! One rule as written: `#[token(…)]`, `#[regex(…)]` or `skip(…)`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::arguments::Argument;
use super::conditions;
use super::errors::{Errors, fail};
use super::literal::{PatternLiteral, Syntax};
use super::misplaced::{self, Position};
use crate::syntax::{Result, is_punct};
use lexgen_automata::pattern::{Case, SetOperator};

/// A pattern with the `and` and `except` that narrow it.
pub(super) struct Language {
    pub(super) pattern: PatternLiteral,
    pub(super) operands: Vec<(SetOperator, PatternLiteral)>,
}

pub(super) struct Rule {
    pub(super) language: Language,
    pub(super) callback: Option<TokenStream>,
    pub(super) priority: Option<u64>,
    pub(super) case: Option<Case>,
    pub(super) modes: Option<Modes>,
    /// With the argument that asks for it.
    pub(super) mode_change: Option<(Argument, ModeChange)>,
    pub(super) more: Option<Argument>,
    pub(super) followed_by: Option<PatternLiteral>,
    pub(super) not_followed_by: Option<PatternLiteral>,
    /// The function of `when`.
    pub(super) guard: Option<Argument>,
    /// Some option was wrong, so what the rule lacks may be no mistake of its own.
    pub(super) is_partial: bool,
    pub(super) allow_greedy: Option<bool>,
}

pub(super) enum Modes {
    All,
    Named(Vec<Ident>),
}

pub(super) enum ModeChange {
    Push(Ident),
    Pop,
    Switch(Ident),
}

impl Language {
    pub(super) fn read(pattern: &Argument, syntax: Syntax) -> Result<Self> {
        Ok(Self { pattern: PatternLiteral::read(pattern, syntax)?, operands: Vec::new() })
    }

    /// Reads `and = "…"` or `except = "…"`.
    pub(super) fn narrow(&mut self, operator: SetOperator, argument: &Argument) -> Result<()> {
        self.operands.push((operator, regex_value(argument)?));
        Ok(())
    }
}

impl Rule {
    /// Reads a pattern and the options after it.
    pub(super) fn read(
        arguments: &[Argument],
        syntax: Syntax,
        errors: &mut Errors,
    ) -> Option<Self> {
        let (pattern, options) = arguments.split_first()?;
        let mut rule = Self {
            language: errors.keep(Language::read(pattern, syntax))?,
            callback: None,
            priority: None,
            case: None,
            modes: None,
            mode_change: None,
            more: None,
            followed_by: None,
            not_followed_by: None,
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
            Some("when") => argument.set(&mut self.guard, conditions::guard(argument)?),
            Some("and") => self.language.narrow(SetOperator::And, argument),
            Some("except") => self.language.narrow(SetOperator::Except, argument),
            Some("allow_greedy") => {
                argument.set(&mut self.allow_greedy, argument.boolean("allow_greedy = true")?)
            }
            Some(_) => misplaced::unknown_option(argument, Position::Rule),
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

/// Stores `argument`, which should be a closure or a path.
pub(super) fn set_callback(slot: &mut Option<TokenStream>, argument: &Argument) -> Result<()> {
    let tokens = match argument.tokens() {
        [TokenTree::Ident(word), closure @ ..] if word == "move" => closure,
        tokens => tokens,
    };
    let is_sound = match tokens {
        [bar, rest @ ..] if is_punct(bar, '|') => {
            let end = rest.iter().position(|token| is_punct(token, '|'));
            end.is_some_and(|end| end > 0 && end + 1 < rest.len())
        }
        [TokenTree::Punct(first), _, ..] => matches!(first.as_char(), ':' | '<'),
        [TokenTree::Ident(_) | TokenTree::Group(_), ..] => true,
        _ => false,
    };
    if !is_sound {
        return fail(
            argument,
            "expected an option, or a callback that takes the scanner: \
             a function's path, or a closure such as `|scanner| scanner.slice().len()`",
        );
    }
    if slot.is_some() {
        return fail(argument, "the callback is given twice; keep one");
    }
    *slot = Some(argument.to_token_stream());
    Ok(())
}

fn regex_value(argument: &Argument) -> Result<PatternLiteral> {
    let value = argument.value(&format!("{} = \"pattern\"", argument.tokens()[0]))?;
    PatternLiteral::read(&value, Syntax::Regex)
}

pub(super) fn case(argument: &Argument) -> Result<Case> {
    const USAGE: &str = "ignore(case)` or `ignore(ascii_case)";
    let [flag] = &argument.list(USAGE)?[..] else { return argument.misused(USAGE) };
    match flag.word() {
        Some(word) if word == "case" => Ok(Case::Fold),
        Some(word) if word == "ascii_case" => Ok(Case::FoldAscii),
        Some(word) if word == "none" => Ok(Case::Exact),
        _ => flag.misused(USAGE),
    }
}

fn mode(argument: &Argument, usage: &str) -> Result<Ident> {
    argument.value(usage)?.word().cloned().map_or_else(|| argument.misused(usage), Ok)
}

pub(super) fn modes(argument: &Argument) -> Result<Modes> {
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
