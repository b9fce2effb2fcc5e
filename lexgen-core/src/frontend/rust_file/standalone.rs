//! What a file needs if it is to hold its own runtime and be committed.

use proc_macro2::{TokenStream, TokenTree};
use syn::spanned::Spanned;

use super::{is_mark, is_word};

/// Blanks the `::` of each `::lexgen`, so that it finds the file's own module. Offsets stay.
pub(crate) fn make_runtime_relative(text: &mut String) {
    let mut pending = vec![text.parse::<TokenStream>().unwrap_or_default()];
    while let Some(tokens) = pending.pop() {
        let tokens = Vec::from_iter(tokens);
        for (index, token) in tokens.iter().enumerate() {
            match (&tokens[..index], token) {
                (_, TokenTree::Group(group)) => pending.push(group.stream()),
                ([before @ .., first, second], _) if is_word(token, "lexgen") => {
                    let continues = before.last().is_some_and(|before| {
                        matches!(before, TokenTree::Ident(word) if word != "use" && word != "mut")
                    });
                    if is_mark(first, ':') && is_mark(second, ':') && !continues {
                        text.replace_range(first.span().byte_range(), " ");
                        text.replace_range(second.span().byte_range(), " ");
                    }
                }
                _ => {}
            }
        }
    }
}

/// `code` as rustfmt will leave it, so that formatting a crate does not make the file stale.
pub(crate) fn shielded_from_rustfmt(code: &str) -> String {
    let Ok(file) = syn::parse_file(code) else { return code.to_owned() };
    let (mut shielded, mut copied) = (String::new(), 0);
    for item in file.items {
        let range = item.span().byte_range();
        shielded += &tidied(&code[copied..range.start]);
        shielded.extend(["#[rustfmt::skip]\n", &code[range.clone()]]);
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
