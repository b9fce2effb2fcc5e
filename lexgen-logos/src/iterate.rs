//! From matches to items.

use core::ops::{Deref, DerefMut};

use lexgen::__private::{Action, Outcome, Rules};

use crate::{Lexer, Logos, Span};

type Item<'source, Token> = Result<Token, <Token as Logos<'source>>::Error>;

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (action, mut registers) = self.matcher.next(Token::__bytes(self.source));
        let item = match Token::__Rules::plain(action) {
            Some(token) => Some(Ok(token.into())),
            None if action.0 == Action::END.0 => None,
            None => {
                self.matcher.store(registers);
                let item = self.next_after(action);
                registers = self.matcher.registers();
                item
            }
        };
        self.matcher.store(registers);
        item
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

    /// All of `next` that is too large to inline.
    #[inline(never)]
    fn next_after(&mut self, mut action: Action) -> Option<Item<'source, Token>> {
        loop {
            action = match self.matcher.resolve(action, Token::__bytes(self.source)) {
                Some(found) => found,
                None if action.0 == Action::END.0 => return None,
                None => match self.act(action) {
                    Outcome::Emit(token) => return Some(Ok(token)),
                    Outcome::Failed(error) => return Some(Err(error)),
                    Outcome::Rejected => return Some(Err(Token::__error(self))),
                    // The callback may have replaced the lexer, and its input with it.
                    Outcome::Skip => self.matcher.next_action(Token::__bytes(self.source)),
                },
            };
            if let Some(token) = Token::__Rules::plain(action) {
                return Some(Ok(token.into()));
            }
        }
    }

    #[inline(always)]
    fn act(&mut self, action: Action) -> Outcome<Token, Token::Error> {
        if action.0 == Action::SKIP.0 { Outcome::Skip } else { Token::__act(action, self) }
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
            folded = self.0.matcher.fold_predicted(folded, |folded, token, span| {
                add(folded, (Ok(token.into()), span))
            });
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
