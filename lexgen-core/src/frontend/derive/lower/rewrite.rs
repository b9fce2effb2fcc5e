//! Replaces names in the user's code. Brackets in which nothing changes are passed on unopened.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{BoundLifetimes, GenericParam, Type, TypeParamBound};

use crate::frontend::derive::tokens::{is_punct, regroup};

/// Given the tokens before a word, the word and the tokens after it, what to write in its place.
type Replace<'a> = &'a dyn Fn(&[TokenTree], &Ident, &[TokenTree]) -> Option<TokenStream>;

pub(super) fn words(code: TokenStream, replace: Replace) -> TokenStream {
    changed(code.clone(), replace).unwrap_or(code)
}

/// None if there is nothing to replace.
fn changed(code: TokenStream, replace: Replace) -> Option<TokenStream> {
    let tokens = Vec::from_iter(code);
    let (mut result, mut is_changed) = (TokenStream::new(), false);
    for (index, token) in tokens.iter().enumerate() {
        let replacement = match token {
            TokenTree::Ident(word) => replace(&tokens[..index], word, &tokens[index + 1..]),
            TokenTree::Group(group) => {
                changed(group.stream(), replace).map(|inner| regroup(group, inner).into())
            }
            _ => None,
        };
        is_changed |= replacement.is_some();
        result.extend(replacement.unwrap_or_else(|| token.clone().into()));
    }
    is_changed.then_some(result)
}

pub(super) fn ends_in_apostrophe(tokens: &[TokenTree]) -> bool {
    tokens.last().is_some_and(|token| is_punct(token, '\''))
}

/// `code` with `'new` for each `'old`.
pub(super) fn lifetime(code: TokenStream, old: &Ident, new: &Ident) -> TokenStream {
    words(code, &|before, word, _| {
        (ends_in_apostrophe(before) && word == old).then(|| new.to_token_stream())
    })
}

/// `code` with `'new` for each `'old` that a `for<'old>` declares.
pub(super) fn bound_lifetime(code: TokenStream, old: &Ident, new: &Ident) -> TokenStream {
    let tokens = Vec::from_iter(code);
    let (mut result, mut rest) = (TokenStream::new(), &tokens[..]);
    while let [first, after @ ..] = rest {
        if let Some(length) = scope_of(old, rest) {
            result.extend(lifetime(rest[..length].iter().cloned().collect(), old, new));
            rest = &rest[length..];
            continue;
        }
        match first {
            TokenTree::Group(group) if binds(old, group.stream()) => {
                regroup(group, bound_lifetime(group.stream(), old, new)).to_tokens(&mut result);
            }
            token => token.to_tokens(&mut result),
        }
        rest = after;
    }
    result
}

/// Whether `code` has a `for<'name>` at any depth.
pub(super) fn binds(name: &Ident, code: TokenStream) -> bool {
    let tokens = Vec::from_iter(code);
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => binds(name, group.stream()),
        _ => scope_of(name, &tokens[index..]).is_some(),
    })
}

/// If `tokens` start with `for<'name>`, how many of them make the type or the bound that it starts.
fn scope_of(name: &Ident, tokens: &[TokenTree]) -> Option<usize> {
    if !matches!(tokens, [TokenTree::Ident(word), open, ..] if word == "for" && is_punct(open, '<'))
    {
        return None;
    }
    let parser = |input: ParseStream| {
        let binder: BoundLifetimes = input.fork().parse()?;
        if input.fork().parse::<TypeParamBound>().is_ok() {
            input.parse::<TypeParamBound>()?;
        } else {
            Type::without_plus(input)?;
        }
        Ok((binder, input.parse::<TokenStream>()?))
    };
    let (binder, rest) = parser.parse2(tokens.iter().cloned().collect()).ok()?;
    let is_name =
        |it: &GenericParam| matches!(it, GenericParam::Lifetime(it) if it.lifetime.ident == *name);
    binder.lifetimes.iter().any(is_name).then(|| tokens.len() - rest.into_iter().count())
}
