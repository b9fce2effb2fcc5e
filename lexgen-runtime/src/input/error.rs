//! Why a stream could not be scanned to its end.

use core::fmt;

/// Why a stream has stopped. Every token that the input before it decides comes first.
///
/// It ends the stream, unless [`can_retry`](Self::can_retry) says otherwise.
#[derive(Debug)]
pub struct StreamError {
    kind: StreamErrorKind,
    offset: usize,
    pub(super) can_retry: bool,
    pub(crate) cause: Option<super::ReadError>,
}

/// The cause of a [`StreamError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// Reading failed. The error's `source` is the `std::io::Error`.
    Io,
    /// The bytes are not UTF-8, and the lexer scans `str`.
    InvalidUtf8,
    /// A token passes the token limit, or its callback bumped to the end of its look-ahead.
    TokenTooLong,
    /// The stream has more bytes than a `usize` can count.
    OffsetOverflow,
}

impl StreamError {
    pub(crate) fn new(kind: StreamErrorKind, offset: usize) -> Self {
        Self { kind, offset, can_retry: false, cause: None }
    }

    /// The cause.
    pub fn kind(&self) -> StreamErrorKind {
        self.kind
    }

    /// The offset of the first byte that could not be read or decoded, or of the long token.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Whether the stream goes on, with nothing lost, when it is asked for its next item.
    ///
    /// That is so for `WouldBlock` and `TimedOut` after `Reader::retryable`.
    pub fn can_retry(&self) -> bool {
        self.can_retry
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.offset;
        match self.kind {
            StreamErrorKind::Io => write!(f, "reading failed at byte {offset}"),
            StreamErrorKind::InvalidUtf8 => write!(f, "invalid UTF-8 at byte {offset}"),
            StreamErrorKind::TokenTooLong => {
                write!(f, "the token at byte {offset} passes the stream's limit")
            }
            StreamErrorKind::OffsetOverflow => write!(f, "offsets overflow after byte {offset}"),
        }
    }
}

impl core::error::Error for StreamError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.cause.as_ref().map(|cause| cause as _)
    }
}
