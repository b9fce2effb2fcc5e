//! An index of lines that follows the edits of its text.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::{Length, LineIndex, push_line_starts, push_marks};
use crate::{ColumnUnit, LineEndings, Position, Span};

/// An edit cannot change how bytes are decoded that are this far from it.
const LONGEST_CHARACTER: usize = 4;

/// A [`LineIndex`] with the endings of the Language Server Protocol, without its text.
#[derive(Clone)]
pub(crate) struct EditedLines {
    line_starts: Vec<usize>,
    marks: Vec<Length>,
}

impl EditedLines {
    pub(crate) fn new(text: &[u8]) -> Self {
        let LineIndex { line_starts, marks, .. } = LineIndex::with_endings(text, LineEndings::Lsp);
        Self { line_starts: line_starts.into_owned(), marks: marks.into_owned() }
    }

    fn index<'a>(&'a self, source: &'a [u8]) -> LineIndex<'a> {
        let (line_starts, marks) = (&self.line_starts[..], &self.marks[..]);
        LineIndex { source, line_starts: Cow::Borrowed(line_starts), marks: Cow::Borrowed(marks) }
    }

    /// Where `offset` is. One past the text, or between CR and LF, is at the end of its line.
    pub(crate) fn position(&self, text: &[u8], offset: usize, unit: ColumnUnit) -> Position {
        let (before, after) = text.split_at(offset.min(text.len()));
        let offset =
            before.len() - usize::from(before.ends_with(b"\r") && after.starts_with(b"\n"));
        self.index(text).position(offset, unit).expect("the offset is within the text")
    }

    /// The offset of `position`, or of the end of the line or the text that it is past.
    pub(crate) fn offset(&self, text: &[u8], position: Position, unit: ColumnUnit) -> usize {
        let index = self.index(text);
        let Some(line) = index.line_span(position.line.max(1)) else { return text.len() };
        let before = index.convert(line.start, ColumnUnit::Bytes, unit);
        let units = before.saturating_add(position.column.saturating_sub(1));
        index.convert(units, unit, ColumnUnit::Bytes).min(line.end)
    }

    /// Follows an edit. `text` is the new text, in which what replaces `old` ends at `new_end`.
    pub(crate) fn edit(&mut self, text: &[u8], old: Span, new_end: usize) {
        if self.marks.is_empty() && !text[old.start..new_end].is_ascii() {
            return *self = Self::new(text);
        }
        let from = old.start.max(1);
        let first = self.line_starts.partition_point(|&start| start < from);
        let after = self.line_starts.partition_point(|&start| start <= old.end);
        for start in &mut self.line_starts[after..] {
            *start = *start - old.end + new_end;
        }
        let mut starts = Vec::new();
        push_line_starts(&mut starts, text, from - 1..new_end, LineEndings::Lsp);
        self.line_starts.splice(first..after, starts);
        if !self.marks.is_empty() {
            self.edit_marks(text, old, new_end);
        }
    }

    /// Counts again between the marks on either side of the edit.
    fn edit_marks(&mut self, text: &[u8], old: Span, new_end: usize) {
        let marks = &mut self.marks;
        let first = marks
            .partition_point(|mark| mark.bytes + LONGEST_CHARACTER <= old.start)
            .saturating_sub(1);
        let after = marks.partition_point(|mark| mark.bytes < old.end + LONGEST_CHARACTER);
        let old_limit = marks.get(after).copied();
        let end = old_limit.map_or(text.len(), |mark| mark.bytes - old.end + new_end);
        let (start, mut between) = (marks[first], Vec::new());
        let limit = push_marks(&mut between, start, &text[start.bytes..end]);
        if let Some(old_limit) = old_limit {
            for mark in &mut marks[after..] {
                mark.bytes = mark.bytes - old_limit.bytes + limit.bytes;
                mark.chars = mark.chars - old_limit.chars + limit.chars;
                mark.utf16 = mark.utf16 - old_limit.utf16 + limit.utf16;
            }
        }
        marks.splice(first..after, between);
    }
}
