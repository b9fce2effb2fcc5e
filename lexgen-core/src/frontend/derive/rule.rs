//! One rule as written: `#[token(…)]`, `#[regex(…)]` or `skip(…)`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::errors::{Errors, fail};
use super::items::{Item, is_punct};
use super::literal::{PatternLiteral, Syntax};
use super::placement::{self, Place};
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
    /// With the item that asks for it.
    pub(super) mode_change: Option<(Item, ModeChange)>,
    pub(super) more: Option<Item>,
    pub(super) followed_by: Option<PatternLiteral>,
    pub(super) not_followed_by: Option<PatternLiteral>,
    /// Some option was wrong, so what the rule lacks may be no mistake of its own.
    pub(super) is_partial: bool,
    allow_greedy: Option<bool>,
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
    pub(super) fn read(pattern: &Item, syntax: Syntax) -> syn::Result<Self> {
        Ok(Self { pattern: PatternLiteral::read(pattern, syntax)?, operands: Vec::new() })
    }

    /// Reads `and = "…"` or `except = "…"`.
    pub(super) fn narrow(&mut self, operator: SetOperator, item: &Item) -> syn::Result<()> {
        self.operands.push((operator, regex_value(item)?));
        Ok(())
    }
}

impl Rule {
    /// Reads a pattern and the options after it.
    pub(super) fn read(items: &[Item], syntax: Syntax, errors: &mut Errors) -> Option<Self> {
        let (pattern, options) = items.split_first()?;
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
            is_partial: false,
            allow_greedy: None,
        };
        for (position, item) in options.iter().enumerate() {
            rule.is_partial |= errors.keep(rule.option(item, position == 0)).is_none();
        }
        Some(rule)
    }

    fn option(&mut self, item: &Item, is_first: bool) -> syn::Result<()> {
        let name = item.name().map(Ident::to_string);
        let names_function = is_first && item.word().is_some();
        match name.as_deref() {
            Some("pop") => item.flag().and_then(|()| self.change_mode(item, ModeChange::Pop)),
            Some("more") => item.flag().and_then(|()| item.set(&mut self.more, item.clone())),
            _ if names_function => set_callback(&mut self.callback, item),
            None => set_callback(&mut self.callback, item),
            Some("callback") => set_callback(&mut self.callback, &item.value("callback = f")?),
            Some("priority") => item.set(&mut self.priority, item.number("priority = 3")?),
            Some("ignore") => item.set(&mut self.case, case(item)?),
            Some("mode") => item.set(&mut self.modes, modes(item)?),
            Some("push") => self.change_mode(item, ModeChange::Push(mode(item, "push = Mode")?)),
            Some("switch") => {
                self.change_mode(item, ModeChange::Switch(mode(item, "switch = Mode")?))
            }
            Some("followed_by") => item.set(&mut self.followed_by, regex_value(item)?),
            Some("not_followed_by") => item.set(&mut self.not_followed_by, regex_value(item)?),
            Some("and") => self.language.narrow(SetOperator::And, item),
            Some("except") => self.language.narrow(SetOperator::Except, item),
            Some("allow_greedy") => {
                item.set(&mut self.allow_greedy, item.boolean("allow_greedy = true")?)
            }
            Some(_) => placement::unknown_option(item, Place::Rule),
        }
    }

    fn change_mode(&mut self, item: &Item, change: ModeChange) -> syn::Result<()> {
        if self.mode_change.is_some() {
            return fail(
                item,
                "a rule takes one of `push`, `pop` and `switch`; a callback can change the mode further",
            );
        }
        self.mode_change = Some((item.clone(), change));
        Ok(())
    }
}

/// Stores `item`, which should be a closure or a path.
pub(super) fn set_callback(slot: &mut Option<TokenStream>, item: &Item) -> syn::Result<()> {
    let tokens = match item.tokens() {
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
            item,
            "expected an option, or a callback that takes the scanner: \
             a function's path, or a closure such as `|scanner| scanner.slice().len()`",
        );
    }
    if slot.is_some() {
        return fail(item, "the callback is given twice; keep one");
    }
    *slot = Some(item.to_token_stream());
    Ok(())
}

fn regex_value(item: &Item) -> syn::Result<PatternLiteral> {
    let value = item.value(&format!("{} = \"pattern\"", item.tokens()[0]))?;
    PatternLiteral::read(&value, Syntax::Regex)
}

fn case(item: &Item) -> syn::Result<Case> {
    const USAGE: &str = "ignore(case)` or `ignore(ascii_case)";
    let [flag] = &item.list(USAGE)?[..] else { return item.misused(USAGE) };
    match flag.word() {
        Some(word) if word == "case" => Ok(Case::Fold),
        Some(word) if word == "ascii_case" => Ok(Case::FoldAscii),
        _ => flag.misused(USAGE),
    }
}

fn mode(item: &Item, usage: &str) -> syn::Result<Ident> {
    item.value(usage)?.word().cloned().map_or_else(|| item.misused(usage), Ok)
}

fn modes(item: &Item) -> syn::Result<Modes> {
    const USAGE: &str = "mode = A`, `mode(A, B)` or `mode(*)";
    if !item.is_list() {
        return Ok(Modes::Named(vec![mode(item, USAGE)?]));
    }
    let listed = item.list(USAGE)?;
    if matches!(&listed[..], [only] if matches!(only.tokens(), [star] if is_punct(star, '*'))) {
        return Ok(Modes::All);
    }
    let name = |mode: &Item| mode.word().cloned().map_or_else(|| mode.misused(USAGE), Ok);
    listed.iter().map(name).collect::<syn::Result<_>>().map(Modes::Named)
}
