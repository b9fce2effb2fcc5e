//! The scanner of a `.l` file with `%option reader send`.

use alloc::boxed::Box;
use core::fmt;
use std::io::{self, Read};

use super::input::Reader;
use super::threads::AnyThread;
use crate::Lexer;
use crate::lex::run::Scan;
use crate::lex::{Actions, Program};

/// The rules of such a file. Only generated code implements this.
pub trait Rules:
    Lexer<'static>
    + Program<
        Value = <Self as Rules>::Token,
        State = <Self as Rules>::Extra,
        Failure = <Self as Lexer<'static>>::Error,
        Condition = <Self as Lexer<'static>>::Mode,
    > + for<'s> Actions<'s, Input = Reader<'s, Self, AnyThread>>
{
    /// What actions return: `%option token-type`.
    type Token;
    /// The type of `yyextra`: `%option extra-type`.
    type Extra;
}

/// Like [`lex_reader::Scanner`](super::Scanner), but its inputs must be [`Send`]. The scanner is
/// then `Send` if `yyextra` is.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct Scanner<'r, R: Rules>(Scan<'r, R, Reader<'r, R, AnyThread, Box<dyn Read + Send + 'r>>>);

reader_methods!(Read + Send);

impl<R: Rules> fmt::Debug for Scanner<'_, R>
where
    R::Extra: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
