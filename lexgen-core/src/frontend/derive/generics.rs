//! The enum's lifetimes and type parameters, as the generated impl names them.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Lifetime, TypeParam};

use super::arguments::is_punct;
use super::errors::Errors;
use super::options::{Options, SourceLifetime};
use crate::interface::TokenType;
use lexgen_automata::problem::suggest;

pub(super) struct Generics<'a> {
    declared: &'a syn::Generics,
    /// The lifetime of the input.
    source: Lifetime,
    /// As in logos, `'s` is another name for the enum's only lifetime.
    s_is_alias: bool,
    fixed: Vec<(&'a Ident, TokenStream)>,
}

impl<'a> Generics<'a> {
    pub(super) fn new(declared: &'a syn::Generics, options: &Options, errors: &mut Errors) -> Self {
        let source = source_lifetime(declared, options.lifetime.as_ref(), errors);
        let s_is_alias = source.ident != "s" && !declares(declared, &format_ident!("s"));
        let mut generics = Self { declared, source, s_is_alias, fixed: Vec::new() };
        for (name, concrete) in &options.types {
            match declared.type_params().find(|parameter| parameter.ident == *name) {
                Some(parameter) => {
                    let concrete = generics.borrow_from_source(concrete.clone());
                    generics.fixed.push((&parameter.ident, generics.in_callback(concrete)));
                }
                None => {
                    let known: Vec<_> =
                        declared.type_params().map(|known| known.ident.to_string()).collect();
                    let hint = suggest(&name.to_string(), known.iter().map(String::as_str));
                    errors.at(name, format!("the enum has no type parameter `{name}`{hint}"));
                }
            }
        }
        generics
    }

    pub(super) fn token_type(&self, name: &Ident) -> TokenType {
        let source = &self.source;
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        if !declares(self.declared, &source.ident) {
            parameters.push(quote!(#source));
        }
        for parameter in &self.declared.params {
            let (argument, declaration) = match parameter {
                GenericParam::Lifetime(declared) => {
                    (declared.lifetime.to_token_stream(), quote!(#declared))
                }
                GenericParam::Type(TypeParam { ident, colon_token, bounds, .. }) => {
                    if let Some(concrete) = self.fixed_as(ident) {
                        arguments.push(concrete.clone());
                        continue;
                    }
                    (quote!(#ident), quote!(#ident #colon_token #bounds))
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (quote!(#ident), quote!(const #ident: #ty))
                }
            };
            arguments.push(argument);
            parameters.push(self.in_type(declaration));
        }
        TokenType {
            name: name.clone(),
            parameters: quote!(#(#parameters),*),
            arguments: quote!(#(#arguments),*),
            where_clause: self.in_type(self.declared.where_clause.to_token_stream()),
            source: quote!(#source),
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
            (ends_in_apostrophe(before) && name == "s").then(|| self.source.ident.to_token_stream())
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
                    self.source.ident.to_tokens(&mut result);
                }
                // The arguments of `fn(&str)` have lifetimes of their own.
                TokenTree::Group(group) if !is_argument_list(before, group) => {
                    regroup(group, self.borrow_from_source(group.stream())).to_tokens(&mut result);
                }
                _ => token.to_tokens(&mut result),
            }
            let is_named = tokens.get(index + 1).is_some_and(|next| is_punct(next, '\''));
            if is_punct(token, '&') && !is_named {
                self.source.to_tokens(&mut result);
            }
        }
        result
    }
}

fn source_lifetime(
    declared: &syn::Generics,
    chosen: Option<&SourceLifetime>,
    errors: &mut Errors,
) -> Lifetime {
    let lifetimes: Vec<&Lifetime> = declared.lifetimes().map(|known| &known.lifetime).collect();
    match (chosen, &lifetimes[..]) {
        (Some(SourceLifetime::Separate), _) | (None, []) => {}
        (None, &[only]) => return only.clone(),
        (None, &[first, ..]) => {
            let message = format!(
                "say which lifetime is the input's, with `#[lexer(lifetime = {first})]` \
                 or `#[lexer(lifetime = none)]`"
            );
            errors.at(declared, message);
            return first.clone();
        }
        (Some(SourceLifetime::Named(name)), _) => {
            if let Some(&named) = lifetimes.iter().find(|known| known.ident == *name) {
                return named.clone();
            }
            let known: Vec<_> = lifetimes.iter().map(ToString::to_string).collect();
            let hint = suggest(&format!("'{name}"), known.iter().map(String::as_str));
            errors.at(name, format!("the enum has no lifetime `'{name}`{hint}"));
        }
    }
    let mut ident = format_ident!("s");
    while declares(declared, &ident) {
        ident = format_ident!("{ident}_");
    }
    Lifetime { apostrophe: Span::call_site(), ident }
}

fn declares(generics: &syn::Generics, lifetime: &Ident) -> bool {
    generics.lifetimes().any(|known| known.lifetime.ident == *lifetime)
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
    replace: &impl Fn(&[TokenTree], &Ident) -> Option<TokenStream>,
) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let rewritten = tokens.iter().enumerate().map(|(index, token)| match token {
        TokenTree::Ident(name) => {
            replace(&tokens[..index], name).unwrap_or_else(|| name.to_token_stream())
        }
        TokenTree::Group(group) => {
            regroup(group, rewrite(group.stream(), replace)).into_token_stream()
        }
        _ => token.to_token_stream(),
    });
    rewritten.flatten().collect()
}

fn regroup(group: &Group, tokens: TokenStream) -> Group {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new
}
