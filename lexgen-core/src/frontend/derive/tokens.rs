//! The user's tokens, and the invisible groups in which `macro_rules!` wraps what it substitutes.
//!
//! If `$w:expr` is `1 + 3`, only such a group makes `$w * 2` eight. rustc heeds it in tokens that a
//! derive passes on unopened, and ignores it in a list of tokens that the derive has put together.
//! So code that opens the user's brackets closes them with [`regroup`], or leaves them as they were.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Expr, Lifetime, Type};

pub(super) fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Whether `word` needs `r#` to be a name.
pub(super) fn is_keyword(word: &Ident) -> bool {
    syn::parse2::<Ident>(word.to_token_stream()).is_err()
}

/// `name` without its `r#`.
pub(super) fn unraw(name: &Ident) -> String {
    name.unraw().to_string()
}

/// `'name`.
pub(super) fn lifetime(name: &Ident) -> TokenStream {
    Lifetime { apostrophe: name.span(), ident: name.clone() }.into_token_stream()
}

/// `stream` without its invisible groups. It is for looking at, and not for generated code.
pub(super) fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in stream {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                tokens.append(&mut flatten(group.stream()));
            }
            token => tokens.push(token),
        }
    }
    tokens
}

/// `ty` without the parentheses and invisible groups around it.
pub(super) fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        Type::Paren(paren) => ungrouped(&paren.elem),
        ty => ty,
    }
}

/// The `Vec` of `std::vec::Vec<u8>`, if `ty` is a path.
pub(super) fn last_segment(ty: &Type) -> Option<&Ident> {
    let Type::Path(named) = ungrouped(ty) else { return None };
    named.path.segments.last().map(|segment| &segment.ident)
}

/// The tokens of a syntax tree. syn opens every bracket but those of a macro call.
pub(super) fn printed(tree: &dyn ToTokens) -> TokenStream {
    let mut tokens: Vec<TokenTree> = Vec::new();
    for token in tree.to_token_stream() {
        tokens.push(match token {
            TokenTree::Group(group) if !tokens.last().is_some_and(|last| is_punct(last, '!')) => {
                regroup(&group, printed(&group.stream()))
            }
            token => token,
        });
    }
    join(&tokens)
}

/// `group` with `tokens` for its contents.
pub(super) fn regroup(group: &Group, tokens: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), join(&Vec::from_iter(tokens)));
    new.set_span(group.span());
    new.into()
}

/// `tokens` as a stream, with real brackets for the invisible groups whose meaning depends on them.
pub(super) fn join(tokens: &[TokenTree]) -> TokenStream {
    let mut stream = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                stream.extend(bracketed(group, tokens[..index].last(), tokens.get(index + 1)));
            }
            token => token.to_tokens(&mut stream),
        }
    }
    stream
}

/// The invisible `group`, written so that it stays one operand between `before` and `after`.
fn bracketed(group: &Group, before: Option<&TokenTree>, after: Option<&TokenTree>) -> TokenStream {
    let is_among = |token: Option<&TokenTree>, marks: &str| {
        token.is_none_or(|token| marks.chars().any(|mark| is_punct(token, mark)))
    };
    let inside = Vec::from_iter(group.stream());
    if inside.is_empty() || is_among(before, ",;") && is_among(after, ",;") {
        return group.to_token_stream();
    }
    let code = join(&inside);
    let within = |delimiter| {
        let mut visible = Group::new(delimiter, code.clone());
        // rustc reports no needless brackets in the derive's own code.
        visible.set_span(Span::call_site().located_at(group.span()));
        visible.into_token_stream()
    };
    let is_generic_argument = is_among(before, "<,") && is_among(after, ">,") && before.is_some();
    match (syn::parse2::<Type>(code.clone()), syn::parse2::<Expr>(code.clone())) {
        (Ok(_), Ok(Expr::Path(_))) => code,
        (Ok(Type::TraitObject(_)), Err(_)) if !is_generic_argument => {
            within(Delimiter::Parenthesis)
        }
        (_, Err(_) | Ok(Expr::Lit(_) | Expr::Macro(_) | Expr::Let(_) | Expr::Verbatim(_))) => code,
        // A block may be a function's body, and a call may be a pattern or an attribute.
        (_, Ok(Expr::Block(_) | Expr::Call(_) | Expr::Paren(_) | Expr::Tuple(_))) => code,
        (Ok(_), _) if is_generic_argument => code,
        _ if is_generic_argument => within(Delimiter::Brace),
        _ => within(Delimiter::Parenthesis),
    }
}
