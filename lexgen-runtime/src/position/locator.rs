//! Follows offsets through a text, and keeps no index.

use core::convert::TryInto;
use core::ops::Range;

use super::{ColumnUnit, LineEndings, Position, character_start};
use crate::Span;

/// How far past an offset one search for the end of a stretch may read.
const MOST_AHEAD: usize = 256;

/// Gives the positions of offsets, in time that grows with the distance from one to the next.
///
/// It knows one *stretch* of the text, in which each byte is one column of the same line: ASCII
/// without CR or LF. A position in the stretch is one addition, so most tokens are never read.
#[derive(Clone, Debug)]
pub(crate) struct Locator {
    unit: ColumnUnit,
    endings: LineEndings,
    /// The position of the text's first byte.
    origin: Position,
    stretch: Span,
    /// The position of the stretch's start.
    known: Position,
}

impl Locator {
    #[inline]
    pub(crate) fn new(unit: ColumnUnit) -> Self {
        let origin = Position::START;
        Self { unit, endings: LineEndings::Lf, origin, stretch: 0..0, known: origin }
    }

    /// Counts again from the start of the text.
    #[inline]
    pub(crate) fn set_endings(&mut self, endings: LineEndings) {
        (self.endings, self.stretch, self.known) = (endings, 0..0, self.origin);
    }

    /// Where `span` starts and ends.
    #[inline(always)]
    pub(crate) fn range(&mut self, text: &[u8], span: Span) -> Range<Position> {
        let mut start = self.in_stretch(span.start);
        if span.start < self.stretch.start || span.end > self.stretch.end {
            start = self.seek(text, span.start);
            if span.end > self.stretch.end {
                return start..self.seek(text, span.end);
            }
        }
        start..self.in_stretch(span.end)
    }

    /// Follows the text as its first `count` bytes go. A character must start after them.
    pub(crate) fn drop_front(&mut self, text: &[u8], count: usize) {
        self.origin = self.seek(text, count);
        (self.stretch, self.known) = (0..0, self.origin);
    }

    /// Whether one more byte could change the position of the end of `text`.
    pub(crate) fn needs_next_byte(&self, text: &[u8]) -> bool {
        let Some(last) = text.len().checked_sub(1) else { return false };
        let is_cut = || {
            let character = core::str::from_utf8(&text[character_start(text, last)..]);
            character.is_err_and(|error| error.error_len().is_none())
        };
        match text[last] {
            b'\r' => self.endings != LineEndings::Lf,
            _ => self.unit != ColumnUnit::Bytes && is_cut(),
        }
    }

    /// It is of use only for an offset in the stretch.
    #[inline(always)]
    fn in_stretch(&self, offset: usize) -> Position {
        let column = self.known.column.wrapping_add(offset).wrapping_sub(self.stretch.start);
        Position { column, ..self.known }
    }

    /// Moves the stretch to `offset`, or to the start of the character that `offset` is inside.
    #[inline(never)]
    fn seek(&mut self, text: &[u8], offset: usize) -> Position {
        if offset < self.stretch.start {
            self.go_back(text, character_start(text, offset));
        }
        let ahead = &text[..text.len().min(offset.saturating_add(MOST_AHEAD))];
        loop {
            self.stretch.end = end_of_stretch(ahead, self.stretch.end);
            let at = self.stretch.end;
            if offset <= at {
                return self.in_stretch(offset);
            }
            let (before, length) = (self.in_stretch(at), first_length(&text[at..]));
            if offset < at + length {
                let inside = if self.unit == ColumnUnit::Bytes { offset - at } else { 0 };
                return Position { column: before.column + inside, ..before };
            }
            self.stretch = at + length..at + length;
            self.known = match self.endings.start_line_at(text, at + length) {
                true => Position { line: before.line + 1, column: 1 },
                false => Position { column: before.column + self.unit.width(length), ..before },
            };
        }
    }

    /// `target` is the start of a character.
    #[cold]
    fn go_back(&mut self, text: &[u8], target: usize) {
        let starts_line = |&at: &usize| self.endings.start_line_at(text, at);
        let lines = (target + 1..self.stretch.start + 1).filter(starts_line).count();
        let column = match lines {
            0 => self.known.column - self.columns(&text[target..self.stretch.start]),
            _ => match (1..target + 1).rfind(starts_line) {
                Some(line_start) => 1 + self.columns(&text[line_start..target]),
                None => self.origin.column + self.columns(&text[..target]),
            },
        };
        self.known = Position { line: self.known.line - lines, column };
        self.stretch = target..target;
    }

    fn columns(&self, mut text: &[u8]) -> usize {
        let mut columns = 0;
        while !text.is_empty() {
            let length = first_length(text);
            (columns, text) = (columns + self.unit.width(length), &text[length..]);
        }
        columns
    }
}

impl ColumnUnit {
    /// The columns of a character of `length` bytes. Bytes that are not UTF-8 come in at most threes.
    #[inline]
    fn width(self, length: usize) -> usize {
        match self {
            Self::Bytes => length,
            Self::Chars => 1,
            Self::Utf16 => 1 + length / 4,
        }
    }
}

/// The length of the first character, or of the bytes for which one U+FFFD would stand.
#[inline]
fn first_length(text: &[u8]) -> usize {
    if text[0].is_ascii() {
        return 1;
    }
    let chunk = text[..text.len().min(4)].utf8_chunks().next().expect("the text is not empty");
    chunk.valid().chars().next().map_or(chunk.invalid().len(), char::len_utf8)
}

/// The first offset from `at` whose byte is CR, LF or not ASCII, or the end if none is.
#[inline]
fn end_of_stretch(text: &[u8], mut at: usize) -> usize {
    const ONES: u64 = u64::MAX / 0xFF;
    while let Some(word) = text.get(at..at + 8) {
        let word = u64::from_le_bytes(word.try_into().expect("it has eight bytes"));
        // An ASCII byte borrows only if it is equal, so all before the first such byte is exact.
        let equal = |byte: u8| (word ^ (ONES * u64::from(byte))).wrapping_sub(ONES);
        let ends = (word | equal(b'\n') | equal(b'\r')) & (ONES << 7);
        if ends != 0 {
            return at + ends.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while text.get(at).is_some_and(|byte| byte.is_ascii() && !matches!(byte, b'\n' | b'\r')) {
        at += 1;
    }
    at
}
