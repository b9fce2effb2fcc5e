//! What a file needs if it is to hold its own runtime and be committed.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::files::Edits;
use crate::frontend::rust_file::{is_mark, is_word};

/// `code`, made ready for the runtime to follow it as the module `lexgen`.
pub(crate) fn standalone(code: &str) -> String {
    let (tokens, mut edits) = (code.parse::<TokenStream>().unwrap_or_default(), Edits::default());
    let tokens = Vec::from_iter(tokens);
    shield_from_rustfmt(code, &tokens, &mut edits);
    redirect_paths(code, &tokens, 0, true, &mut edits);
    edits.apply(code).trim_end().to_owned() + "\n"
}

/// Starts each path into `lexgen` with `self::` or `super::`, for tokens `depth` modules down.
///
/// Without that, an inner module could not see the runtime, and an import would be ambiguous in a
/// crate that also depends on it. No path starts directly inside the braces of `use a::{…}`.
fn redirect_paths(
    code: &str,
    tokens: &[TokenTree],
    depth: usize,
    starts_paths: bool,
    edits: &mut Edits,
) {
    for (index, token) in tokens.iter().enumerate() {
        let before = &tokens[..index];
        let colons = before.last_chunk().filter(|&pair| is_separator(pair));
        if let TokenTree::Group(group) = token {
            let is_module = matches!(before, [.., word, _] if is_word(word, "mod"));
            if code[group.span().byte_range()].contains("lexgen") {
                let (inner, depth) =
                    (Vec::from_iter(group.stream()), depth + usize::from(is_module));
                redirect_paths(code, &inner, depth, colons.is_none(), edits);
            }
        } else if starts_paths && is_word(token, "lexgen") {
            let is_root = match colons {
                Some(_) => !ends_in_segment(&before[..index - 2]),
                None => {
                    tokens[index + 1..].first_chunk().is_some_and(is_separator)
                        || before.last().is_some_and(|word| is_word(word, "use"))
                }
            };
            if is_root {
                let start = |token: &TokenTree| token.span().byte_range().start;
                let prefix = if depth == 0 { "self::".to_owned() } else { "super::".repeat(depth) };
                let first = colons.map_or(token, |pair| &pair[0]);
                // In `use::lexgen`, only the colons keep two words apart.
                let touches =
                    colons.and(before[..index.saturating_sub(2)].last()).is_some_and(|word| {
                        matches!(word, TokenTree::Ident(_))
                            && word.span().byte_range().end == start(first)
                    });
                edits.replace(start(first)..start(token), " ".repeat(touches.into()) + &prefix);
            }
        }
    }
}

fn is_separator([first, second]: &[TokenTree; 2]) -> bool {
    matches!(first, TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint)
        && is_mark(first, ':')
        && is_mark(second, ':')
}

/// Whether a `::` after `tokens` continues a path, as after `std` but not after `for` or `'a`.
fn ends_in_segment(tokens: &[TokenTree]) -> bool {
    match tokens {
        [.., quote, _] if is_mark(quote, '\'') => false,
        [.., last] => syn::parse2::<syn::PathSegment>(last.clone().into()).is_ok(),
        [] => false,
    }
}

/// Makes `code` what rustfmt will leave as it is, so that formatting a crate does not make the file
/// stale. Items are told apart by their tokens, as parsing a large scanner takes many seconds.
fn shield_from_rustfmt(code: &str, mut tokens: &[TokenTree], edits: &mut Edits) {
    let range = |token: &TokenTree| token.span().byte_range();
    let mut end = 0;
    while let [hash, bang, _, rest @ ..] = tokens
        && is_mark(hash, '#')
        && is_mark(bang, '!')
    {
        tokens = rest;
    }
    while let Some(first) = tokens.first() {
        let last = (0..tokens.len()).find(|&index| ends_item(&tokens[index..]));
        let (item, rest) = tokens.split_at(last.map_or(tokens.len(), |last| last + 1));
        let (start, item_end) = (range(first).start, range(&item[item.len() - 1]).end);
        let gap = tidied(&code[end..start]);
        // The runtime's module takes the place of an `extern crate lexgen`.
        if matches!(item, [.., kind, name, _] if is_word(kind, "crate") && is_word(name, "lexgen"))
        {
            edits.replace(end..item_end, gap);
        } else {
            edits.replace(end..start, gap + "#[rustfmt::skip]\n");
        }
        (end, tokens) = (item_end, rest);
    }
    let gap = end..code.len();
    edits.replace(gap.clone(), tidied(&code[gap]));
}

/// Whether the first of `tokens` is the last of an item.
fn ends_item(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Group(body), next, ..] if body.delimiter() == Delimiter::Brace => match next {
            TokenTree::Ident(word) => word != "else" && word != "as",
            _ => is_mark(next, '#') || is_mark(next, ':'),
        },
        _ => tokens.first().is_some_and(|token| is_mark(token, ';')),
    }
}

/// The comments between items, with no blanks at the ends of lines and no two empty lines in a row.
fn tidied(gap: &str) -> String {
    let mut tidy = gap.split('\n').map(str::trim_end).collect::<Vec<_>>().join("\n");
    while tidy.contains("\n\n\n") {
        tidy = tidy.replace("\n\n\n", "\n\n");
    }
    if tidy.ends_with('\n') { tidy } else { tidy + "\n" }
}
