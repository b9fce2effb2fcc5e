use std::cell::Cell;

use lexgen::Lexer;

#[derive(Lexer)]
enum Silent {
    #[token("a", |s| s.report(0..1, ()))]
    A,
}

#[derive(Lexer)]
#[lexer(reports, error = u8)]
enum Numbered {
    #[token("a", |s| s.report(0..1, "no number"))]
    A,
}

// A stream could not lend such reports safely.
#[derive(Lexer)]
#[lexer(reports, error = Cell<&'s str>)]
enum Invariant<'s> {
    #[token("a")]
    A(&'s str),
}

fn main() {}
