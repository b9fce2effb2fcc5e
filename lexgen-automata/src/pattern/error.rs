//! A mistake in a pattern, and how to show its place.

use std::fmt;
use std::ops::Range;

use super::SourceId;
use crate::limits::Limit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    pub source: SourceId,
    pub text: String,
    /// The bytes of `text` at fault, unless it is the whole.
    pub range: Option<Range<usize>>,
    pub cause: String,
    /// The limit that `cause` is about, for a front end that can name the rule.
    pub limit: Option<Limit>,
}

/// The cause, then the pattern with carets under the fault, as a macro cannot point into a literal.
impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MARGIN: usize = 36;
        f.write_str(&self.cause)?;
        let Some(range) = &self.range else { return Ok(()) };
        let (before, rest) = self.text.split_at(range.start);
        let fault = &rest[..range.len()];

        let (before, rest) = (printable(before), printable(rest));
        let hidden = length(&before).saturating_sub(MARGIN);
        let before = if hidden > 0 { format!("…{}", split(&before, hidden).1) } else { before };
        let carets = length(&printable(fault)).clamp(1, MARGIN);
        let (shown, more) = split(&rest, carets + MARGIN);
        let more = if more.is_empty() { "" } else { "…" };
        let (indent, carets) = (" ".repeat(length(&before)), "^".repeat(carets));
        write!(f, "\n    {before}{shown}{more}\n    {indent}{carets}")
    }
}

fn length(text: &str) -> usize {
    text.chars().count()
}

/// The first `count` characters, and the rest.
fn split(text: &str, count: usize) -> (&str, &str) {
    let mut rest = text.chars();
    for _ in 0..count {
        rest.next();
    }
    text.split_at(text.len() - rest.as_str().len())
}

fn printable(text: &str) -> String {
    let mut printable = String::new();
    for c in text.chars() {
        if c.is_control() { printable += &c.escape_debug().to_string() } else { printable.push(c) }
    }
    printable
}
