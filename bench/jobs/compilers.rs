//! What real compilers do with a scanner, beyond taking its tokens in order.

use common::{Digest, ERROR, fold};

use super::prelude::*;
use super::{javascript, javascript_owned, javascript_quotes, string_parts};

/// At each quote, changes to a second enum that takes the string apart, and builds its value.
pub fn morph_for_strings(text: &str) -> u64 {
    use string_parts::Token::{Characters, Escape, LineEnd, Quote};

    let mut code = javascript_quotes::Token::lexer(text);
    let mut sum = 0;
    while let Some(token) = code.next() {
        if !matches!(token, Ok(javascript_quotes::Token::Quote)) {
            sum = fold(sum, token.digest(), code.span());
            continue;
        }
        let (start, opener) = (code.span().start, code.slice());
        let mut parts = code.morph::<string_parts::Token>();
        let mut value = String::new();
        while let Some(Ok(part)) = parts.next() {
            match part {
                Characters(characters) | Escape(characters) => value += characters,
                Quote if parts.slice() != opener => value += parts.slice(),
                Quote | LineEnd => break,
            }
        }
        sum = fold(sum, value.digest(), start..parts.span().end);
        code = parts.morph();
    }
    sum
}

/// Keeps only an offset between tokens, as a parser does whose state must be `Copy`.
pub fn scanner_for_each_token(text: &str) -> u64 {
    let (mut offset, mut sum) = (0, 0);
    loop {
        let mut scanner = javascript_owned::Token::lexer(&text[offset..]);
        let Some(token) = scanner.next() else { return sum };
        let span = scanner.span();
        sum = fold(sum, token.digest(), offset + span.start..offset + span.end);
        offset += span.end;
    }
}

/// Takes each token from a clone, and then moves the original forward to where the clone stands.
pub fn clone_and_rewind(text: &str) -> u64 {
    let mut scanner = javascript::Token::lexer(text);
    let mut sum = 0;
    loop {
        let mut trial = scanner.clone();
        let Some(token) = trial.next() else { return sum };
        sum = fold(sum, token.map_or(ERROR, Digest::digest), trial.span());
        scanner.rewind(&trial.checkpoint());
    }
}
