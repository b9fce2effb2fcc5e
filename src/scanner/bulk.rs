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
        let mut count = 0;
        for (token, span) in tokens.iter_mut().zip(spans) {
            match self.next() {
                Some(Ok(next)) => (*token, *span) = (next, self.span()),
                Some(Err(error)) => return Filled { count, error: Some(error) },
                None => break,
            }
            count += 1;
        }
        Filled { count, error: None }
    }
}
