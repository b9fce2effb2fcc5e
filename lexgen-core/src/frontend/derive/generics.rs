//! The enum's lifetimes and type parameters, as the generated impl names them.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::errors::Errors;
use super::options::{Options, SourceLifetime};
use crate::interface::TokenType;
use crate::syntax::{self, ParameterKind, is_punct, lifetime};
use lexgen_automata::problem::suggest;

pub(super) struct Generics<'a> {
    declared: &'a syntax::Generics,
    /// The lifetime of the input, without its apostrophe.
    source: Ident,
    /// As in logos, `'s` is another name for the enum's only lifetime.
    s_is_alias: bool,
    fixed: Vec<(&'a Ident, TokenStream)>,
}

impl<'a> Generics<'a> {
    pub(super) fn new(
        declared: &'a syntax::Generics,
        options: &Options,
        errors: &mut Errors,
    ) -> Self {
        let source = source_lifetime(declared, options.lifetime.as_ref(), errors);
        let s_is_alias = source != "s" && !declares(declared, &format_ident!("s"));
        let mut generics = Self { declared, source, s_is_alias, fixed: Vec::new() };
        for (name, concrete) in &options.types {
            let parameters = declared.names(ParameterKind::Type);
            match parameters.iter().find(|&&parameter| parameter == name) {
                Some(parameter) => {
                    let concrete = generics.borrow_from_source(concrete.clone());
                    generics.fixed.push((parameter, generics.in_callback(concrete)));
                }
                None => {
                    let hint = suggest_among(name, &parameters, "");
                    errors.at(name, format!("the enum has no type parameter `{name}`{hint}"));
                }
            }
        }
        generics
    }

    pub(super) fn token_type(&self, name: &Ident) -> TokenType {
        let source = lifetime(&self.source);
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        if !declares(self.declared, &self.source) {
            parameters.push(source.clone());
        }
        for syntax::Parameter { kind, name, declaration, .. } in &self.declared.parameters {
            arguments.push(match (kind, self.fixed_as(name)) {
                (ParameterKind::Lifetime, _) => lifetime(name),
                (ParameterKind::Type, Some(concrete)) => {
                    arguments.push(concrete.clone());
                    continue;
                }
                _ => quote!(#name),
            });
            parameters.push(self.in_type(declaration.clone()));
        }
        TokenType {
            name: name.clone(),
            parameters: quote!(#(#parameters),*),
            arguments: quote!(#(#arguments),*),
            where_clause: self.in_type(self.declared.where_clause.clone()),
            source,
            is_enum: true,
        }
    }

    /// `tokens` with the names that the impl has for the input's lifetime and the fixed types.
    pub(super) fn in_type(&self, tokens: TokenStream) -> TokenStream {
        let tokens = self.in_callback(tokens);
        if self.fixed.is_empty() {
            return tokens;
        }
        rewrite(tokens, &|before, name| {
            let in_path = matches!(before, [.., a, b] if is_punct(a, ':') && is_punct(b, ':'));
            self.fixed_as(name).filter(|_| !in_path && !ends_in_apostrophe(before)).cloned()
        })
    }

    /// `tokens` with the name that the impl has for the input's lifetime.
    pub(super) fn in_callback(&self, tokens: TokenStream) -> TokenStream {
        if !self.s_is_alias {
            return tokens;
        }
        rewrite(tokens, &|before, name| {
            (ends_in_apostrophe(before) && name == "s").then(|| self.source.to_token_stream())
        })
    }

    fn fixed_as(&self, name: &Ident) -> Option<&TokenStream> {
        self.fixed.iter().find(|(parameter, _)| *parameter == name).map(|(_, concrete)| concrete)
    }

    /// Makes `&str` and `Cow<'_, str>` borrow from the input.
    fn borrow_from_source(&self, tokens: TokenStream) -> TokenStream {
        let tokens = Vec::from_iter(tokens);
        let mut result = TokenStream::new();
        for (index, token) in tokens.iter().enumerate() {
            let before = &tokens[..index];
            match token {
                TokenTree::Ident(name) if name == "_" && ends_in_apostrophe(before) => {
                    self.source.to_tokens(&mut result);
                }
                // The arguments of `fn(&str)` have lifetimes of their own.
                TokenTree::Group(group) if !is_argument_list(before, group) => {
                    regroup(group, self.borrow_from_source(group.stream())).to_tokens(&mut result);
                }
                _ => token.to_tokens(&mut result),
            }
            let is_named = tokens.get(index + 1).is_some_and(|next| is_punct(next, '\''));
            if is_punct(token, '&') && !is_named {
                result.extend(lifetime(&self.source));
            }
        }
        result
    }
}

fn source_lifetime(
    declared: &syntax::Generics,
    chosen: Option<&SourceLifetime>,
    errors: &mut Errors,
) -> Ident {
    let lifetimes = declared.names(ParameterKind::Lifetime);
    match (chosen, &lifetimes[..]) {
        (Some(SourceLifetime::Separate), _) | (None, []) => {}
        (None, &[only]) => return only.clone(),
        (None, &[first, ..]) => {
            let message = format!(
                "say which lifetime is the input's, with `#[lexer(lifetime = '{first})]` \
                 or `#[lexer(lifetime = none)]`"
            );
            errors.at(&declared.tokens, message);
            return first.clone();
        }
        (Some(SourceLifetime::Named(name)), _) => {
            if let Some(&named) = lifetimes.iter().find(|&&known| known == name) {
                return named.clone();
            }
            let hint = suggest_among(name, &lifetimes, "'");
            errors.at(name, format!("the enum has no lifetime `'{name}`{hint}"));
        }
    }
    let mut ident = format_ident!("s");
    while declares(declared, &ident) {
        ident = format_ident!("{ident}_");
    }
    ident
}

/// The end of a message about `unknown`. Each name is shown after `prefix`.
fn suggest_among(unknown: &Ident, known: &[&Ident], prefix: &str) -> String {
    let mut names = Vec::new();
    for name in known {
        names.push(format!("{prefix}{name}"));
    }
    suggest(&format!("{prefix}{unknown}"), names.iter().map(String::as_str))
}

fn declares(generics: &syntax::Generics, lifetime: &Ident) -> bool {
    generics.names(ParameterKind::Lifetime).contains(&lifetime)
}

fn ends_in_apostrophe(tokens: &[TokenTree]) -> bool {
    tokens.last().is_some_and(|token| is_punct(token, '\''))
}

fn is_argument_list(before: &[TokenTree], group: &Group) -> bool {
    let is_callable = |name: &Ident| ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|&f| name == f);
    group.delimiter() == Delimiter::Parenthesis
        && matches!(before.last(), Some(TokenTree::Ident(name)) if is_callable(name))
}

/// Replaces the words for which `replace`, given the tokens before them too, has something.
fn rewrite(
    tokens: TokenStream,
    replace: &dyn Fn(&[TokenTree], &Ident) -> Option<TokenStream>,
) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let mut result = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Ident(name) => match replace(&tokens[..index], name) {
                Some(replacement) => result.extend(replacement),
                None => name.to_tokens(&mut result),
            },
            TokenTree::Group(group) => {
                regroup(group, rewrite(group.stream(), replace)).to_tokens(&mut result);
            }
            _ => token.to_tokens(&mut result),
        }
    }
    result
}

fn regroup(group: &Group, tokens: TokenStream) -> Group {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new
}
