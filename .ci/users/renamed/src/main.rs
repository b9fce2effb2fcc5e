#![deny(warnings)]

use scan::Lexer;

mod words {
    include!(concat!(env!("OUT_DIR"), "/words.rs"));
}

#[derive(Lexer, Debug)]
#[lexer(crate = scan)]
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
    let derived = Token::lexer("let x 42").map(|token| format!("{:?}", token.unwrap()));
    let built = words::Scanner::new("let x 42").map(|token| format!("{:?}", token.unwrap()));
    let derived = Vec::from_iter(derived);
    assert_eq!(derived, Vec::from_iter(built));
    println!("{}", derived.join(" "));
}
