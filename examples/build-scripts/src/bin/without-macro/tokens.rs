//! The tokens of a settings file. The build script reads this; it is not a module of the crate.

use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", skip "#.*")]
pub enum Token<'s> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Key(&'s str),
    #[token("=")]
    Equals,
    #[token("on", |_| true)]
    #[token("off", |_| false)]
    Switch(bool),
    #[regex("[0-9]+", |scanner| scanner.slice().parse())]
    Number(u16),
    #[regex(r#""[^"\n]*""#, unquote)]
    Text(&'s str),
}

fn unquote<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> &'s str {
    scanner.slice().trim_matches('"')
}
