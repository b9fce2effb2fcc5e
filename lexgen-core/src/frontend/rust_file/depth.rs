//! Refuses Rust code on which syn, which recurses, could run out of stack.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::{is_mark, is_word};
use lexgen_automata::limits::{self, Limit};

/// Each token of `!!!x` or `a + b + c` can add a level to the syntax tree.
const EXPRESSION_TOKENS: usize = 5000;

/// The error is a place and the limit that is passed there.
pub(super) fn check(tokens: &TokenStream) -> Result<(), (Span, String)> {
    let mut pending = vec![(tokens.clone(), 0, 0)];
    while let Some((stream, brackets, outer_length)) = pending.pop() {
        let tokens = Vec::from_iter(stream);
        let (mut length, mut angles) = (outer_length, 0_usize);
        for (index, token) in tokens.iter().enumerate() {
            length += 1;
            if length > EXPRESSION_TOKENS {
                let limit = format!("the limit of {EXPRESSION_TOKENS} tokens in one expression");
                return Err((token.span(), limit));
            }
            match token {
                TokenTree::Group(_) if brackets == limits::NESTING => {
                    return Err((token.span(), Limit::Nesting.to_string()));
                }
                TokenTree::Group(group) => pending.push((group.stream(), brackets + 1, length)),
                _ if is_mark(token, '<') && !is_shift(&tokens, index) => angles += 1,
                _ if is_mark(token, '>') => angles = angles.saturating_sub(1),
                _ => {}
            }
            if is_mark(token, ',') {
                length = outer_length + angles;
            } else if ends_item(&tokens[..=index], tokens.get(index + 1)) {
                (length, angles) = (outer_length, 0);
            }
        }
    }
    Ok(())
}

fn is_shift(tokens: &[TokenTree], index: usize) -> bool {
    let beside = [index.wrapping_sub(1), index + 1];
    beside.iter().any(|&index| tokens.get(index).is_some_and(|token| is_mark(token, '<')))
}

/// Whether a statement, an item or an attribute ends with `tokens`.
fn ends_item(tokens: &[TokenTree], next: Option<&TokenTree>) -> bool {
    match tokens {
        [.., TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace => {
            next.is_none_or(|next| match next {
                TokenTree::Punct(mark) => mark.as_char() == '#',
                _ => !is_word(next, "else") && !is_word(next, "as"),
            })
        }
        [.., TokenTree::Group(_), hash, TokenTree::Group(_)] => is_mark(hash, '#'),
        [.., last] => is_mark(last, ';'),
        [] => false,
    }
}
