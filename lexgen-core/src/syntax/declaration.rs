//! The item that a derive is put on, cut into its parts.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::TokenStreamExt;

use super::tokens::{Expecting, flatten, is_punct, is_word, item_length};
use super::{Error, Result};

pub(crate) struct Declaration {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    /// If not, it is a struct or a union, and has no variants.
    pub(crate) is_enum: bool,
    pub(crate) variants: Vec<Variant>,
}

pub(crate) struct Attribute {
    /// Empty if the path is longer than a word.
    pub(crate) name: String,
    /// What stands between the square brackets.
    pub(crate) tokens: Vec<TokenTree>,
}

#[derive(Default)]
pub(crate) struct Generics {
    /// As written, with the angle brackets.
    pub(crate) tokens: TokenStream,
    pub(crate) parameters: Vec<Parameter>,
    /// With its keyword, or empty.
    pub(crate) where_clause: TokenStream,
}

pub(crate) struct Parameter {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) kind: ParameterKind,
    /// A lifetime's is without the apostrophe.
    pub(crate) name: Ident,
    /// With bounds and without a default, as an `impl` declares it.
    pub(crate) declaration: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ParameterKind {
    Lifetime,
    Type,
    Const,
}

pub(crate) struct Variant {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Ident,
    /// None for a unit variant.
    pub(crate) fields: Option<Fields>,
}

pub(crate) struct Fields {
    /// As written, with the brackets.
    pub(crate) group: Group,
    pub(crate) list: Vec<Field>,
}

pub(crate) struct Field {
    pub(crate) attributes: Vec<Attribute>,
    /// None in a tuple variant.
    pub(crate) name: Option<Ident>,
    pub(crate) ty: TokenStream,
}

impl Declaration {
    pub(crate) fn read(input: TokenStream) -> Result<Self> {
        let tokens = Vec::from_iter(input);
        let mut rest = &tokens[..];
        let attributes = attributes(&mut rest);
        let visibility = visibility(&mut rest);
        let (keyword, name, mut rest) = match rest {
            // `#[derive(Lexer)] $item`.
            [TokenTree::Group(item)] if item.delimiter() == Delimiter::None => {
                let mut inner = Self::read(item.stream())?;
                inner.attributes.splice(..0, attributes);
                return Ok(inner);
            }
            [TokenTree::Ident(keyword), TokenTree::Ident(name), rest @ .., _] => {
                (keyword, name.clone(), rest)
            }
            _ => return Err(expected("an enum", rest)),
        };
        let mut generics = Generics::read(&mut rest)?;
        // A tuple struct's fields come before its `where`.
        while let [token, after @ ..] = rest
            && !is_word(token, "where")
        {
            rest = after;
        }
        generics.where_clause = stream(rest);
        let (is_enum, mut variants) = (keyword == "enum", Vec::new());
        if is_enum && let [.., TokenTree::Group(body)] = &tokens[..] {
            for item in items(&Vec::from_iter(body.stream()), Expecting::Expression) {
                variants.push(Variant::read(item)?);
            }
        }
        Ok(Self { attributes, visibility, name, generics, is_enum, variants })
    }
}

impl Attribute {
    /// What is in the brackets of `#[name(…)]`.
    pub(crate) fn arguments(&self) -> Option<TokenStream> {
        if let [_, TokenTree::Group(list)] = &self.tokens[..] { Some(list.stream()) } else { None }
    }

    /// Whether it is `#[name]` alone.
    pub(crate) fn is_bare(&self) -> bool {
        self.tokens.len() == 1
    }
}

impl quote::ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append_all(&self.tokens);
    }
}

impl Generics {
    fn read(rest: &mut &[TokenTree]) -> Result<Self> {
        let mut generics = Self::default();
        if let [open, inside @ ..] = *rest
            && is_punct(open, '<')
        {
            let length = length_before('>', inside);
            for item in items(&inside[..length], Expecting::Type) {
                generics.parameters.push(Parameter::read(item)?);
            }
            let (written, after) = rest.split_at(rest.len().min(length + 2));
            (generics.tokens, *rest) = (stream(written), after);
        }
        Ok(generics)
    }

    pub(crate) fn names(&self, kind: ParameterKind) -> Vec<&Ident> {
        let mut names = Vec::new();
        for parameter in &self.parameters {
            if parameter.kind == kind {
                names.push(&parameter.name);
            }
        }
        names
    }
}

impl Parameter {
    fn read(mut tokens: &[TokenTree]) -> Result<Self> {
        let attributes = attributes(&mut tokens);
        let declaration = stream(&tokens[..length_before('=', tokens)]);
        let (kind, name) = match &flatten(declaration.clone())[..] {
            [mark, TokenTree::Ident(name), ..] if is_punct(mark, '\'') => {
                (ParameterKind::Lifetime, name.clone())
            }
            [word, TokenTree::Ident(name), ..] if is_word(word, "const") => {
                (ParameterKind::Const, name.clone())
            }
            [TokenTree::Ident(name), ..] => (ParameterKind::Type, name.clone()),
            _ => return Err(expected("a generic parameter", tokens)),
        };
        Ok(Self { attributes, kind, name, declaration })
    }
}

impl Variant {
    fn read(mut tokens: &[TokenTree]) -> Result<Self> {
        let attributes = attributes(&mut tokens);
        visibility(&mut tokens);
        let (name, fields) = match tokens {
            [TokenTree::Ident(name), TokenTree::Group(group), ..] => {
                (name, Some(Fields::read(group)))
            }
            [TokenTree::Ident(name), ..] => (name, None),
            _ => return Err(expected("a variant", tokens)),
        };
        Ok(Self { attributes, name: name.clone(), fields })
    }
}

impl Fields {
    fn read(group: &Group) -> Self {
        let mut list = Vec::new();
        for mut tokens in items(&Vec::from_iter(group.stream()), Expecting::Type) {
            let attributes = attributes(&mut tokens);
            visibility(&mut tokens);
            let (name, ty) = match tokens {
                [TokenTree::Ident(name), _, ty @ ..] if group.delimiter() == Delimiter::Brace => {
                    (Some(name.clone()), ty)
                }
                ty => (None, ty),
            };
            list.push(Field { attributes, name, ty: stream(ty) });
        }
        Self { group: group.clone(), list }
    }
}

/// Takes the attributes off the front of `rest`.
fn attributes(rest: &mut &[TokenTree]) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    while let [hash, TokenTree::Group(brackets), after @ ..] = *rest
        && is_punct(hash, '#')
    {
        let tokens = flatten(brackets.stream());
        let name = match &tokens[..] {
            [_, next, ..] if is_punct(next, ':') => String::new(),
            [TokenTree::Ident(name), ..] => name.to_string(),
            _ => String::new(),
        };
        attributes.push(Attribute { name, tokens });
        *rest = after;
    }
    attributes
}

/// Takes `pub`, `pub(…)` or a macro's `$vis` off the front of `rest`.
fn visibility(rest: &mut &[TokenTree]) -> TokenStream {
    let length = match *rest {
        [word, TokenTree::Group(scope), _, ..]
            if is_word(word, "pub") && scope.delimiter() == Delimiter::Parenthesis =>
        {
            2
        }
        [word, ..] if is_word(word, "pub") => 1,
        [TokenTree::Group(group), _, ..] if group.delimiter() == Delimiter::None => {
            match &flatten(group.stream())[..] {
                [word, ..] => usize::from(is_word(word, "pub")),
                [] => 1,
            }
        }
        _ => 0,
    };
    let (written, after) = rest.split_at(length);
    *rest = after;
    stream(&flatten(stream(written)))
}

/// The items of a list with commas.
fn items(mut rest: &[TokenTree], expecting: Expecting) -> Vec<&[TokenTree]> {
    let mut items = Vec::new();
    while !rest.is_empty() {
        let length = item_length(rest, expecting);
        items.push(&rest[..length]);
        rest = &rest[rest.len().min(length + 1)..];
    }
    items
}

/// How many tokens of a type come before the first `mark` outside angle brackets.
fn length_before(mark: char, tokens: &[TokenTree]) -> usize {
    let mut angles = 0;
    for (index, token) in tokens.iter().enumerate() {
        if index > 0 && is_punct(&tokens[index - 1], '-') {
            // The `>` of an arrow closes nothing.
            continue;
        } else if angles == 0 && is_punct(token, mark) {
            return index;
        }
        angles += i32::from(is_punct(token, '<')) - i32::from(is_punct(token, '>'));
    }
    tokens.len()
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    let mut stream = TokenStream::new();
    stream.append_all(tokens);
    stream
}

fn expected(what: &str, found: &[TokenTree]) -> Error {
    let span = if let [first, ..] = found { first.span() } else { Span::call_site() };
    Error::new(span, &format!("expected {what}"))
}
