//! Many tokens in one call.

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
        let mut count = 0;
        loop {
            count += self.fill_predicted(&mut tokens[count..], &mut spans[count..]);
            match if count < room { self.next() } else { None } {
                Some(Ok(token)) => (tokens[count], spans[count]) = (token, self.span()),
                Some(Err(error)) => return Filled { count, error: Some(error) },
                None => return Filled { count, error: None },
            }
            count += 1;
        }
    }

    /// Writes the plain tokens that are predicted next, and returns how many there are.
    #[inline(always)]
    fn fill_predicted(&mut self, tokens: &mut [T], spans: &mut [Span]) -> usize {
        let (room, base, extras) = (tokens.len().min(spans.len()), self.base, &mut self.extras);
        self.cursor.fold_predicted(room, 0, |count, token: T, span| {
            T::__on_token(extras, &token);
            (tokens[count], spans[count]) = (token, base + span.start..base + span.end);
            count + 1
        })
    }

    /// `fold` over each item and its span.
    #[inline]
    pub(super) fn fold_spanned<B>(
        mut self,
        mut folded: B,
        mut add: impl FnMut(B, Result<T, T::Error>, Span) -> B,
    ) -> B {
        loop {
            let (base, extras) = (self.base, &mut self.extras);
            folded = self.cursor.fold_predicted(usize::MAX, folded, |folded, token: T, span| {
                T::__on_token(extras, &token);
                add(folded, Ok(token), base + span.start..base + span.end)
            });
            let Some(item) = self.next() else { return folded };
            folded = add(folded, item, self.span());
        }
    }
}
