//! The lines and columns of a stream's items, which are counted before their text is discarded.

use alloc::boxed::Box;
use core::ops::Range;

use super::{Feed, StreamLexer};
use crate::position::Locator;
use crate::{ColumnUnit, LineEndings, Position, Span};

const NOT_COUNTING: &str = "this stream counts no lines: call `count_lines` on it first";
const TOO_LATE: &str = "a stream must be told how to count lines before it scans anything";

pub(super) struct LineCount {
    pub(super) locator: Locator,
    last_item: Range<Position>,
}

impl LineCount {
    /// Out of line, so that the loop of a stream that counts nothing stays small.
    #[inline(never)]
    pub(super) fn note_item(&mut self, text: &[u8], span: Span) {
        // A report can end at a position that the next byte may change. A copy of the locator finds
        // that one, so that later items are not affected.
        self.last_item = match span.end == text.len() && self.locator.needs_next_byte(text) {
            true => self.locator.clone().range(text, span),
            false => self.locator.range(text, span),
        };
    }
}

impl<T: StreamLexer> Feed<T> {
    /// Makes the stream count lines, and columns in `unit`, for [`location`](Self::location).
    ///
    /// ```
    /// use lexgen::{ColumnUnit, Lexer, stream::Feed};
    ///
    /// #[derive(Lexer)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[regex(r"\w+")]
    ///     Word,
    /// }
    ///
    /// let mut feed = Feed::<Token>::new().count_lines(ColumnUnit::Chars);
    /// feed.push("\n größe ".as_bytes());
    /// assert!(feed.next_token().is_some());
    /// assert_eq!(feed.location().end.to_string(), "2:7");
    /// ```
    ///
    /// # Panics
    ///
    /// If the stream has already scanned some text.
    #[must_use]
    #[track_caller]
    pub fn count_lines(mut self, unit: ColumnUnit) -> Self {
        assert!(self.span().end == 0, "{}", TOO_LATE);
        let last_item = Position::START..Position::START;
        self.progress.lines = Some(Box::new(LineCount { locator: Locator::new(unit), last_item }));
        self
    }

    /// After [`count_lines`](Self::count_lines), chooses what ends a line. By default LF and CRLF
    /// do.
    ///
    /// Where a lone CR ends a line, an item that ends in CR waits for the byte after it.
    ///
    /// # Panics
    ///
    /// If the stream counts no lines, or has already scanned some text.
    #[must_use]
    #[track_caller]
    pub fn with_endings(mut self, endings: LineEndings) -> Self {
        assert!(self.span().end == 0, "{}", TOO_LATE);
        self.progress.lines.as_mut().expect(NOT_COUNTING).locator.set_endings(endings);
        self
    }

    /// Where the last token or lexical error starts and ends, as `LineIndex` would give for the
    /// whole input. Before the first it is the empty range at 1:1. A report that starts before its
    /// token is taken to start with the token, as the stream has let go of the text before.
    ///
    /// # Panics
    ///
    /// Without [`count_lines`](Self::count_lines).
    #[inline]
    #[track_caller]
    pub fn location(&self) -> Range<Position> {
        self.progress.lines.as_ref().expect(NOT_COUNTING).last_item.clone()
    }
}
