//! Finds `(?&name)` in a pattern, which regex-syntax does not know.

use std::ops::Range;

use regex_syntax::ast::Span;

/// A pattern that regex-syntax can parse: `(?&ab)` has become `(____)`, so offsets still hold.
pub(super) struct Masked<'a> {
    pub(super) text: String,
    pub(super) references: Vec<(Range<usize>, &'a str)>,
}

impl<'a> Masked<'a> {
    pub(super) fn new(pattern: &'a str) -> Self {
        let mut masked = Self { text: pattern.to_owned(), references: Vec::new() };
        for (start, opening) in pattern.match_indices("(?&") {
            let backslashes = start - pattern[..start].trim_end_matches('\\').len();
            let rest = &pattern[start + opening.len()..];
            let length =
                rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
            if backslashes.is_multiple_of(2) && length > 0 && rest[length..].starts_with(')') {
                let range = start..start + opening.len() + length + 1;
                masked
                    .text
                    .replace_range(range.start + 1..range.end - 1, &"_".repeat(range.len() - 2));
                masked.references.push((range, &rest[..length]));
            }
        }
        masked
    }

    /// The first reference that starts inside `span`.
    pub(super) fn reference_in(&self, span: &Span) -> Option<&(Range<usize>, &'a str)> {
        let index = self.references.partition_point(|(range, _)| range.start < span.start.offset);
        self.references.get(index).filter(|(range, _)| range.start < span.end.offset)
    }
}
