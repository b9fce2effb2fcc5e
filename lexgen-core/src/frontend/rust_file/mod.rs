//! The front end for a Rust file that holds token enums.
//!
//! Only the enums are parsed, so the rest of the file may use any syntax that rustc knows.

pub(crate) mod cfg;
mod depth;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::DeriveInput;
use syn::ext::IdentExt;

use crate::files::{Diagnostic, SourceFile};

/// The token enums of a file, of which there is at least one, in order.
pub(crate) fn token_enums(file: &SourceFile) -> Result<Vec<DeriveInput>, Vec<Diagnostic>> {
    if file.text.trim().is_empty() {
        return Err(vec![Diagnostic::error(None, "the file is empty; it needs a token enum")]);
    }
    let tokens = tokenize(&file.text, 0).map_err(|error| vec![error])?;
    let mut found = Vec::new();
    collect(tokens, &mut found);
    if found.is_empty() {
        let message = "the file has no enum with `#[token]`, `#[regex]` or `#[lexer]` attributes";
        return Err(vec![Diagnostic::error(None, message)]);
    }
    found.into_iter().map(|item| syn::parse2(item).map_err(|error| diagnostics(error, 0))).collect()
}

/// Rust code as tokens. It stands at `offset` in its file.
pub(crate) fn tokenize(code: &str, offset: usize) -> Result<TokenStream, Diagnostic> {
    let error = |span: proc_macro2::Span, message: String| {
        let start = offset + span.byte_range().start;
        Diagnostic::error(start..start, message)
    };
    let tokens: TokenStream = code.parse().map_err(|fault: proc_macro2::LexError| {
        let message = "this is not valid Rust: a bracket, string or comment is left open, \
                       or a character is out of place";
        error(fault.span(), message.to_owned())
    })?;
    depth::check(&tokens).map_err(|(span, limit)| error(span, format!("this passes {limit}")))?;
    Ok(tokens)
}

/// The mistakes in code that stands at `offset` in its file.
pub(crate) fn diagnostics(error: syn::Error, offset: usize) -> Vec<Diagnostic> {
    let diagnostic = |error: syn::Error| {
        let range = error.span().byte_range();
        Diagnostic::error(offset + range.start..offset + range.end, error.to_string())
    };
    error.into_iter().map(diagnostic).collect()
}

fn collect(tokens: TokenStream, found: &mut Vec<TokenStream>) {
    let tokens = Vec::from_iter(tokens);
    let mut item_start = 0;
    for (index, token) in tokens.iter().enumerate() {
        let item = &tokens[item_start..=index];
        match (token, item) {
            (TokenTree::Group(body), _) if body.delimiter() == Delimiter::Brace => {
                if item.iter().any(|token| is_word(token, "enum")) {
                    found.extend(is_token_enum(item).then(|| item.iter().cloned().collect()));
                } else if !item.iter().any(|token| is_word(token, "macro_rules")) {
                    collect(body.stream(), found);
                }
            }
            (_, [hash, bang, _]) if is_mark(hash, '#') && is_mark(bang, '!') => {}
            _ if is_mark(token, ';') => {}
            _ => continue,
        }
        item_start = index + 1;
    }
}

/// Whether some attribute in `tokens` derives `Lexer` or is one of ours.
fn is_token_enum(tokens: &[TokenTree]) -> bool {
    let inner = |token: &TokenTree| match token {
        TokenTree::Group(group) => Vec::from_iter(group.stream()),
        _ => Vec::new(),
    };
    let is_ours = |attribute: &[TokenTree]| match attribute {
        [name, list] if is_word(name, "derive") => inner(list).iter().any(|t| is_word(t, "Lexer")),
        [TokenTree::Ident(name), ..] => {
            ["lexer", "token", "regex"].iter().any(|ours| name.unraw() == ours)
        }
        _ => false,
    };
    let has_ours = |tokens: &[TokenTree]| {
        tokens.windows(2).any(|pair| is_mark(&pair[0], '#') && is_ours(&inner(&pair[1])))
    };
    has_ours(tokens) || tokens.last().is_some_and(|body| has_ours(&inner(body)))
}

pub(crate) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub(crate) fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}
