//! A lexer as an iterator, and as a host of the runtime's token loop.

use core::ops::{Deref, DerefMut};

use lexgen::__private::{
    Action, Cursor, Host, Input, Outcome, Request, Rules, SliceHost, is_plain, next_inline,
};

use crate::__private::LogosStorage;
use crate::{Lexer, Logos, Span};

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        next_inline(self)
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut add: F) -> B {
        self.spanned().fold(start, |folded, (item, _)| add(folded, item))
    }
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// An iterator over each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }
}

#[doc(hidden)]
impl<'source, Token: Logos<'source>> Host for Lexer<'source, Token> {
    type Storage = LogosStorage;
    type Token = Token;
    type Error = Token::Error;

    #[inline(always)]
    fn cursor(&mut self) -> &mut Cursor<LogosStorage> {
        &mut self.cursor
    }

    #[inline]
    fn advance(&mut self, found: Action) -> Option<Action> {
        let request = Request::new(Token::__Rules::grammar(), Token::__bytes(self.source));
        let action = self.cursor.advance(found, &Request { input: self.input, ..request });
        if self.input == Input::Partial {
            self.cursor.interrupt();
        }
        action.ok()
    }

    #[inline(always)]
    fn act(&mut self, action: Action) -> Option<Outcome<Token, Token::Error>> {
        Some(match is_plain::<Token::__Rules>(action) {
            true => Outcome::Emit(self.simple_token(action, self.cursor.span())),
            false => Token::__act(action, self),
        })
    }

    #[inline]
    fn error(&mut self) -> Option<Token::Error> {
        Some(Token::__error(self))
    }
}

#[doc(hidden)]
impl<'source, Token: Logos<'source>> SliceHost for Lexer<'source, Token> {
    type Rules = Token::__Rules;

    #[inline(always)]
    fn parts(&mut self) -> (&mut Cursor<LogosStorage>, &[u8]) {
        (&mut self.cursor, Token::__bytes(self.source))
    }

    #[inline(always)]
    fn simple_token(&self, action: Action, span: Span) -> Token {
        Token::__simple_token(action, self.source, span)
    }
}

/// An iterator over items and their spans, made by [`Lexer::spanned`]. It dereferences to its lexer.
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut add: F) -> B {
        loop {
            let Lexer { cursor, source, .. } = &mut self.0;
            folded = cursor.fold_predicted(
                usize::MAX,
                is_plain::<Token::__Rules>,
                folded,
                |folded, action, span| {
                    add(folded, (Ok(Token::__simple_token(action, source, span.clone())), span))
                },
            );
            match self.next() {
                Some(item) => folded = add(folded, item),
                None => return folded,
            }
        }
    }
}

impl<'source, Token> Clone for SpannedIter<'source, Token>
where
    Token: Logos<'source> + Clone,
    Token::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
