#![deny(warnings)]
#![forbid(deprecated)]
#[derive(lexgen::Lexer)]
pub enum Token {
    #[regex("é.*é")]
    Quoted,
    #[token("[0-9]+")]
    Number,
}

// Only a build that fails has its output compared.
compile_error!("this is the only error");

fn main() {}
