//! Types and paths, which are only checked for their outline. rustc checks the rest.

use proc_macro2::{Ident, TokenTree};

use super::tokens::{is_keyword, is_punct, is_word};

/// Whether `tokens`, which hold no group, alternate between names and connectives as a type's do.
///
/// It accepts every type, and refuses what a forgotten comma makes: `State error = Fault`.
pub(crate) fn is_type(tokens: &[TokenTree]) -> bool {
    let (mut angles, mut wants_name, mut in_binder) = (0, true, false);
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        let follows_reference =
            rest.len() < tokens.len() && is_punct(&tokens[tokens.len() - rest.len() - 1], '&');
        rest = after;
        wants_name = match (token.to_string().as_str(), wants_name) {
            (":", _) if matches!(after, [next, ..] if is_punct(next, ':')) => {
                rest = &after[1..];
                true
            }
            ("'", true) if !after.is_empty() => {
                rest = &after[1..];
                follows_reference
            }
            ("<", _) => {
                angles += 1;
                true
            }
            (">", _) if angles > 0 => {
                angles -= 1;
                std::mem::take(&mut in_binder)
            }
            ("for", true) => {
                in_binder = true;
                true
            }
            ("&" | "*" | "?" | "-" | "mut" | "const" | "dyn" | "impl", true) => true,
            // A list of bounds may end in `+`.
            ("+", false) => {
                !matches!(after, [] | [TokenTree::Punct(_)]) && !is_punct(&after[0], ',')
            }
            ("," | "=" | ":" | "as", false) if angles > 0 => true,
            ("!" | "_", true) => false,
            ("true" | "false", true) if angles > 0 => false,
            (_, true) if angles > 0 && matches!(token, TokenTree::Literal(_)) => false,
            (_, true) if is_segment(token) => false,
            _ => return false,
        };
    }
    angles == 0 && !wants_name
}

/// Whether `tokens` are a path without generic arguments.
pub(crate) fn is_path(tokens: &[TokenTree]) -> bool {
    match tokens {
        [before @ .., a, b, last] if is_punct(a, ':') && is_punct(b, ':') => {
            is_segment(last) && (before.is_empty() || is_path(before))
        }
        [only] => is_segment(only),
        _ => false,
    }
}

fn is_segment(token: &TokenTree) -> bool {
    let word = token.to_string();
    matches!(token, TokenTree::Ident(_))
        && (matches!(&*word, "self" | "Self" | "super" | "crate" | "try") || !is_keyword(&word))
}

/// The `Vec` of `std::vec::Vec<u8>`, if the type `tokens` is a path.
pub(crate) fn last_segment(tokens: &[TokenTree]) -> Option<&Ident> {
    let (mut angles, mut last) = (0_usize, None);
    for (index, token) in tokens.iter().enumerate() {
        match token {
            _ if is_punct(token, '<') => angles += 1,
            _ if is_punct(token, '>') && (index == 0 || !is_punct(&tokens[index - 1], '-')) => {
                angles = angles.checked_sub(1)?;
            }
            _ if angles > 0 || is_punct(token, ':') => {}
            TokenTree::Ident(name) if !is_word(token, "dyn") => last = Some(name),
            _ => return None,
        }
    }
    last
}
