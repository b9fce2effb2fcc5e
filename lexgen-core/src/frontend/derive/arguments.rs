//! The comma-separated arguments of an attribute, such as `priority = 3` or a closure.
//!
//! Closures and types stay tokens: parsing them would need syn's `full`, which is slow to build.

use std::fmt::Display;
use std::str::FromStr;

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::{Attribute, Lit, Meta};

use super::errors::fail;

/// One argument or a part of one. It is never empty.
#[derive(Clone)]
pub(super) struct Argument(Vec<TokenTree>);

/// Whether a `<` after a name opens brackets, as in a type, or compares.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Expecting {
    Expression,
    Type,
}

/// The arguments of `#[name(…)]`. `usage` shows how the attribute is written.
pub(super) fn of_attribute(attribute: &Attribute, usage: &str) -> syn::Result<Vec<Argument>> {
    let arguments = match &attribute.meta {
        Meta::List(list) => split(list.tokens.clone(), Expecting::Expression)?,
        Meta::Path(_) | Meta::NameValue(_) => Vec::new(),
    };
    if arguments.is_empty() {
        fail(&attribute.meta, format!("write `{usage}`"))
    } else {
        Ok(arguments)
    }
}

fn split(stream: TokenStream, mut expecting: Expecting) -> syn::Result<Vec<Argument>> {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    let mut rest = tokens.as_slice();
    let mut arguments = Vec::new();
    while let [first, ..] = rest {
        if matches!(first, TokenTree::Ident(name) if name == "extras" || name == "error" || name == "type")
        {
            expecting = Expecting::Type;
        }
        let length = argument_length(rest, expecting);
        if length == 0 {
            return fail(first, "expected something before this comma");
        }
        arguments.push(Argument::new(&rest[..length]));
        rest = rest.get(length + 1..).unwrap_or_default();
        expecting = Expecting::Expression;
    }
    Ok(arguments)
}

/// The tokens before the first comma that is not among generic arguments or closure parameters.
fn argument_length(tokens: &[TokenTree], mut expecting: Expecting) -> usize {
    let mut angles = 0_usize;
    let mut in_parameters = false;
    let mut at_operand = true;
    let mut previous = ' ';
    for (index, token) in tokens.iter().enumerate() {
        let mark = if let TokenTree::Punct(punct) = token { punct.as_char() } else { ' ' };
        match mark {
            ',' if angles == 0 && !in_parameters => return index,
            '|' if in_parameters => in_parameters = false,
            '|' if at_operand => in_parameters = true,
            '>' if previous == '-' => expecting = Expecting::Type,
            '>' => angles = angles.saturating_sub(1),
            '<' if expecting == Expecting::Type || in_parameters || at_operand || angles > 0 => {
                angles += 1;
            }
            _ => {}
        }
        let joint = matches!(token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
        at_operand = match token {
            // The second half of `||` or `<<` opens nothing.
            TokenTree::Punct(_) => {
                !(matches!(mark, '?' | '>') || joint && matches!(mark, '|' | '<'))
            }
            TokenTree::Ident(word) => word == "move",
            TokenTree::Group(_) | TokenTree::Literal(_) => false,
        };
        previous = mark;
    }
    tokens.len()
}

pub(super) fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

impl Argument {
    fn new(tokens: &[TokenTree]) -> Self {
        // `macro_rules!` wraps what it substitutes in a group without delimiters.
        if let [TokenTree::Group(group)] = tokens
            && group.delimiter() == Delimiter::None
            && !group.stream().is_empty()
        {
            return Self::new(&Vec::from_iter(group.stream()));
        }
        Self(tokens.to_vec())
    }

    pub(super) fn tokens(&self) -> &[TokenTree] {
        &self.0
    }

    /// The word that starts the argument, unless it starts a path, a macro call or a closure.
    pub(super) fn name(&self) -> Option<&Ident> {
        match self.tokens() {
            [_, next, ..] if [':', '!', '|'].iter().any(|&mark| is_punct(next, mark)) => None,
            [TokenTree::Ident(name), ..] => Some(name),
            _ => None,
        }
    }

    /// The argument, if it is one word.
    pub(super) fn word(&self) -> Option<&Ident> {
        if let [TokenTree::Ident(word)] = self.tokens() { Some(word) } else { None }
    }

    /// The argument, if it is one literal.
    pub(super) fn literal(&self) -> Option<Lit> {
        match self.tokens() {
            [TokenTree::Literal(literal)] => Some(Lit::new(literal.clone())),
            _ => None,
        }
    }

    pub(super) fn misused<T>(&self, usage: impl Display) -> syn::Result<T> {
        fail(self, format!("write `{usage}`"))
    }

    /// What follows the first word.
    pub(super) fn rest(&self, usage: &str) -> syn::Result<Self> {
        if self.0.len() > 1 { Ok(Self::new(&self.0[1..])) } else { self.misused(usage) }
    }

    /// The `value` of `name = value`.
    pub(super) fn value(&self, usage: &str) -> syn::Result<Self> {
        match self.tokens() {
            [_, equals, _, ..] if is_punct(equals, '=') => Ok(Self::new(&self.0[2..])),
            _ => self.misused(usage),
        }
    }

    pub(super) fn is_list(&self) -> bool {
        matches!(self.tokens(), [_, TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis)
    }

    /// The arguments of `name(arguments)`, of which there is at least one.
    pub(super) fn list(&self, usage: &str) -> syn::Result<Vec<Self>> {
        self.list_of(Expecting::Expression, usage)
    }

    /// As [`Self::list`], with the first argument read as `first` says.
    pub(super) fn list_of(&self, first: Expecting, usage: &str) -> syn::Result<Vec<Self>> {
        match self.tokens() {
            [_, TokenTree::Group(group)] if self.is_list() && !group.stream().is_empty() => {
                split(group.stream(), first)
            }
            _ => self.misused(usage),
        }
    }

    /// Checks that the argument is its name alone.
    pub(super) fn flag(&self) -> syn::Result<()> {
        if self.0.len() == 1 { Ok(()) } else { self.misused(&self.0[0]) }
    }

    /// The value of `name = true` or `name = false`.
    pub(super) fn boolean(&self, usage: &str) -> syn::Result<bool> {
        match self.value(usage)?.word() {
            Some(word) if word == "true" || word == "false" => Ok(word == "true"),
            _ => self.misused(usage),
        }
    }

    /// The value of `name = 12`.
    pub(super) fn number<N: FromStr<Err: Display>>(&self, usage: &str) -> syn::Result<N> {
        match self.value(usage)?.literal() {
            Some(Lit::Int(number)) => number.base10_parse(),
            _ => fail(self, format!("expected a whole number from 0 up, as in `{usage}`")),
        }
    }

    /// The value of `name = "text"`.
    pub(super) fn string(&self, usage: &str) -> syn::Result<String> {
        match self.value(usage)?.literal() {
            Some(Lit::Str(text)) if text.suffix().is_empty() => Ok(text.value()),
            _ => self.misused(usage),
        }
    }

    /// Stores the value of an option that may be given once.
    pub(super) fn set<T>(&self, slot: &mut Option<T>, value: T) -> syn::Result<()> {
        if slot.is_some() {
            return fail(self, format!("`{}` is given twice; keep one", self.0[0]));
        }
        *slot = Some(value);
        Ok(())
    }
}

impl ToTokens for Argument {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append_all(&self.0);
    }
}
