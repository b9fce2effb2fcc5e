//! The Python example beside ruff's lexer. That shows no spans outside its crate, so the checksum
//! counts tokens, and their kinds are compared one by one beforehand.

#[path = "../../../../examples/python/lexer.rs"]
mod example;

use std::hint::black_box;

use anyhow::{Result, ensure};
use bench::Input;
use lexgen::Lexer as _;
use ruff_python_ast::token::TokenKind;
use ruff_python_parser::Mode;
use ruff_python_parser::lexer::lex;

use crate::Pair;
use example::Token;

pub const PAIR: Pair = Pair {
    name: "Python",
    peer_name: "ruff_python_parser",
    input,
    example: by_example,
    peer: by_ruff,
};

fn input() -> Result<Input> {
    let files: Input =
        Input::read("python_files")?.pieces().into_iter().map(without_f_strings).collect();
    for (index, file) in files.pieces().into_iter().enumerate() {
        // The example drops the line breaks that end no statement.
        let theirs = ruff_kinds(file).filter(|&kind| kind != TokenKind::NonLogicalNewline);
        let (ours, theirs) = (Token::lexer(file).map(Result::ok), theirs.map(as_example));
        ensure!(ours.eq(theirs.map(Some)), "ruff's tokens differ in Python file {index}");
    }
    Ok(files)
}

/// ruff takes an f-string apart, and the example does not. So each gets the prefix `b` instead.
fn without_f_strings(file: &str) -> String {
    let mut text = file.to_owned();
    for (token, span) in Token::lexer(file).spanned() {
        if token == Ok(Token::String) {
            let prefix = file[span.clone()].split(['"', '\'']).next().unwrap_or_default();
            text.replace_range(
                span.start..span.start + prefix.len(),
                &prefix.replace(['f', 'F'], "b"),
            );
        }
    }
    text
}

/// Every kind, up to and including the end of the file.
fn ruff_kinds(text: &str) -> impl Iterator<Item = TokenKind> {
    let (mut lexer, mut has_ended) = (lex(text, Mode::Module), false);
    std::iter::from_fn(move || {
        let kind = (!has_ended).then(|| lexer.next_token())?;
        has_ended = kind.is_eof();
        Some(kind)
    })
}

fn as_example(kind: TokenKind) -> Token {
    match kind {
        TokenKind::Name => Token::Name,
        _ if kind.is_keyword() => Token::Name,
        TokenKind::Int | TokenKind::Float | TokenKind::Complex => Token::Number,
        TokenKind::String => Token::String,
        TokenKind::Comment => Token::Comment,
        TokenKind::Newline => Token::Newline,
        TokenKind::Lpar => Token::OpenParen,
        TokenKind::Rpar => Token::CloseParen,
        TokenKind::Lsqb => Token::OpenSquare,
        TokenKind::Rsqb => Token::CloseSquare,
        TokenKind::Lbrace => Token::OpenBrace,
        TokenKind::Rbrace => Token::CloseBrace,
        TokenKind::Indent => Token::Indent,
        TokenKind::Dedent => Token::Dedent,
        TokenKind::EndOfFile => Token::EndMarker,
        _ => Token::Op,
    }
}

fn by_example(text: &str) -> u64 {
    let (mut scanner, mut count) = (Token::lexer(text), 0);
    // ruff's lexer records each token's range too.
    while let Some(token) = scanner.next() {
        black_box((token.ok(), scanner.span()));
        count += 1;
    }
    count
}

fn by_ruff(text: &str) -> u64 {
    let (mut lexer, mut count) = (lex(text, Mode::Module), 1);
    loop {
        match black_box(lexer.next_token()) {
            TokenKind::EndOfFile => return count,
            kind => count += u64::from(kind != TokenKind::NonLogicalNewline),
        }
    }
}
