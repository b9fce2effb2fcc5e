//! A Rust file as rustc can compile it without the derive. Every line keeps its number.

use std::ops::Range;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, UseTree};

use super::{Fate, fate};
use crate::files::Edits;
use crate::frontend::rust_file::{is_mark, is_word};

/// `text` without lexgen's attributes, and with the code that the derive would add to each enum.
pub(crate) fn without_derive(text: &str, enums: &[(DeriveInput, String)], runtime: &str) -> String {
    let runtime = runtime.rsplit("::").next().unwrap_or_default().trim();
    let mut stripper = Stripper { text, edits: Edits::default(), runtime };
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
        stripper.edits.insert(if is_outermost { text.len() } else { end }, format!("\n{code}"));
    }
    stripper.edits.apply(text)
}

struct Stripper<'a> {
    text: &'a str,
    edits: Edits,
    /// The last name in the runtime's path.
    runtime: &'a str,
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
        match fate(attribute) {
            Fate::Kept => {}
            Fate::Dropped => self.disable(range),
            Fate::Derives(others) => {
                let written = others.iter().map(|path| &self.text[path.span().byte_range()]);
                let others = Vec::from_iter(written).join(", ");
                let breaks: String = self.text[range.clone()].matches('\n').collect();
                self.edits.replace(range, format!("{breaks}#[derive({others})]"));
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

    /// Keeps each import of `Lexer` from being unused, now that no derive names it.
    fn imports(&mut self, tokens: &[TokenTree]) {
        for (index, token) in tokens.iter().enumerate() {
            if let TokenTree::Group(group) = token {
                self.imports(&Vec::from_iter(group.stream()));
            } else if is_word(token, "use")
                && let Some(length) = tokens[index..].iter().position(|end| is_mark(end, ';'))
                && let item = tokens[index..=index + length].iter().cloned().collect()
                && let Ok(item) = syn::parse2::<syn::ItemUse>(item)
                && let Some((parent, name)) = import_of_lexer(&item.tree, None)
            {
                let start = match &tokens[..index] {
                    [.., word] if is_word(word, "pub") => index - 1,
                    [.., word, _] if is_word(word, "pub") => index - 2,
                    _ => index,
                };
                let has_attribute = matches!(&tokens[..start], [.., hash, TokenTree::Group(group)]
                    if is_mark(hash, '#') && group.delimiter() == Delimiter::Bracket);
                // A use of the trait suits a crate that forbids `unused_imports`. But the name might
                // be something else if it is not the runtime's, or be absent under a `cfg`.
                if parent.is_some_and(|parent| parent == self.runtime)
                    && name != "_"
                    && !has_attribute
                {
                    let usage =
                        format!(" const _: () = {{ fn _use<'s>(_: impl {name}<'s>) {{}} }};");
                    self.edits.insert(item.semi_token.span.byte_range().end, usage);
                } else {
                    let start = tokens[start].span().byte_range().start;
                    self.edits.insert(start, "#[allow(unused_imports)] ");
                }
            }
        }
    }
}

/// If `tree` imports a `Lexer`, the module that it comes from and the name that it gets.
fn import_of_lexer<'a>(
    tree: &'a UseTree,
    parent: Option<&'a Ident>,
) -> Option<(Option<&'a Ident>, &'a Ident)> {
    match tree {
        UseTree::Path(path) => import_of_lexer(&path.tree, Some(&path.ident)),
        UseTree::Group(group) => group.items.iter().find_map(|tree| import_of_lexer(tree, parent)),
        UseTree::Name(name) if name.ident == "Lexer" => Some((parent, &name.ident)),
        UseTree::Rename(name) if name.ident == "Lexer" => Some((parent, &name.rename)),
        _ => None,
    }
}
