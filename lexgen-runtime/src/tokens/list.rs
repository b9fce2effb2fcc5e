//! The token list.

use alloc::vec::Vec;
use core::fmt;

use super::Cursor;
use super::brackets::Brackets;
use super::spans::Spans;
use super::splice::{Splice, splice};
use crate::{Error, Span};

/// The tokens of an input, with its trivia, errors and brackets, from
/// [`Scanner::collect_list`](crate::Scanner::collect_list).
///
/// It borrows the input only if its tokens do. A token's span takes eight bytes.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+", brackets(Open, Close))]
/// enum Token {
///     #[token("(")]
///     Open,
///     #[token(")")]
///     Close,
///     #[regex(";.*")]
///     #[lexer(trivia)]
///     Comment,
/// }
///
/// let list = Token::lexer("( ; why\n) ?").collect_list();
/// assert_eq!(list.tokens(), [Token::Open, Token::Close]);
/// assert_eq!((list.span(1), list.partner(1)), (8..9, Some(0)));
/// assert_eq!(Vec::from_iter(list.trivia(1)), [(&Token::Comment, 2..7)]);
/// assert_eq!(list.errors()[0].1, 10..11);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct TokenList<T, E = Error> {
    pub(super) significant: Tokens<T>,
    pub(super) trivia: Tokens<T>,
    /// For each of `trivia`, how many of `significant` come before it.
    pub(super) trivia_places: Vec<usize>,
    pub(super) errors: Vec<(E, Span)>,
    pub(super) brackets: Brackets,
    /// Where the input ends.
    pub(super) end: usize,
}

/// Tokens, and at the same indices their spans.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Tokens<T> {
    pub(super) tokens: Vec<T>,
    pub(super) spans: Spans,
}

impl<T> Tokens<T> {
    fn new() -> Self {
        Self { tokens: Vec::new(), spans: Spans::default() }
    }

    /// For the index after the last token, it is the empty span at `end`.
    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(super) fn span_or(&self, index: usize, end: usize) -> Span {
        self.check(index);
        if index < self.tokens.len() { self.spans.get(index) } else { end..end }
    }

    #[inline]
    #[track_caller]
    fn check(&self, index: usize) {
        let count = self.tokens.len();
        assert!(index <= count, "the index is {index}, but the list has {count} tokens");
    }

    pub(super) fn splice(&mut self, splices: &[Splice], fresh: Self) {
        splice(&mut self.tokens, splices, fresh.tokens);
        self.spans.splice(splices, fresh.spans);
    }

    fn get(&self, index: usize) -> (&T, Span) {
        (&self.tokens[index], self.spans.get(index))
    }
}

impl<T, E> TokenList<T, E> {
    pub(super) fn new(end: usize) -> Self {
        Self {
            significant: Tokens::new(),
            trivia: Tokens::new(),
            trivia_places: Vec::new(),
            errors: Vec::new(),
            brackets: Brackets::default(),
            end,
        }
    }

    /// The tokens, without trivia and errors.
    #[inline]
    pub fn tokens(&self) -> &[T] {
        &self.significant.tokens
    }

    /// How many [`tokens`](Self::tokens) there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.tokens().len()
    }

    /// Whether there are no [`tokens`](Self::tokens).
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.tokens().is_empty()
    }

    /// The span of a token. For the index `len()`, it is the empty span at the end of the input.
    ///
    /// # Panics
    ///
    /// If `index` is more than `len()`.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        match self.significant.spans.get_plain(index) {
            Some(span) => span,
            None => self.significant.span_or(index, self.end),
        }
    }

    /// The errors and their spans, in the scanner's order.
    #[inline]
    pub fn errors(&self) -> &[(E, Span)] {
        &self.errors
    }

    /// The `#[lexer(trivia)]` tokens just before a token, with their spans. For the index `len()`,
    /// they are those after the last token.
    ///
    /// # Panics
    ///
    /// If `index` is more than `len()`.
    #[track_caller]
    pub fn trivia(
        &self,
        index: usize,
    ) -> impl DoubleEndedIterator<Item = (&T, Span)> + ExactSizeIterator + Clone {
        self.significant.check(index);
        let first = self.trivia_places.partition_point(|&place| place < index);
        let count = self.trivia_places[first..].iter().take_while(|&&place| place == index).count();
        (first..first + count).map(|index| self.trivia.get(index))
    }

    /// The index of the bracket that pairs with a token, by `#[lexer(brackets(…))]`.
    ///
    /// It is `None` for a stray bracket, and where there is no bracket. Pairs never cross, and a
    /// stray bracket unpairs no others.
    pub fn partner(&self, index: usize) -> Option<usize> {
        self.brackets.partner(index)
    }

    /// A cursor at the first token.
    #[inline]
    pub fn cursor(&self) -> Cursor<'_, T> {
        Cursor::new(&self.significant, self.end)
    }

    pub(super) fn shrink_to_fit(&mut self) {
        for Tokens { tokens, spans } in [&mut self.significant, &mut self.trivia] {
            tokens.shrink_to_fit();
            spans.shrink_to_fit();
        }
        self.trivia_places.shrink_to_fit();
        self.errors.shrink_to_fit();
    }
}

impl<T: fmt::Debug> fmt::Debug for Tokens<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..self.tokens.len()).map(|index| self.get(index))).finish()
    }
}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for TokenList<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenList")
            .field("tokens", &self.significant)
            .field("trivia", &self.trivia)
            .field("errors", &self.errors)
            .finish_non_exhaustive()
    }
}
