//! Recursive descent over JSON.

use super::super::json::Token::{
    self, CloseBrace, CloseBracket, Colon, Comma, OpenBrace, OpenBracket,
};
use super::super::prelude::*;

/// Stands for text that no rule matches. No value starts with it.
const UNMATCHED: Token = Colon;

super::define_tokens!();

/// # Panics
///
/// If the text is not JSON.
pub fn descent<const HOLD: bool>(text: &str) -> u64 {
    let mut tokens = Tokens::<HOLD>::new(text);
    assert!(tokens.value().is_some() && tokens.peek().is_none(), "the input is not JSON");
    tokens.sum
}

impl<const HOLD: bool> Tokens<'_, HOLD> {
    fn value(&mut self) -> Option<()> {
        match self.peek()? {
            OpenBrace => self.list(CloseBrace, Self::member),
            OpenBracket => self.list(CloseBracket, Self::value),
            CloseBrace | CloseBracket | Colon | Comma => None,
            _scalar => self.take().map(drop),
        }
    }

    fn member(&mut self) -> Option<()> {
        self.value()?;
        self.eat(Colon).then_some(())?;
        self.value()
    }

    fn list(&mut self, close: Token, item: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        self.take();
        let mut length = 0;
        while !self.eat(close) {
            (length == 0 || self.eat(Comma)).then_some(())?;
            item(self)?;
            length += 1;
        }
        self.node(length);
        Some(())
    }
}
