//! A program that hands its lexer to a library. It compiles only if both have the same logos.

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " +")]
enum Token {
    #[token("let")]
    Let,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
}

fn main() {
    let tokens = glue::tokens(Token::lexer("let 42"));
    assert_eq!(tokens, [Token::Let, Token::Number(42)]);
}
