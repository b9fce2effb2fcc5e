//! The default error of a scanner.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::{BRACKET_LIMIT, MARGIN_LIMIT, MODE_STACK_LIMIT, Span};

/// Text that gave no token. Scanning goes on after it.
///
/// ```
/// use lexgen::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let error = Token::lexer("ab?").find_map(Result::err).unwrap();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::Unmatched, 2..3));
/// assert_eq!(error.to_string(), "no rule matches the text at bytes 2..3");
/// ```
#[derive(Clone)]
// In this order a token of one byte lies over `kind`, so that items are copied field by field.
#[repr(C)]
pub struct Error {
    kind: ErrorKind,
    /// Changes only the message.
    is_byte_order_mark: bool,
    /// The length takes 48 bits, which is more than any text in memory has, to keep items small.
    length_high: u16,
    length_low: u32,
    start: usize,
}

/// Why some text gave no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches.
    Unmatched,
    /// A callback returned `false`, `None` or an error, or reported one.
    Rejected,
    /// The last mode was to be popped.
    ModeUnderflow,
    /// A mode was to be pushed on a stack of [`MODE_STACK_LIMIT`] modes.
    ModeOverflow,
    /// The input ended inside a token, as in an unclosed comment: `more` text was pending, or the
    /// closer of an `until` never came.
    Unfinished,
    /// Callbacks gave back their whole match thousands of times in one place.
    Stalled,
    /// A `.l` scanner with `%option reader` could not read its input, or could not `ECHO`.
    Io,
    /// A match of a `.l` scanner with `%option reader` passes its token limit.
    TokenTooLong,
    /// `yy_include` was called with as many inputs open as there can be.
    IncludeOverflow,
    /// A line's margin neither extends the innermost open margin nor equals an open one.
    Indentation,
    /// A margin passes [`MARGIN_LIMIT`], or a bracket passes [`BRACKET_LIMIT`].
    TooDeep,
}

impl Error {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        let length = (span.end - span.start) as u64;
        let (length_low, length_high) = (length as u32, (length >> 32) as u16);
        Self { start: span.start, length_low, length_high, kind, is_byte_order_mark: false }
    }

    /// As [`Self::new`]. `source` starts the input if `span` does.
    #[inline]
    pub(crate) fn in_source(kind: ErrorKind, span: Span, source: &[u8]) -> Self {
        let is_byte_order_mark = span.start == 0
            && kind == ErrorKind::Unmatched
            && source.starts_with("\u{FEFF}".as_bytes());
        Self { is_byte_order_mark, ..Self::new(kind, span) }
    }

    /// Moves the span, after an edit earlier in the text.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, distance: isize) {
        self.start = self.start.wrapping_add_signed(distance);
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes that the error covers.
    #[inline]
    pub fn span(&self) -> Span {
        let length = (self.length_high as u64) << 32 | self.length_low as u64;
        self.start..self.start + length as usize
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unmatched => f.write_str("no rule matches the text"),
            Self::Rejected => f.write_str("a callback rejected the token"),
            Self::ModeUnderflow => f.write_str("nothing is open for the token to close"),
            Self::ModeOverflow => write!(f, "nesting passes the limit of {MODE_STACK_LIMIT} modes"),
            Self::Unfinished => f.write_str("the input ends inside the token"),
            Self::Stalled => f.write_str("callbacks keep giving back the text"),
            Self::Io => f.write_str("input or output failed"),
            Self::TokenTooLong => f.write_str("the token passes the scanner's limit"),
            Self::IncludeOverflow => f.write_str("includes are nested too deeply"),
            Self::Indentation => f.write_str("the indentation matches no enclosing block"),
            Self::TooDeep => write!(
                f,
                "nesting passes the limit of {BRACKET_LIMIT} brackets or {MARGIN_LIMIT} columns"
            ),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_byte_order_mark {
            write!(f, "no rule matches the byte-order mark (U+FEFF) at bytes {:?}", self.span())
        } else {
            write!(f, "{} at bytes {:?}", self.kind, self.span())
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("kind", &self.kind).field("span", &self.span()).finish()
    }
}

impl PartialEq for Error {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.span() == other.span()
    }
}

impl Eq for Error {}

impl Hash for Error {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind, self.span()).hash(state);
    }
}

impl core::error::Error for Error {}
