//! The enum's lifetimes and type parameters, as the generated impl names them.

use std::cell::RefCell;

use lexgen_automata::problem::suggest;
use lexgen_automata::spec::Dialect;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::GenericParam;

use super::associated;
use super::rewrite::{self, ends_in_apostrophe};
use crate::frontend::derive::errors::Errors;
use crate::frontend::derive::parse::Parsed;
use crate::frontend::derive::parse::options::SourceLifetime;
use crate::frontend::derive::tokens::{is_punct, lifetime, printed, regroup};
use crate::interface::{KindType, TokenType};

pub(super) struct Generics<'a> {
    declared: &'a syn::Generics,
    /// The lifetime of the input, without its apostrophe.
    source: Ident,
    /// The type parameters that `type T = U` fixes.
    fixed: Vec<(&'a Ident, TokenStream)>,
    /// Each `T::Item` of a fixed `T` whose trait could not be told.
    pub(super) ambiguous: RefCell<Vec<syn::Error>>,
}

impl<'a> Generics<'a> {
    pub(super) fn new(parsed: &Parsed<'a>, errors: &mut Errors) -> Self {
        let declared = &parsed.input.generics;
        let source = source_lifetime(declared, parsed.options.lifetime.as_ref(), errors);
        let mut generics =
            Self { declared, source, fixed: Vec::new(), ambiguous: RefCell::default() };
        let parameters = Vec::from_iter(declared.type_params().map(|parameter| &parameter.ident));
        for (name, concrete) in &parsed.options.types {
            match parameters.iter().find(|&&parameter| parameter == name) {
                Some(parameter) => {
                    let mut concrete = generics.in_callback(concrete.clone());
                    if parsed.options.dialect == Some(Dialect::Logos) {
                        concrete = generics.undeclared_as_source(concrete);
                    }
                    generics.fixed.push((parameter, generics.borrow_from_source(concrete)));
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
        for parameter in &self.declared.params {
            if let GenericParam::Type(parameter) = parameter
                && let Some(concrete) = self.fixed_as(&parameter.ident)
            {
                arguments.push(concrete.clone());
            } else {
                let (declaration, argument) = for_impl(parameter);
                parameters.push(self.in_declaration(declaration));
                arguments.push(argument);
            }
        }
        TokenType {
            name: name.clone(),
            parameters: quote!(#(#parameters),*),
            arguments: quote!(#(#arguments),*),
            where_clause: self.in_declaration(printed(&self.declared.where_clause)),
            source,
            is_enum: true,
        }
    }

    pub(super) fn kind_type(&self, name: &Ident, visibility: &TokenStream) -> KindType {
        let (parameters, arguments): (Vec<_>, Vec<_>) =
            self.declared.params.iter().map(for_impl).unzip();
        KindType {
            visibility: visibility.clone(),
            name: name.clone(),
            parameters: quote!(#(#parameters),*),
            arguments: quote!(#(#arguments),*),
            where_clause: printed(&self.declared.where_clause),
        }
    }

    /// A type or a bound from the enum itself, as the impl must write it.
    pub(super) fn in_declaration(&self, tokens: TokenStream) -> TokenStream {
        self.with_fixed_types(self.without_shadowing(tokens))
    }

    /// A type from an option, as the impl must write it.
    pub(super) fn in_type(&self, tokens: TokenStream) -> TokenStream {
        self.with_fixed_types(self.in_callback(tokens))
    }

    /// Code from an option, in which `'s` is the input's lifetime unless it is declared otherwise.
    pub(super) fn in_callback(&self, tokens: TokenStream) -> TokenStream {
        let s = format_ident!("s");
        if declares(self.declared, &s) {
            return tokens;
        }
        let tokens = rewrite::bound_lifetime(tokens, &s, &format_ident!("__s"));
        if self.source == s { tokens } else { rewrite::lifetime(tokens, &s, &self.source) }
    }

    /// If the impl adds the input's lifetime, a `for<…>` in the enum must not have its name.
    fn without_shadowing(&self, tokens: TokenStream) -> TokenStream {
        if declares(self.declared, &self.source) {
            return tokens;
        }
        rewrite::lifetime(tokens, &self.source, &format_ident!("__{}", self.source))
    }

    fn with_fixed_types(&self, tokens: TokenStream) -> TokenStream {
        if self.fixed.is_empty() {
            return tokens;
        }
        rewrite::words(tokens, &|before, name, after| {
            let in_path = matches!(before, [.., a, b] if is_punct(a, ':') && is_punct(b, ':'));
            let concrete =
                self.fixed_as(name).filter(|_| !in_path && !ends_in_apostrophe(before))?;
            let [a, b, TokenTree::Ident(item), ..] = after else { return Some(concrete.clone()) };
            if !is_punct(a, ':') || !is_punct(b, ':') {
                return Some(concrete.clone());
            }
            // `Vec<u8>::Item` is no type, as only a parameter's bounds can supply the trait.
            Some(match associated::trait_of(self.declared, name, item) {
                Ok(bound) => {
                    let bound = self.in_declaration(bound);
                    quote!(<#concrete as #bound>)
                }
                Err(error) => {
                    self.ambiguous.borrow_mut().push(error);
                    quote!(<#concrete>)
                }
            })
        })
    }

    fn fixed_as(&self, name: &Ident) -> Option<&TokenStream> {
        self.fixed.iter().find(|(parameter, _)| *parameter == name).map(|(_, concrete)| concrete)
    }

    /// logos takes the `'a` of `type S = &'a str` for the input's lifetime, though nothing declares it.
    fn undeclared_as_source(&self, concrete: TokenStream) -> TokenStream {
        rewrite::words(concrete.clone(), &|before, name, _| {
            let is_undeclared = ends_in_apostrophe(before)
                && name != "static"
                && name != "_"
                && !declares(self.declared, name)
                && !rewrite::binds(name, concrete.clone());
            is_undeclared.then(|| self.source.to_token_stream())
        })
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
            let is_named = tokens.get(index + 1).is_some_and(|next| {
                syn::parse2::<syn::Lifetime>(next.to_token_stream()).is_ok() || is_punct(next, '\'')
            });
            if is_punct(token, '&') && !is_named {
                result.extend(lifetime(&self.source));
            }
        }
        result
    }
}

fn source_lifetime(
    declared: &syn::Generics,
    chosen: Option<&SourceLifetime>,
    errors: &mut Errors,
) -> Ident {
    let lifetimes = Vec::from_iter(declared.lifetimes().map(|parameter| &parameter.lifetime.ident));
    match (chosen, &lifetimes[..]) {
        (Some(SourceLifetime::Separate), _) | (None, []) => {}
        (None, &[only]) => return only.clone(),
        (None, &[first, ..]) => {
            let message = format!(
                "say which lifetime is the input's, with `#[lexer(lifetime = '{first})]` \
                 or `#[lexer(lifetime = none)]`"
            );
            errors.at(declared, message);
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

fn declares(generics: &syn::Generics, lifetime: &Ident) -> bool {
    generics.lifetimes().any(|parameter| parameter.lifetime.ident == *lifetime)
}

fn is_argument_list(before: &[TokenTree], group: &Group) -> bool {
    let is_callable = |name: &Ident| ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|&f| name == f);
    group.delimiter() == Delimiter::Parenthesis
        && matches!(before.last(), Some(TokenTree::Ident(name)) if is_callable(name))
}

/// `parameter` as an impl declares it, with bounds and without a default, and as an argument.
fn for_impl(parameter: &GenericParam) -> (TokenStream, TokenStream) {
    let (declaration, argument) = match parameter {
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, colon_token, bounds, .. }) => {
            (quote!(#lifetime #colon_token #bounds), quote!(#lifetime))
        }
        GenericParam::Type(syn::TypeParam { ident, colon_token, bounds, .. }) => {
            (quote!(#ident #colon_token #bounds), quote!(#ident))
        }
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
            (quote!(const #ident: #ty), quote!(#ident))
        }
    };
    (printed(&declaration), argument)
}
