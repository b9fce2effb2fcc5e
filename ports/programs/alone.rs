//! A program that uses logos by itself.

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
    let tokens = Vec::from_iter(Token::lexer("let 42").flatten());
    assert_eq!(tokens, [Token::Let, Token::Number(42)]);
}
