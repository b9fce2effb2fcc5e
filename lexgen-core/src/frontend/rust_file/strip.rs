//! A Rust file as rustc can compile it without the derive. Every line keeps its number.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Path, Token};

use super::{is_mark, is_word};
use crate::files::Edits;

/// `text` without lexgen's attributes, and with the code that the derive would add to each enum.
///
/// With `has_own_runtime`, the file will hold a module `lexgen`, which inner modules must see.
pub(crate) fn without_derive(
    text: &str,
    enums: &[(DeriveInput, String)],
    has_own_runtime: bool,
) -> String {
    let mut stripper = Stripper { text, edits: Edits::default(), has_own_runtime };
    let tokens = Vec::from_iter(text.parse::<TokenStream>().unwrap_or_default());
    stripper.inner_attributes(&tokens);
    stripper.imports(&tokens);
    for (input, code) in enums {
        let Data::Enum(data) = &input.data else { continue };
        let on_variants = data.variants.iter().flat_map(|variant| &variant.attrs);
        input.attrs.iter().chain(on_variants).for_each(|attribute| stripper.attribute(attribute));

        // The code goes last in the enum's scope, where it moves no line that matters.
        let end = input.span().byte_range().end;
        let is_outermost = tokens.iter().any(|token| token.span().byte_range().end == end);
        let code = conditional(code, input, text);
        stripper.edits.insert(if is_outermost { text.len() } else { end }, format!("\n{code}"));
    }
    stripper.edits.apply(text)
}

/// `code` with the enum's own `cfg` attributes on each of its items.
fn conditional(code: &str, input: &DeriveInput, text: &str) -> String {
    let conditions = input.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let conditions: String = conditions.map(|cfg| &text[cfg.span().byte_range()]).collect();
    let mut edits = Edits::default();
    if !conditions.is_empty() {
        for item in syn::parse_file(code).map(|file| file.items).unwrap_or_default() {
            edits.insert(item.span().byte_range().start, format!("{conditions}\n"));
        }
    }
    edits.apply(code)
}

struct Stripper<'a> {
    text: &'a str,
    edits: Edits,
    has_own_runtime: bool,
}

impl Stripper<'_> {
    fn ends_line(&self, offset: usize) -> bool {
        self.text[offset..].trim_start_matches([' ', '\t']).starts_with('\n')
    }

    fn blank(&mut self, range: Range<usize>) {
        let is_alone = self.ends_line(range.end);
        let before = self.text[..range.start].trim_end_matches([' ', '\t']);
        let start = if is_alone { before.len() } else { range.start };
        let breaks: String = self.text[range.clone()].matches('\n').collect();
        self.edits.replace(start..range.end, breaks);
    }

    /// Turns an attribute into a comment if it has its line to itself, for those who read the file.
    fn disable(&mut self, range: Range<usize>) {
        let written = &self.text[range.clone()];
        if self.ends_line(range.end) && !written.contains('\n') {
            self.edits.insert(range.start, "// ");
        } else {
            self.blank(range);
        }
    }

    fn attribute(&mut self, attribute: &Attribute) {
        let range = attribute.span().byte_range();
        if ["lexer", "token", "regex"].iter().any(|ours| attribute.path().is_ident(ours)) {
            self.disable(range);
        } else if attribute.path().is_ident("derive")
            && let Ok(paths) =
                attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated)
        {
            let is_ours = |path: &&Path| path.segments.last().is_some_and(|s| s.ident == "Lexer");
            let kept = paths.iter().filter(|path| !is_ours(path));
            let kept: Vec<&str> = kept.map(|path| &self.text[path.span().byte_range()]).collect();
            let breaks: String = self.text[range.clone()].matches('\n').collect();
            if kept.is_empty() {
                self.disable(range);
            } else {
                self.edits.replace(range, format!("{breaks}#[derive({})]", kept.join(", ")));
            }
        }
    }

    /// `include!` allows no `#![…]` and no `//!`.
    fn inner_attributes(&mut self, mut tokens: &[TokenTree]) {
        while let [hash, bang, body, rest @ ..] = tokens
            && is_mark(hash, '#')
            && is_mark(bang, '!')
        {
            self.disable(hash.span().byte_range().start..body.span().byte_range().end);
            tokens = rest;
        }
    }

    /// Keeps `use lexgen::Lexer` from being unused, or unresolved in an inner module.
    fn imports(&mut self, tokens: &[TokenTree]) {
        for (index, token) in tokens.iter().enumerate() {
            let start = token.span().byte_range().start;
            match (&tokens[..index], token) {
                (before, _) if is_word(token, "use") && starts_item(before) => {
                    let path = self.text[start..].split(';').next().unwrap_or_default();
                    if path.contains("Lexer") {
                        self.edits.insert(start, "#[allow(unused_imports)] ");
                    }
                }
                (before, TokenTree::Group(group)) => {
                    let is_module = matches!(before, [.., word, _] if is_word(word, "mod"));
                    if self.has_own_runtime && is_module && group.delimiter() == Delimiter::Brace {
                        let end = group.span_close().byte_range().start;
                        self.edits.insert(end, "#[allow(unused_imports)] use super::lexgen; ");
                    }
                    self.imports(&Vec::from_iter(group.stream()));
                }
                _ => {}
            }
        }
    }
}

fn starts_item(before: &[TokenTree]) -> bool {
    match before.last() {
        Some(TokenTree::Group(group)) => group.delimiter() != Delimiter::Parenthesis,
        Some(other) => is_mark(other, ';'),
        None => true,
    }
}
