//! Many tokens in one call.

use crate::engine::Cursor;
use crate::{Lexer, Scanner, Span};

/// What [`Scanner::fill`] did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Filled<E> {
    /// How many tokens and spans it wrote.
    pub count: usize,
    /// The error that came after them, if one did. [`Scanner::span`] is then the error's.
    pub error: Option<E>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Writes tokens and their spans until a buffer is full, an error comes or the input ends.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let (mut tokens, mut spans) = ([Token::Word; 64], [const { 0..0 }; 64]);
    /// let filled = Token::lexer("to be").fill(&mut tokens, &mut spans);
    /// assert_eq!((&spans[..filled.count], filled.error), (&[0..2, 3..5][..], None));
    /// ```
    pub fn fill(&mut self, tokens: &mut [T], spans: &mut [Span]) -> Filled<T::Error> {
        let room = tokens.len().min(spans.len());
        let (tokens, spans) = (&mut tokens[..room], &mut spans[..room]);
        let (base, mut count) = (self.base, 0);
        loop {
            let Cursor { speculation, place, .. } = &mut self.cursor;
            let extras = &mut self.extras;
            count = speculation.take_while(&mut place.span, count, |count, action, span| {
                let Some(token) = T::plain(action).filter(|_| count < room) else {
                    return Err(count);
                };
                T::__on_token(extras, &token);
                (tokens[count], spans[count]) = (token, base + span.start..base + span.end);
                Ok(count + 1)
            });
            match if count < room { self.next() } else { None } {
                Some(Ok(token)) => (tokens[count], spans[count]) = (token, self.span()),
                Some(Err(error)) => return Filled { count, error: Some(error) },
                None => return Filled { count, error: None },
            }
            count += 1;
        }
    }

    /// `fold` over each item and its span. Over predicted tokens, the place stays in registers.
    #[inline]
    pub(super) fn fold_spanned<B>(
        mut self,
        mut folded: B,
        mut add: impl FnMut(B, Result<T, T::Error>, Span) -> B,
    ) -> B {
        let base = self.base;
        loop {
            let Cursor { speculation, place, .. } = &mut self.cursor;
            let extras = &mut self.extras;
            folded = speculation.take_while(&mut place.span, folded, |folded, action, span| {
                let Some(token) = T::plain(action) else { return Err(folded) };
                T::__on_token(extras, &token);
                Ok(add(folded, Ok(token), base + span.start..base + span.end))
            });
            let Some(item) = self.next() else { return folded };
            folded = add(folded, item, self.span());
        }
    }
}
