//! Changes to a user's code that leave the rest of it as it was written.

use std::ops::Range;

#[derive(Default)]
pub(crate) struct Edits(Vec<(Range<usize>, String)>);

impl Edits {
    pub(crate) fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.0.push((range, text.into()));
    }

    /// Insertions at one place keep their order.
    pub(crate) fn insert(&mut self, offset: usize, text: impl Into<String>) {
        self.replace(offset..offset, text);
    }

    /// An edit inside the range of an earlier one is lost with that range.
    pub(crate) fn apply(mut self, original: &str) -> String {
        self.0.sort_by_key(|(range, _)| (range.start, range.end));
        let mut edited = String::with_capacity(original.len());
        let mut copied = 0;
        for (range, text) in self.0 {
            if range.start >= copied {
                edited += &original[copied..range.start];
                edited += &text;
                copied = range.end;
            }
        }
        edited + &original[copied..]
    }
}
