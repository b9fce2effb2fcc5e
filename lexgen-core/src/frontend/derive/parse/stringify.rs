//! `stringify!`, with the same text in the derive and from a file.

use proc_macro2::TokenStream;

pub(super) fn stringify(tokens: TokenStream) -> String {
    // In the derive this is rustc's own printer. Elsewhere it would put a blank after every token.
    #[cfg(feature = "build")]
    if !proc_macro::is_available() {
        return from_file::print(tokens);
    }
    tokens.to_string()
}

#[cfg(feature = "build")]
mod from_file {
    use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

    use crate::frontend::derive::tokens::{is_keyword, is_punct};

    pub(super) fn print(tokens: TokenStream) -> String {
        let (tokens, mut text) = (Vec::from_iter(tokens), String::new());
        for (index, token) in tokens.iter().enumerate() {
            if index > 0 && has_blank(&tokens[index - 1], token) {
                text.push(' ');
            }
            let TokenTree::Group(group) = token else {
                text += &token.to_string();
                continue;
            };
            let inside = print(group.stream());
            let is_tight = |first: TokenTree| {
                first.span().byte_range().start == group.span_open().byte_range().end
            };
            text += &match group.delimiter() {
                Delimiter::Parenthesis => format!("({inside})"),
                Delimiter::Bracket => format!("[{inside}]"),
                Delimiter::Brace if group.stream().into_iter().next().is_none_or(is_tight) => {
                    format!("{{{inside}}}")
                }
                Delimiter::Brace => format!("{{ {inside} }}"),
                Delimiter::None => inside,
            };
        }
        text
    }

    /// rustc keeps one blank where the source has any, except where Rust's style has none.
    fn has_blank(before: &TokenTree, after: &TokenTree) -> bool {
        use TokenTree::{Group, Ident, Punct};
        let is_apart = before.span().byte_range().end != after.span().byte_range().start;
        is_apart
            && match (before, after) {
                (Punct(mark), _) if mark.spacing() == Spacing::Joint => false,
                (Punct(_), Punct(_)) => true,
                (_, Punct(mark)) => !matches!(mark.as_char(), ',' | ';' | '.'),
                (Ident(word), Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                    is_keyword(word) && word != "fn" && word != "Self" && word != "pub"
                }
                (_, Group(group)) if is_punct(before, '#') => {
                    group.delimiter() != Delimiter::Bracket
                }
                (_, Ident(_)) if is_punct(before, '$') => false,
                _ => !is_punct(before, '.'),
            }
    }
}
