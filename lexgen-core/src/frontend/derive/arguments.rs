//! The comma-separated arguments of an attribute, such as `priority = 3` or a closure.

use std::fmt::Display;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

use super::errors::fail;
use crate::syntax::{Attribute, Expecting, Result, Value, is_punct, item_length};

/// One argument or a part of one. It is never empty.
#[derive(Clone)]
pub(super) struct Argument(Vec<TokenTree>);

/// The arguments of `#[name(…)]`. `usage` shows how the attribute is written.
pub(super) fn of_attribute(attribute: &Attribute, usage: &str) -> Result<Vec<Argument>> {
    let arguments = split(attribute.arguments().unwrap_or_default(), Expecting::Expression)?;
    if arguments.is_empty() { fail(attribute, format!("write `{usage}`")) } else { Ok(arguments) }
}

fn split(stream: TokenStream, mut expecting: Expecting) -> Result<Vec<Argument>> {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    let mut rest = tokens.as_slice();
    let mut arguments = Vec::new();
    while let [first, ..] = rest {
        if matches!(first, TokenTree::Ident(name) if name == "extras" || name == "error" || name == "type")
        {
            expecting = Expecting::Type;
        }
        let length = item_length(rest, expecting);
        if length == 0 {
            return fail(first, "expected something before this comma");
        }
        arguments.push(Argument::new(&rest[..length]));
        rest = rest.get(length + 1..).unwrap_or_default();
        expecting = Expecting::Expression;
    }
    Ok(arguments)
}

impl Argument {
    pub(super) fn new(tokens: &[TokenTree]) -> Self {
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
    pub(super) fn literal(&self) -> Option<Value> {
        match self.tokens() {
            [TokenTree::Literal(literal)] => Some(Value::of(literal)),
            _ => None,
        }
    }

    pub(super) fn misused<T>(&self, usage: impl Display) -> Result<T> {
        fail(self, format!("write `{usage}`"))
    }

    /// What follows the first word.
    pub(super) fn rest(&self, usage: &str) -> Result<Self> {
        if self.0.len() > 1 { Ok(Self::new(&self.0[1..])) } else { self.misused(usage) }
    }

    /// The `value` of `name = value`.
    pub(super) fn value(&self, usage: &str) -> Result<Self> {
        match self.tokens() {
            [_, equals, _, ..] if is_punct(equals, '=') => Ok(Self::new(&self.0[2..])),
            _ => self.misused(usage),
        }
    }

    pub(super) fn is_list(&self) -> bool {
        matches!(self.tokens(), [_, TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis)
    }

    /// The arguments of `name(arguments)`, of which there is at least one.
    pub(super) fn list(&self, usage: &str) -> Result<Vec<Self>> {
        self.list_of(Expecting::Expression, usage)
    }

    /// As [`Self::list`], with the first argument read as `first` says.
    pub(super) fn list_of(&self, first: Expecting, usage: &str) -> Result<Vec<Self>> {
        match self.tokens() {
            [_, TokenTree::Group(group)] if self.is_list() && !group.stream().is_empty() => {
                split(group.stream(), first)
            }
            _ => self.misused(usage),
        }
    }

    /// Checks that the argument is its name alone.
    pub(super) fn flag(&self) -> Result<()> {
        if self.0.len() == 1 { Ok(()) } else { self.misused(&self.0[0]) }
    }

    /// The value of `name = true` or `name = false`.
    pub(super) fn boolean(&self, usage: &str) -> Result<bool> {
        match self.value(usage)?.word() {
            Some(word) if word == "true" || word == "false" => Ok(word == "true"),
            _ => self.misused(usage),
        }
    }

    /// The value of `name = 12`.
    pub(super) fn number(&self, usage: &str) -> Result<u64> {
        let value = self.value(usage)?;
        match value.literal() {
            Some(Value::Integer(number)) => match number.try_into() {
                Ok(number) => Ok(number),
                Err(_) => fail(&value, "number too large to fit in target type"),
            },
            _ => fail(self, format!("expected a whole number from 0 up, as in `{usage}`")),
        }
    }

    /// The value of `name = "text"`.
    pub(super) fn string(&self, usage: &str) -> Result<String> {
        match self.value(usage)?.literal() {
            Some(Value::Text(text)) => Ok(text),
            _ => self.misused(usage),
        }
    }

    /// Stores the value of an option that may be given once.
    pub(super) fn set<T>(&self, slot: &mut Option<T>, value: T) -> Result<()> {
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
