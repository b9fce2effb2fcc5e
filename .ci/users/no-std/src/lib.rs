#![no_std]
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

pub fn tokens(input: &str) -> impl Iterator<Item = Token> {
    Token::lexer(input).map(Result::unwrap)
}

#[cfg(bare)]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
