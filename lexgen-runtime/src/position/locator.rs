//! Follows offsets through a text, and keeps no index.

use core::ops::Range;

use super::{ColumnUnit, LineEndings, Position, character_start};
use crate::Span;
use crate::kernels::{RunKernel, Runs};
use crate::tables::Run;

/// How far past an offset one search for the end of a stretch may read.
const MOST_AHEAD: usize = 256;

/// The bytes of a stretch.
const STRETCH: Run<&[u8]> = Run {
    members: &{
        let mut members = [0; 256];
        let mut byte = 0_u8;
        while byte.is_ascii() {
            members[byte as usize] = (byte != b'\n' && byte != b'\r') as u8;
            byte += 1;
        }
        members
    },
    ranges: b"\n\n\r\r\x80\xFF",
    inverted: true,
};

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
        if span.start < self.stretch.start || span.end > self.stretch.end {
            let start = self.seek(text, span.start);
            if span.end > self.stretch.end {
                return start..self.seek(text, span.end);
            }
        }
        self.in_stretch(span.start)..self.in_stretch(span.end)
    }

    /// Adjusts for discarding the text's first `count` bytes. A character must start after them.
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

    #[inline]
    fn in_stretch(&self, offset: usize) -> Position {
        Position { column: self.known.column + (offset - self.stretch.start), ..self.known }
    }

    /// Moves the stretch to `offset`, or to the start of the character that `offset` is inside.
    #[inline(never)]
    fn seek(&mut self, text: &[u8], offset: usize) -> Position {
        if offset < self.stretch.start {
            self.go_back(text, character_start(text, offset));
        }
        let ahead = &text[..text.len().min(offset.saturating_add(MOST_AHEAD))];
        while self.stretch.end < offset {
            let mut at = self.stretch.end;
            let Position { mut line, mut column } = self.in_stretch(at);
            if text[at] == b'\n' {
                (at, line, column) = (at + 1, line + 1, 1);
            }
            while at < offset && STRETCH.members[usize::from(text[at])] == 0 {
                let length = first_length(&text[at..]);
                if offset < at + length {
                    (self.stretch, self.known) = (at..at, Position { line, column });
                    let inside = if self.unit == ColumnUnit::Bytes { offset - at } else { 0 };
                    return Position { line, column: column + inside };
                }
                at += length;
                (line, column) = match length != 2 && self.endings.start_line_at(text, at) {
                    true => (line + 1, 1),
                    false => (line, column + self.unit.width(length)),
                };
            }
            self.known = Position { line, column };
            self.stretch = at..Runs::pass(&STRETCH, ahead, at);
        }
        self.in_stretch(offset)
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
    /// The columns of a character of `length` bytes. An invalid sequence has at most three bytes.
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
#[inline(always)]
fn first_length(text: &[u8]) -> usize {
    match text {
        [0..=0x7F, ..] => 1,
        [0xC2..=0xDF, 0x80..=0xBF, ..] => 2,
        [0xE1..=0xEC, 0x80..=0xBF, 0x80..=0xBF, ..] => 3,
        _ => rare_length(text),
    }
}

fn rare_length(text: &[u8]) -> usize {
    let chunk = text[..text.len().min(4)].utf8_chunks().next().expect("the text is not empty");
    chunk.valid().chars().next().map_or(chunk.invalid().len(), char::len_utf8)
}
