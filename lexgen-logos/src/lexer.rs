//! The lexer's place in its input, and the ways to move it.

use core::fmt::{self, Debug};

use lexgen::__private::{Cursor, Input, Rules};

use crate::__private::LogosStorage;
use crate::{Logos, Source, Span};

/// An iterator over the tokens of some input, and what callbacks are given.
pub struct Lexer<'source, Token: Logos<'source>> {
    /// State for callbacks, of the type that `#[logos(extras = …)]` names.
    pub extras: Token::Extras,
    pub(crate) source: &'source Token::Source,
    pub(crate) cursor: Cursor<LogosStorage>,
    /// In a partial input the cursor is kept interrupted, so that only `advance` need look at this.
    pub(crate) input: Input,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// The same as [`Logos::lexer`].
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// The same as [`Logos::lexer_with_extras`].
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::from_parts(extras, source, Cursor::new(0, source.len()), Input::Whole)
    }

    /// A lexer for the start of a longer input.
    ///
    /// It ends at the first token that more input could change. Its span is then empty, and stands
    /// where a lexer for the longer input should go on.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// Like [`new_partial`](Self::new_partial), with the given state for callbacks.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::from_parts(extras, source, Cursor::new(0, source.len()), Input::Partial)
    }

    #[inline(always)]
    fn from_parts(
        extras: Token::Extras,
        source: &'source Token::Source,
        mut cursor: Cursor<LogosStorage>,
        input: Input,
    ) -> Self {
        if input == Input::Partial {
            cursor.interrupt();
        }
        Self { extras, source, cursor, input }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// The byte offsets of the current token or error.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    /// The older name of [`span`](Self::span).
    #[inline]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token or error.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text(self.span())
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text(self.span().end..self.source.len())
    }

    #[inline]
    fn text(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("a lexer stops only between characters")
    }

    /// Adds the next `count` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that passes the end of the input or splits a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        let end = self.span().end.saturating_add(count);
        // Tests that expect this panic name logos's message.
        assert!(self.source.is_boundary(end), "Invalid Lexer bump");
        self.cursor.extend_to(end);
    }

    /// Goes on from here with another token type.
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// Like [`morph`](Self::morph), with extras made from the present ones.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let cursor = self.cursor.morph(Other::__Rules::grammar());
        Lexer::from_parts(convert(self.extras), self.source, cursor, self.input)
    }

    #[doc(hidden)]
    #[inline]
    pub fn __widen_error(&mut self) {
        self.cursor.widen_error(Token::__Rules::grammar(), Token::__bytes(self.source));
    }
}

impl<'source, Token> Clone for Lexer<'source, Token>
where
    Token: Logos<'source> + Clone,
    Token::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), cursor: self.cursor.clone(), ..*self }
    }
}

impl<'source, Token> Debug for Lexer<'source, Token>
where
    Token: Logos<'source>,
    Token::Source: Debug,
    Token::Extras: Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { source, extras, .. } = self;
        f.debug_struct("Lexer")
            .field("source", source)
            .field("extras", extras)
            .finish_non_exhaustive()
    }
}
