//! What a user of logos writes in place of a token list.

use std::hint::black_box;

use logos::Logos as _;

use crate::javascript::Token;

/// Fills the arrays of a token list, with as much room at first. The checksum has the last token.
pub fn arrays(text: &str) -> u64 {
    let room = (text.len() / 3 + 1).min(1 << 14);
    let (mut tokens, mut spans) = (Vec::with_capacity(room), Vec::with_capacity(room));
    let (mut lexer, mut errors) = (Token::lexer(text), Vec::new());
    while let Some(item) = lexer.next() {
        let span = lexer.span();
        match item {
            Ok(token) => {
                tokens.push(token);
                spans.push([span.start as u32, span.end as u32]);
            }
            Err(()) => errors.push(span),
        }
    }
    let sum = (tokens.len() + (errors.len() << 32)) as u64;
    let (tokens, spans, _) = black_box((&tokens, &spans, &errors));
    let Some((&token, &[start, end])) = tokens.last().zip(spans.last()) else { return sum };
    common::fold(sum, token as u64, start as usize..end as usize)
}
