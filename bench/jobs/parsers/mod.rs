//! Small parsers. Each folds its tokens, and the nodes that it would build, into a checksum.
//!
//! With `HOLD` a parser keeps the next token in a field, as parsers over logos do. Without, it
//! calls the scanner's `peek`.

pub mod javascript;
pub mod json;

/// Defines `Tokens`, a parser's view of a scanner for the `Token` in scope. It is a macro because
/// lexgen and logos have no trait in common.
macro_rules! define_tokens {
    () => {
        struct Tokens<'s, const HOLD: bool> {
            scanner: Scanner<'s, Token>,
            held: Option<Token>,
            sum: u64,
        }

        /// What `Tokens::new` takes. A parser over a token list makes the list here.
        #[allow(dead_code, reason = "for the parser that also runs over a list")]
        fn prepare(text: &str) -> std::borrow::Cow<'_, str> {
            text.into()
        }

        impl<'s, const HOLD: bool> Tokens<'s, HOLD> {
            fn new(text: &'s str) -> Self {
                let mut tokens = Self { scanner: Token::lexer(text), held: None, sum: 0 };
                if HOLD {
                    tokens.held = tokens.scan();
                }
                tokens
            }

            #[inline]
            fn scan(&mut self) -> Option<Token> {
                Some(self.scanner.next()?.unwrap_or(UNMATCHED))
            }

            #[inline]
            fn peek(&self) -> Option<Token> {
                if HOLD { self.held } else { Some(self.scanner.peek()?.0.unwrap_or(UNMATCHED)) }
            }

            #[inline]
            fn take(&mut self) -> Option<Token> {
                let token = if HOLD { self.held } else { self.scan() }?;
                self.sum = common::fold(self.sum, token as u64, self.scanner.span());
                if HOLD {
                    self.held = self.scan();
                }
                Some(token)
            }

            /// Takes the next token if it is `expected`.
            #[inline]
            fn eat(&mut self, expected: Token) -> bool {
                self.peek().is_some_and(|token| token as u8 == expected as u8)
                    && self.take().is_some()
            }

            #[inline]
            #[allow(dead_code, reason = "for the parser that backtracks")]
            fn save(&self) -> (Checkpoint<'s, Token>, Option<Token>, u64) {
                (self.scanner.checkpoint(), self.held, self.sum)
            }

            #[inline]
            #[allow(dead_code, reason = "for the parser that backtracks")]
            fn restore(&mut self, saved: (Checkpoint<'s, Token>, Option<Token>, u64)) {
                self.scanner.rewind(&saved.0);
                (self.held, self.sum) = (saved.1, saved.2);
            }

            /// Stands for building a node, of which `detail` is the size or the kind.
            #[inline]
            fn node(&mut self, detail: u64) {
                self.sum = common::fold(self.sum, detail, 0..0);
            }
        }
    };
}
use define_tokens;
