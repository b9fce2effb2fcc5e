//! Lines and columns for byte offsets.

mod edited;
#[cfg(test)]
mod tests;

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::{fmt, iter};

pub(crate) use self::edited::EditedLines;
use crate::{ColumnUnit, LineEndings, Position, Span};

/// About the bytes between marks, and so the most that one count decodes.
const MARK_SPACING: usize = 128;

/// Finds the line and column of any offset in a text.
///
/// Making one takes linear time. A look-up takes logarithmic time, however long the line is. For
/// the position of every token, [`Scanner::located`](crate::Scanner::located) is faster.
///
/// A line ends with LF or CRLF, unless the index is made by [`with_endings`](Self::with_endings).
/// A tab is an ordinary character.
///
/// ```
/// use lexgen::{ColumnUnit, Lexer, LineIndex};
///
/// #[derive(Lexer)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let source = "one\r\ngröße ?\r\n";
/// let error = Token::lexer(source).find_map(Result::err).unwrap();
///
/// let lines = LineIndex::new(source);
/// let position = lines.position(error.span().start, ColumnUnit::Chars).unwrap();
/// assert_eq!(position.to_string(), "2:7");
/// assert_eq!(&source[lines.line_span(position.line).unwrap()], "größe ?");
/// ```
#[derive(Clone)]
pub struct LineIndex<'s> {
    source: &'s [u8],
    line_starts: Cow<'s, [usize]>,
    /// Counts from the start of the text to some of its characters. Empty if it is all ASCII.
    marks: Cow<'s, [Length]>,
}

impl<'s> LineIndex<'s> {
    /// Indexes a string or bytes.
    pub fn new<S: AsRef<[u8]> + ?Sized>(source: &'s S) -> Self {
        Self::with_endings(source, LineEndings::Lf)
    }

    /// Indexes a string or bytes whose lines end as `endings` says.
    ///
    /// ```
    /// use lexgen::{LineEndings, LineIndex};
    ///
    /// let source = "a\r\nb\rc\u{2028}d";
    /// assert_eq!(LineIndex::new(source).line_count(), 2);
    /// assert_eq!(LineIndex::with_endings(source, LineEndings::Lsp).line_count(), 3);
    /// assert_eq!(LineIndex::with_endings(source, LineEndings::JavaScript).line_count(), 4);
    /// ```
    pub fn with_endings<S: AsRef<[u8]> + ?Sized>(source: &'s S, endings: LineEndings) -> Self {
        let source = source.as_ref();
        let mut line_starts = vec![0];
        push_line_starts(&mut line_starts, source, 0..source.len(), endings);
        let mut marks = Vec::new();
        if !source.is_ascii() {
            push_marks(&mut marks, Length::default(), source);
        }
        Self { source, line_starts: Cow::Owned(line_starts), marks: Cow::Owned(marks) }
    }

    /// Where `offset` is, or `None` if it is past the end. The end itself has a position.
    ///
    /// Unless the unit is bytes, an offset inside a character has that character's column.
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Option<Position> {
        if offset > self.source.len() {
            return None;
        }
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let units_before = |offset| self.convert(offset, ColumnUnit::Bytes, unit);
        let column = units_before(offset) - units_before(self.line_starts[line - 1]) + 1;
        Some(Position { line, column })
    }

    /// Where `span` starts and ends, or `None` if it is reversed or passes the end.
    ///
    /// ```
    /// use lexgen::{ColumnUnit, LineIndex, Position};
    ///
    /// let lines = LineIndex::new("a🦀b");
    /// let at = |column| Position { line: 1, column };
    /// assert_eq!(lines.range(1..5, ColumnUnit::Bytes), Some(at(2)..at(6)));
    /// assert_eq!(lines.range(1..5, ColumnUnit::Chars), Some(at(2)..at(3)));
    /// assert_eq!(lines.range(1..5, ColumnUnit::Utf16), Some(at(2)..at(4)));
    /// assert_eq!(lines.range(1..9, ColumnUnit::Chars), None);
    /// ```
    pub fn range(&self, span: Span, unit: ColumnUnit) -> Option<Range<Position>> {
        if span.start > span.end {
            return None;
        }
        Some(self.position(span.start, unit)?..self.position(span.end, unit)?)
    }

    /// The first offset that has this position, or `None` if none has.
    ///
    /// ```
    /// use lexgen::{ColumnUnit, LineIndex, Position};
    ///
    /// let lines = LineIndex::new("a\n🦀b");
    /// assert_eq!(lines.offset(Position { line: 2, column: 3 }, ColumnUnit::Utf16), Some(6));
    /// assert_eq!(lines.offset(Position { line: 1, column: 3 }, ColumnUnit::Utf16), None);
    /// ```
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> Option<usize> {
        let line_start = *self.line_starts.get(position.line.checked_sub(1)?)?;
        let units = self.convert(line_start, ColumnUnit::Bytes, unit);
        let units = units.checked_add(position.column.checked_sub(1)?)?;
        let offset = self.convert(units, unit, ColumnUnit::Bytes);
        (self.position(offset, unit)? == position).then_some(offset)
    }

    /// The bytes of a line without its ending, or `None` if there is no such line.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let Some(&next) = self.line_starts.get(line) else { return Some(start..self.source.len()) };
        let ending = match self.source[start..next] {
            [.., b'\r', b'\n'] => 2,
            [.., b'\r' | b'\n'] => 1,
            _ => '\u{2028}'.len_utf8(),
        };
        Some(start..next - ending)
    }

    /// The number of the last line. It is an empty one if nothing follows the last ending.
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// Converts an offset of `count` in the unit `from` to the unit `to`, rounded down to a
    /// character.
    fn convert(&self, count: usize, from: ColumnUnit, to: ColumnUnit) -> usize {
        if from == to || self.marks.is_empty() {
            return count;
        }
        let fits = |length: &Length| length.get(from) <= count;
        let next = self.marks.partition_point(fits);
        let mark = self.marks[next - 1];
        let end = self.marks.get(next).map_or(self.source.len(), |next| next.bytes);
        let boundaries = boundaries(mark, &self.source[mark.bytes..end]);
        boundaries.take_while(fits).last().unwrap_or(mark).get(to)
    }
}

/// The length of some text in every unit.
#[derive(Clone, Copy, Default)]
struct Length {
    bytes: usize,
    chars: usize,
    utf16: usize,
}

impl Length {
    fn get(self, unit: ColumnUnit) -> usize {
        match unit {
            ColumnUnit::Bytes => self.bytes,
            ColumnUnit::Chars => self.chars,
            ColumnUnit::Utf16 => self.utf16,
        }
    }
}

/// Adds the start of each line that follows one of the bytes of `text` in `span`.
fn push_line_starts(starts: &mut Vec<usize>, text: &[u8], span: Span, endings: LineEndings) {
    let (words, rest) = text[span.clone()].as_chunks::<8>();
    let each = |byte| u64::from_le_bytes([byte; 8]);
    for (&word, first) in words.iter().zip((span.start + 1..).step_by(8)) {
        // It sets the high bit of each byte that is `byte`, and may set those of later ones.
        let find =
            |word: u64, byte| (word ^ each(byte)).wrapping_sub(each(1)) & !(word ^ each(byte));
        let word = u64::from_le_bytes(word);
        // JavaScript's other endings are not ASCII.
        let separators = if endings == LineEndings::JavaScript { word } else { 0 };
        let mut found = (find(word, b'\n') | find(word, b'\r') | separators) & each(0x80);
        while found != 0 {
            let at = first + found.trailing_zeros() as usize / 8;
            starts.extend(endings.start_line_at(text, at).then_some(at));
            found &= found - 1;
        }
    }
    starts.extend(
        (span.end - rest.len() + 1..span.end + 1).filter(|&at| endings.start_line_at(text, at)),
    );
}

/// Adds marks for `text`, which comes after `length`, and returns the length at its end.
fn push_marks(marks: &mut Vec<Length>, mut length: Length, mut text: &[u8]) -> Length {
    while !text.is_empty() {
        marks.push(length);
        let cut = text.len().min(MARK_SPACING);
        let continuing = text[cut..].iter().take(3).take_while(|&&byte| byte & 0xC0 == 0x80);
        let (piece, rest) = text.split_at(cut + continuing.count());
        let (Length { bytes, chars, utf16 }, count) = (length, piece.len());
        length = match piece.is_ascii() {
            true => Length { bytes: bytes + count, chars: chars + count, utf16: utf16 + count },
            false => boundaries(length, piece).last().unwrap_or(length),
        };
        text = rest;
    }
    length
}

/// `start`, and then what it has grown to after each character of `text`.
fn boundaries(start: Length, text: &[u8]) -> impl Iterator<Item = Length> {
    let widths = text.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|c| (c.len_utf8(), c.len_utf16()));
        let invalid = chunk.invalid().len();
        valid.chain((invalid > 0).then_some((invalid, 1)))
    });
    iter::once(start).chain(widths.scan(start, |length, (bytes, utf16)| {
        length.bytes += bytes;
        length.chars += 1;
        length.utf16 += utf16;
        Some(*length)
    }))
}

impl fmt::Debug for LineIndex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineIndex").field("line_count", &self.line_count()).finish_non_exhaustive()
    }
}
