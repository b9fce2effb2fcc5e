#![deny(warnings)]

use logos::{Lexer, Logos};

#[derive(Logos, Debug)]
#[logos(skip " ")]
pub enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("let")]
    Let,
    #[regex("[0-9]+", number)]
    Int(u64),
}

fn number(lexer: &mut Lexer<Token>) -> Option<u64> {
    lexer.slice().parse().ok()
}

fn main() {
    let tokens = Token::lexer("let x 42").map(|token| format!("{:?}", token.unwrap()));
    println!("{}", Vec::from_iter(tokens).join(" "));
}
