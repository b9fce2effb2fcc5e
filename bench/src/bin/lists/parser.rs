//! The parser of `jobs/`, with a cursor in place of its scanner.

#[path = "../../../jobs/parsers/javascript.rs"]
#[allow(dead_code, unused_imports, reason = "a part is for scanners")]
pub mod javascript;

/// As that of `jobs/parsers/mod.rs`. A cursor always holds its next token.
macro_rules! define_tokens {
    () => {
        struct Tokens<'s, const HOLD: bool> {
            cursor: lexgen::tokens::Cursor<'s, Token>,
            sum: u64,
        }

        fn prepare(text: &str) -> lexgen::tokens::TokenList<Token> {
            Token::lexer(text).collect_list()
        }

        impl<'s, const HOLD: bool> Tokens<'s, HOLD> {
            fn new(list: &'s lexgen::tokens::TokenList<Token>) -> Self {
                Self { cursor: list.cursor(), sum: 0 }
            }

            #[inline]
            fn peek(&self) -> Option<Token> {
                self.cursor.peek().copied()
            }

            #[inline]
            fn take(&mut self) -> Option<Token> {
                let (token, span) = (self.peek()?, self.cursor.span());
                self.cursor.bump();
                self.sum = common::fold(self.sum, token as u64, span);
                Some(token)
            }

            #[inline]
            fn eat(&mut self, expected: Token) -> bool {
                self.cursor.at(expected) && self.take().is_some()
            }

            #[inline]
            fn node(&mut self, detail: u64) {
                self.sum = common::fold(self.sum, detail, 0..0);
            }

            #[inline]
            fn save(&self) -> Self {
                Self { cursor: self.cursor.clone(), sum: self.sum }
            }

            #[inline]
            fn restore(&mut self, saved: Self) {
                *self = saved;
            }
        }
    };
}
use define_tokens;
