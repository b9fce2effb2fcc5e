//! The default error of a scanner.

use core::fmt;

use crate::{MODE_STACK_LIMIT, Span};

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
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    span: Span,
}

/// Why some text gave no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches.
    Unmatched,
    /// A callback returned `false`, `None` or an error.
    Rejected,
    /// The last mode was to be popped.
    ModeUnderflow,
    /// A mode was to be pushed on a stack of [`MODE_STACK_LIMIT`] modes.
    ModeOverflow,
    /// The input ended with `more` text pending, as in an unclosed comment.
    Unfinished,
    /// Callbacks gave back their whole match thousands of times in one place.
    Stalled,
}

impl Error {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes that the error covers.
    pub fn span(&self) -> Span {
        self.span.clone()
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
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {:?}", self.kind, self.span)
    }
}

impl core::error::Error for Error {}
