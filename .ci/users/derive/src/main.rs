#![deny(warnings)]

use lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip " ")]
pub enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("let")]
    Let,
    #[regex("[0-9]+", |s| s.slice().parse())]
    Int(u64),
}

fn main() {
    let tokens = Token::lexer("let x 42").map(|token| format!("{:?}", token.unwrap()));
    println!("{}", Vec::from_iter(tokens).join(" "));
}
