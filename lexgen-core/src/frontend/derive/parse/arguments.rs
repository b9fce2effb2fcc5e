//! The comma-separated arguments of an attribute, such as `priority = 3` or a closure.

use std::fmt::Display;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Lit, Result, Token, Type, token};

use super::declaration::Attribute;
use crate::frontend::derive::errors::fail;
use crate::frontend::derive::tokens::{is_punct, join};

/// One argument or a part of one. It is never empty.
#[derive(Clone)]
pub(crate) struct Argument(Vec<TokenTree>);

/// The arguments of `#[name(…)]`. `usage` shows how the attribute is written.
pub(crate) fn of_attribute(attribute: &Attribute, usage: &str) -> Result<Vec<Argument>> {
    let arguments = split(attribute.arguments().unwrap_or_default(), Expecting::Expression)?;
    if arguments.is_empty() { fail(attribute, format!("write `{usage}`")) } else { Ok(arguments) }
}

/// What an argument with no name is. A `<` opens brackets in a type, and compares in an expression.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Expecting {
    Expression,
    Type,
}

/// Cuts `stream` at the commas that are not inside a type or an expression.
pub(crate) fn split(stream: TokenStream, mut first: Expecting) -> Result<Vec<Argument>> {
    let parser = |input: ParseStream| {
        let mut arguments = Vec::new();
        while !input.is_empty() {
            let expecting = std::mem::replace(&mut first, Expecting::Expression);
            let end = end_of_value(input, expecting).unwrap_or(input.cursor());
            let mut tokens = Vec::new();
            while !input.is_empty() && (input.cursor() < end || !input.peek(Token![,])) {
                tokens.push(input.parse()?);
            }
            if tokens.is_empty() {
                return Err(input.error("expected something before this comma"));
            }
            arguments.push(Argument::new(&tokens));
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(arguments)
    };
    parser.parse2(stream)
}

/// Where the type or the expression of the next argument ends. The argument goes on from there to
/// the next comma, so the code that reads an option is the one to report a malformed value.
fn end_of_value<'a>(input: ParseStream<'a>, mut expecting: Expecting) -> Result<Cursor<'a>> {
    let ahead = input.fork();
    // logos needs no comma after a list, as in `error(E) extras = T`.
    while ahead.peek(syn::Ident)
        && ahead.peek2(token::Paren)
        && ahead.peek3(Ident::peek_any)
        && !ahead.peek3(Token![as])
    {
        ahead.parse::<TokenTree>()?;
        ahead.parse::<TokenTree>()?;
    }
    let fixes_type = ahead.parse::<Option<Token![type]>>()?.is_some();
    if ahead.peek(Ident::peek_any) && ahead.peek2(Token![=]) {
        let name = Ident::parse_any(&ahead)?;
        ahead.parse::<Token![=]>()?;
        if fixes_type || name == "extras" || name == "error" || name == "source" {
            expecting = Expecting::Type;
        }
    }
    let value = ahead.fork();
    match expecting {
        Expecting::Type => _ = value.parse::<Type>()?,
        Expecting::Expression if value.parse::<Expr>().is_ok() => {}
        // rustc will say what is wrong with the body of a closure.
        Expecting::Expression => return closure_head(&ahead).map(|_| ahead.cursor()),
    }
    Ok(value.cursor())
}

/// Reads a closure up to its second bar, and returns the patterns of its parameters.
pub(crate) fn closure_head(input: ParseStream) -> Result<Vec<syn::Pat>> {
    input.parse::<Option<Token![move]>>()?;
    input.parse::<Token![|]>()?;
    let mut parameters = Vec::new();
    while !input.peek(Token![|]) {
        input.call(syn::Attribute::parse_outer)?;
        parameters.push(syn::Pat::parse_single(input)?);
        if input.parse::<Option<Token![:]>>()?.is_some() {
            input.parse::<Type>()?;
        }
        if !input.peek(Token![|]) {
            input.parse::<Token![,]>()?;
        }
    }
    input.parse::<Token![|]>()?;
    Ok(parameters)
}

impl Argument {
    pub(crate) fn new(tokens: &[TokenTree]) -> Self {
        // `macro_rules!` wraps what it substitutes in a group without delimiters.
        if let [TokenTree::Group(group)] = tokens
            && group.delimiter() == Delimiter::None
            && !group.stream().is_empty()
        {
            return Self::new(&Vec::from_iter(group.stream()));
        }
        Self(tokens.to_vec())
    }

    pub(crate) fn tokens(&self) -> &[TokenTree] {
        &self.0
    }

    /// The word that starts the argument, unless it starts a path, a macro call or a closure.
    pub(crate) fn name(&self) -> Option<&Ident> {
        match self.tokens() {
            [_, next, ..] if [':', '!', '|'].iter().any(|&mark| is_punct(next, mark)) => None,
            [TokenTree::Ident(name), ..] => Some(name),
            _ => None,
        }
    }

    /// The argument, if it is one word.
    pub(crate) fn word(&self) -> Option<&Ident> {
        if let [TokenTree::Ident(word)] = self.tokens() { Some(word) } else { None }
    }

    /// The argument as generated code is to repeat it.
    pub(crate) fn code(&self) -> TokenStream {
        join(&self.0)
    }

    /// The argument, if it is one literal. Only a number may have a suffix.
    pub(crate) fn literal(&self) -> Option<Lit> {
        let [TokenTree::Literal(literal)] = self.tokens() else { return None };
        Some(Lit::new(literal.clone()))
            .filter(|it| it.suffix().is_empty() || matches!(it, Lit::Int(_) | Lit::Float(_)))
    }

    pub(crate) fn misused<T>(&self, usage: impl Display) -> Result<T> {
        fail(self, format!("write `{usage}`"))
    }

    /// What follows the first word.
    pub(crate) fn rest(&self, usage: &str) -> Result<Self> {
        if self.0.len() > 1 { Ok(Self::new(&self.0[1..])) } else { self.misused(usage) }
    }

    /// The `value` of `name = value`.
    pub(crate) fn value(&self, usage: &str) -> Result<Self> {
        match self.tokens() {
            [_, equals, _, ..] if is_punct(equals, '=') => Ok(Self::new(&self.0[2..])),
            _ => self.misused(usage),
        }
    }

    pub(crate) fn is_list(&self) -> bool {
        matches!(self.tokens(), [_, TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis)
    }

    /// The arguments of `name(arguments)`, of which there is at least one.
    pub(crate) fn list(&self, usage: &str) -> Result<Vec<Self>> {
        self.list_of(Expecting::Expression, usage)
    }

    /// As [`Self::list`], with the first argument read as `first` says.
    pub(crate) fn list_of(&self, first: Expecting, usage: &str) -> Result<Vec<Self>> {
        match self.tokens() {
            [_, TokenTree::Group(group)] if self.is_list() && !group.stream().is_empty() => {
                split(group.stream(), first)
            }
            _ => self.misused(usage),
        }
    }

    /// Checks that the argument is its name alone.
    pub(crate) fn flag(&self) -> Result<()> {
        if self.0.len() == 1 { Ok(()) } else { self.misused(&self.0[0]) }
    }

    /// The value of `name = true` or `name = false`.
    pub(crate) fn boolean(&self, usage: &str) -> Result<bool> {
        match self.value(usage)?.word() {
            Some(word) if word == "true" || word == "false" => Ok(word == "true"),
            _ => self.misused(usage),
        }
    }

    /// The value of `name = 12`.
    pub(crate) fn number(&self, usage: &str) -> Result<u64> {
        match self.value(usage)?.literal() {
            Some(Lit::Int(number)) if !number.base10_digits().starts_with('-') => {
                number.base10_parse()
            }
            _ => fail(self, format!("expected a whole number from 0 up, as in `{usage}`")),
        }
    }

    /// The value of `name = "text"`.
    pub(crate) fn string(&self, usage: &str) -> Result<String> {
        match self.value(usage)?.literal() {
            Some(Lit::Str(text)) => Ok(text.value()),
            _ => self.misused(usage),
        }
    }

    /// Stores the value of an option that may be given once.
    pub(crate) fn set<T>(&self, slot: &mut Option<T>, value: T) -> Result<()> {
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
