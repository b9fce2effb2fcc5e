//! The tokens of `examples/python`, made as they usually are with logos: plain rules, and a loop
//! around them that follows brackets and indentation.

use common::{ERROR, fold};

use crate::prelude::*;
use crate::python::Token;

// The example's kinds. Those before these are numbered as in the plain grammar.
const INDENT: u64 = 6;
const DEDENT: u64 = 7;
const END_MARKER: u64 = 8;
const BRACKET: u64 = 9;

/// The text must end in a line break, and its dedents must be even.
pub fn python(text: &str) -> u64 {
    let mut scanner = Token::lexer(text);
    let mut blocks: Vec<usize> = Vec::new();
    let (mut brackets, mut line_start, mut in_statement) = (0_usize, 0, false);
    let mut sum = 0;
    while let Some(token) = scanner.next() {
        let span = scanner.span();
        if !in_statement && !matches!(token, Ok(Token::Newline | Token::Comment)) {
            in_statement = true;
            let width = width(&text[line_start..span.start]);
            if width > blocks.last().copied().unwrap_or(0) {
                blocks.push(width);
                sum = fold(sum, INDENT, span.start..span.start);
            }
            while blocks.pop_if(|block| *block > width).is_some() {
                sum = fold(sum, DEDENT, span.start..span.start);
            }
        }
        let digest = match token {
            Ok(Token::Open) => {
                brackets += 1;
                BRACKET
            }
            Ok(Token::Close) => {
                brackets = brackets.saturating_sub(1);
                BRACKET
            }
            Ok(Token::Newline) if brackets > 0 => continue,
            Ok(Token::Newline) => {
                line_start = span.end;
                if !std::mem::take(&mut in_statement) {
                    continue;
                }
                Token::Newline as u64
            }
            Ok(kind) => kind as u64,
            Err(()) => ERROR,
        };
        sum = fold(sum, digest, span);
    }
    let closing = blocks.iter().map(|_| DEDENT).chain([END_MARKER]);
    closing.fold(sum, |sum, digest| fold(sum, digest, text.len()..text.len()))
}

fn width(margin: &str) -> usize {
    margin.bytes().fold(0, |width, blank| match blank {
        b' ' => width + 1,
        b'\t' => width / 8 * 8 + 8,
        _form_feed => 0,
    })
}
