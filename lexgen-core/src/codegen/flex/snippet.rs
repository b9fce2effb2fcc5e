//! The user's Rust, copied with a note of its line on every line, which rustc's errors then show.

use std::ops::Range;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::Parser;

use crate::files::{Diagnostic, Edits, SourceFile};
use crate::frontend::flex::Span;
use crate::frontend::rust_file;

const MUST_BE_RUST: &str = "; to generate a scanner, the code in a `.l` file must be Rust";

pub(super) struct Snippet<'a> {
    file: &'a SourceFile,
    span: Span,
    pub(super) tokens: TokenStream,
    /// In offsets from the start of the snippet, as its tokens have them.
    pub(super) edits: Edits,
}

impl<'a> Snippet<'a> {
    pub(super) fn new(file: &'a SourceFile, span: &Span) -> Result<Self, Vec<Diagnostic>> {
        let text = &file.text[span.clone()];
        let start = span.end - text.trim_start().len();
        let span = start..start + text.trim().len();
        let tokens = rust_file::tokenize(text.trim(), span.start).map_err(|error| vec![error])?;
        Ok(Self { file, span, tokens, edits: Edits::default() })
    }

    pub(super) fn text(&self) -> &'a str {
        &self.file.text[self.span.clone()]
    }

    pub(super) fn error(&self, at: proc_macro2::Span, message: &str) -> Vec<Diagnostic> {
        rust_file::diagnostics(syn::Error::new(at, message), self.span.start)
    }

    /// Parses `tokens`, which are the snippet's own or close to them.
    pub(super) fn parse<P: Parser>(
        &self,
        parser: P,
        tokens: TokenStream,
    ) -> Result<P::Output, Vec<Diagnostic>> {
        let parsed = parser.parse2(tokens);
        parsed.map_err(|error| self.error(error.span(), &format!("{error}{MUST_BE_RUST}")))
    }

    /// The edited code, each line indented by `indent` in place of the margin that all share.
    pub(super) fn finish(mut self, indent: &str) -> String {
        let text = self.text();
        let mut literals = Vec::new();
        collect_literals(self.tokens.clone(), &mut literals);
        let literal_before = |offset: usize| {
            literals[..literals.partition_point(|literal| literal.start < offset)].last()
        };
        let mut breaks: Vec<usize> = text.match_indices('\n').map(|(offset, _)| offset).collect();
        breaks.retain(|&end| literal_before(end).is_none_or(|literal| literal.end <= end));

        let line_after = |end: usize| text[end + 1..].split('\n').next().unwrap_or_default();
        let margin_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let written = breaks.iter().map(|&end| line_after(end)).filter(|l| !l.trim().is_empty());
        let margin = written.map(margin_of).min().unwrap_or(0);
        for &end in breaks.iter().chain([&text.len()]) {
            let line = text[..end].rsplit('\n').next().unwrap_or_default();
            let is_doc = literal_before(end).is_some_and(|literal| {
                literal.end == end && text[literal.start..].starts_with('/')
            });
            let blanks = line.len() - line.trim_end().len();
            if !line.trim().is_empty() && !is_doc {
                let note = format!(" // {}", place(self.file, self.span.start + end));
                self.edits.replace(end - blanks..end, note);
            }
            if end < text.len() {
                let next = line_after(end);
                let (cut, indent) =
                    if next.trim().is_empty() { (next.len(), "") } else { (margin, indent) };
                self.edits.replace(end..end + 1 + cut, format!("\n{indent}"));
            }
        }
        format!("{indent}{}\n", self.edits.apply(text))
    }
}

/// Such as `calc.l:12`.
pub(super) fn place(file: &SourceFile, offset: usize) -> String {
    let name = Path::new(&file.name).file_name().unwrap_or_default().to_string_lossy();
    format!("{}:{}", name.escape_debug(), file.line_of(offset))
}

/// Strings and doc comments, whose text must stay as it is, in order.
fn collect_literals(tokens: TokenStream, literals: &mut Vec<Range<usize>>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => collect_literals(group.stream(), literals),
            TokenTree::Literal(literal) => literals.push(literal.span().byte_range()),
            _ => {}
        }
    }
}
