//! A scanner's items with their lines and columns.

use core::ops::Range;

use crate::engine::Reads;
use crate::{ColumnUnit, Lexer, Located, Position, Scanner, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// An iterator over each item with the line and column at which it starts and ends.
    ///
    /// These are the positions that `LineIndex` gives for the item's span in
    /// [`source`](Self::source), and nothing is allocated. [`Located::with_endings`] chooses what
    /// ends a line.
    ///
    /// ```
    /// use lexgen::{ColumnUnit, Lexer};
    ///
    /// #[derive(Lexer)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[regex(r"\w+")]
    ///     Word,
    /// }
    ///
    /// let (_, place) = Token::lexer("one\r\n größe").located(ColumnUnit::Chars).last().unwrap();
    /// assert_eq!(format!("{}-{}", place.start, place.end), "2:2-2:7");
    /// ```
    #[inline]
    pub fn located(self, unit: ColumnUnit) -> Located<Self> {
        self.note(Reads::EVERYTHING);
        Located::new(self, unit)
    }

    #[inline(always)]
    fn span_in_source(&self) -> Span {
        match T::HAS_QUEUE {
            true => {
                self.queue.get().span_within(self.cursor.span(), self.base, 0..self.bytes().len())
            }
            false => self.cursor.span(),
        }
    }
}

impl<'s, T: Lexer<'s>> Iterator for Located<Scanner<'s, T>> {
    type Item = (Result<T, T::Error>, Range<Position>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.scanner.next()?;
        Some((item, self.locator.range(self.scanner.bytes(), self.scanner.span_in_source())))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut add: F) -> B {
        let Self { scanner, mut locator } = self;
        let (text, base) = (scanner.bytes(), scanner.base);
        scanner.fold_spanned(start, |folded, item, span| {
            // The span of a report can be anywhere.
            let cut = |offset: usize| match T::HAS_QUEUE {
                true => offset.saturating_sub(base).min(text.len()),
                false => offset - base,
            };
            add(folded, (item, locator.range(text, cut(span.start)..cut(span.end))))
        })
    }
}
