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

/// The cause, over a line of the pattern with carets. A macro cannot point inside a literal.
impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MARGIN: usize = 36;
        f.write_str(&self.cause)?;
        let Some(range) = &self.range else { return Ok(()) };
        let (before, rest) = self.text.split_at(range.start);
        let (fault, after) = rest.split_at(range.len());

        let mut before = printable(before);
        if before.len() > MARGIN {
            before.splice(..before.len() - MARGIN, ['…']);
        }
        let carets = printable(fault).len().clamp(1, MARGIN);
        let mut rest = [printable(fault), printable(after)].concat();
        if rest.len() > carets + MARGIN {
            rest.splice(carets + MARGIN.., ['…']);
        }
        let line = String::from_iter(before.iter().chain(&rest));
        write!(f, "\n    {line}\n    {}{}", " ".repeat(before.len()), "^".repeat(carets))
    }
}

fn printable(text: &str) -> Vec<char> {
    let mut printable = Vec::new();
    for c in text.chars() {
        if c.is_control() { printable.extend(c.escape_debug()) } else { printable.push(c) }
    }
    printable
}
