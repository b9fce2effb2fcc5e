//! An editor's highlighter for JavaScript, which makes a new scanner for each line.

use common::callbacks::rest_of_comment;
use common::fold;

use super::javascript_line::Token;
use super::prelude::*;

#[derive(Clone, Copy)]
enum Style {
    Comment,
    Keyword,
    Name,
    Literal,
    Punctuation,
    Invalid,
}

fn style(token: Token) -> Style {
    match token {
        Token::LineComment | Token::OpenComment => Style::Comment,
        Token::Identifier => Style::Name,
        Token::Number | Token::String | Token::Template => Style::Literal,
        // The grammar lists the keywords first.
        _ if (token as u8) < Token::Identifier as u8 => Style::Keyword,
        _ => Style::Punctuation,
    }
}

pub fn lines(text: &str) -> u64 {
    let (mut sum, mut in_comment) = (0, false);
    for line in text.lines() {
        let mut scanner = Token::lexer(line);
        if in_comment {
            in_comment = !pass_comment(&mut scanner);
            sum = fold(sum, Style::Comment as u64, scanner.span());
        }
        while let Some(token) = scanner.next() {
            if let Ok(Token::OpenComment) = token {
                in_comment = !pass_comment(&mut scanner);
            }
            sum = fold(sum, token.map_or(Style::Invalid, style) as u64, scanner.span());
        }
    }
    sum
}

/// Moves to the end of a block comment or of the line. Returns whether the comment closed.
fn pass_comment(scanner: &mut Scanner<'_, Token>) -> bool {
    let rest = scanner.remainder();
    let comment = &rest[..rest_of_comment(rest)];
    scanner.bump(comment.len());
    comment.ends_with("*/")
}
