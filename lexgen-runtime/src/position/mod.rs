//! Lines and columns: what they count, and how a scanner follows them.

mod located;
mod locator;

use core::fmt;

pub use self::located::Located;
pub(crate) use self::locator::Locator;

/// What ends a line. CRLF is always one ending.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineEndings {
    /// LF and CRLF, as in Rust.
    #[default]
    Lf,
    /// LF, CRLF and a lone CR, as in the Language Server Protocol.
    Lsp,
    /// LF, CRLF, a lone CR, U+2028 and U+2029, as in JavaScript.
    JavaScript,
}

impl LineEndings {
    /// Whether a line starts at `offset`, which is not 0.
    #[inline]
    pub(crate) fn start_line_at(self, text: &[u8], offset: usize) -> bool {
        match text[..offset] {
            [.., b'\n'] => true,
            [.., b'\r'] => self != Self::Lf && text.get(offset) != Some(&b'\n'),
            // U+2028 and U+2029 in UTF-8.
            [.., 0xE2, 0x80, 0xA8 | 0xA9] => self == Self::JavaScript,
            _ => false,
        }
    }
}

/// What a column counts.
///
/// Bytes that are not UTF-8 count as the U+FFFD that `String::from_utf8_lossy` makes of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Bytes.
    Bytes,
    /// Unicode scalar values, as in rustc's messages.
    Chars,
    /// UTF-16 code units, as in JavaScript and the Language Server Protocol.
    Utf16,
}

/// A line and a column, which both count from 1. It displays as `line:column`.
///
/// The Language Server Protocol counts from 0, so subtract 1 from each for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The first line is 1.
    pub line: usize,
    /// The start of a line is 1.
    pub column: usize,
}

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1 };
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The last offset up to `offset` at which a character surely starts, also in text that is not
/// UTF-8.
pub(crate) fn character_start(text: &[u8], offset: usize) -> usize {
    let continues = |at: usize| text[at] & 0xC0 == 0x80;
    // The fourth continuation byte in a row belongs to no character, and so stands alone.
    (offset.saturating_sub(3)..offset + 1).rfind(|&at| !continues(at)).unwrap_or(offset)
}
