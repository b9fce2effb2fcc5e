//! What a file needs if it is to hold its own runtime and be committed.

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::Item;
use syn::spanned::Spanned;

use crate::files::Edits;
use crate::frontend::rust_file::{is_mark, is_word};

/// `code`, made ready for the runtime to follow it as the module `lexgen`.
pub(crate) fn standalone(code: &str) -> String {
    let mut edits = Edits::default();
    redirect_paths(code.parse().unwrap_or_default(), 0, true, &mut edits);
    shielded_from_rustfmt(&edits.apply(code))
}

/// Starts each path into `lexgen` with `self::` or `super::`, for tokens `depth` modules down.
///
/// Without that, an inner module could not see the runtime, and an import would be ambiguous in a
/// crate that also depends on it. No path starts directly inside the braces of `use a::{…}`.
fn redirect_paths(tokens: TokenStream, depth: usize, starts_paths: bool, edits: &mut Edits) {
    let tokens = Vec::from_iter(tokens);
    for (index, token) in tokens.iter().enumerate() {
        let before = &tokens[..index];
        let colons = before.last_chunk().filter(|&pair| is_separator(pair));
        if let TokenTree::Group(group) = token {
            let is_module = matches!(before, [.., word, _] if is_word(word, "mod"));
            redirect_paths(group.stream(), depth + usize::from(is_module), colons.is_none(), edits);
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

/// `code` as rustfmt will leave it, so that formatting a crate does not make the file stale.
fn shielded_from_rustfmt(code: &str) -> String {
    let Ok(file) = syn::parse_file(code) else { return code.to_owned() };
    let (mut shielded, mut copied) = (String::new(), 0);
    for item in file.items {
        let range = item.span().byte_range();
        shielded += &tidied(&code[copied..range.start]);
        // The runtime's module takes the place of an `extern crate lexgen`.
        if !matches!(&item, Item::ExternCrate(item) if item.ident == "lexgen" && item.rename.is_none())
        {
            shielded.extend(["#[rustfmt::skip]\n", &code[range.clone()]]);
        }
        copied = range.end;
    }
    (shielded + &tidied(&code[copied..])).trim_end().to_owned() + "\n"
}

/// The comments between items, with no blanks at the ends of lines and no two empty lines in a row.
fn tidied(gap: &str) -> String {
    let mut tidy = gap.split('\n').map(str::trim_end).collect::<Vec<_>>().join("\n");
    while tidy.contains("\n\n\n") {
        tidy = tidy.replace("\n\n\n", "\n\n");
    }
    if tidy.ends_with('\n') { tidy } else { tidy + "\n" }
}
