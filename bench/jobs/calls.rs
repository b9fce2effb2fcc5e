//! Each way of calling a scanner, for each shape of token. The rules are JavaScript's throughout.

/// Defines a module with the same jobs for the enum `$token`.
macro_rules! calls {
    ($module:ident, $token:ty) => {
        pub mod $module {
            use std::hint::black_box;
            use std::ops::Range;

            use common::{Digest, ERROR, drain, fold, kind};

            use super::super::prelude::*;
            use super::super::*;

            type Token<'s> = $token;

            pub fn next(text: &str) -> u64 {
                drain!(Token::lexer(text))
            }

            /// The adapter that lalrpop's users write, behind a pointer that hides its type.
            pub fn boxed(text: &str) -> u64 {
                let triples = Token::lexer(text)
                    .spanned()
                    .map(|(token, span)| token.map(|token| (span.start, token, span.end)));
                let triples: Box<dyn Iterator<Item = _>> = black_box(Box::new(triples));
                let mut sum = 0;
                for triple in triples {
                    sum = match triple {
                        Ok((start, token, end)) => fold(sum, token.digest(), start..end),
                        Err(_) => fold(sum, ERROR, 0..0),
                    };
                }
                sum
            }

            /// Looks at each token's kind through the standard library's adapter, then takes it.
            pub fn peekable(text: &str) -> u64 {
                let mut tokens = Token::lexer(text).spanned().peekable();
                let mut sum = 0;
                while let Some((peeked, _)) = tokens.peek() {
                    sum ^= peeked.as_ref().map_or(0, kind);
                    let Some((token, span)) = tokens.next() else { break };
                    sum = fold(sum, token.digest(), span);
                }
                sum
            }

            type Item<'s> = <Scanner<'s, Token<'s>> as Iterator>::Item;

            /// A hand-written parser's state: the scanner, and the token that comes next.
            struct Parser<'s> {
                scanner: Scanner<'s, Token<'s>>,
                next: Option<(Item<'s>, Range<usize>)>,
            }

            impl<'s> Parser<'s> {
                /// A parser calls this from too many places for it to be inlined.
                #[inline(never)]
                fn advance(&mut self) -> Option<(Item<'s>, Range<usize>)> {
                    let next = self.scanner.next().map(|token| (token, self.scanner.span()));
                    std::mem::replace(&mut self.next, next)
                }
            }

            pub fn advance(text: &str) -> u64 {
                let mut parser = Parser { scanner: Token::lexer(text), next: None };
                parser.advance();
                let mut sum = 0;
                while let Some((token, span)) = parser.advance() {
                    sum = fold(sum, token.digest(), span);
                }
                sum
            }

            /// The checksum of the first `count` tokens.
            pub fn first(text: &str, count: usize) -> u64 {
                let tokens = Token::lexer(text).spanned().take(count);
                tokens.fold(0, |sum, (token, span)| fold(sum, token.digest(), span))
            }

            pub const SCANNER_BYTES: usize = size_of::<Scanner<Token>>();
        }
    };
}

calls!(no_fields, javascript::Token);
calls!(slices, javascript_slices::Token<'s>);
calls!(owned, javascript_owned::Token<'s>);
