//! What scanners from `.l` files with `%option reader` are made of.
//!
//! Such a scanner owns its buffer and lends it to each action, which therefore cannot change it.
//! What an action does to the input is noted, and carried out afterwards:
//!
//! - `unput`, and `yyinput` past the buffer's end, go into a draft of the match (`draft.rs`), which
//!   is written into the buffer when the action is over.
//! - `yy_include` and `yyrestart` wait until the next match is wanted, so that the caller can still
//!   ask for the text and the line of the token that the action returned.
//!
//! Each of them suspends speculation, so taking a predicted token checks for none of them.

mod action;
mod draft;
mod filter;
mod input;
mod scanner;
mod steps;

use core::fmt;
use std::io;

pub use self::action::Action;
#[doc(hidden)]
pub use self::filter::run_main;
pub use self::scanner::{Scanner, SpannedIter};
use crate::lex::Next;
use crate::{Error, Lexer};

/// The most included inputs that can be open at once.
pub const INCLUDE_LIMIT: usize = 200;

/// The rules of one `.l` file. Only generated code implements this.
pub trait Rules: Lexer<'static> {
    /// What actions return: `%option token-type`.
    type Token;
    /// The type of `yyextra`: `%option extra-type`.
    type Extra;

    /// The code above the first rule.
    #[doc(hidden)]
    const ENTRY: Option<Code<Self>>;

    #[doc(hidden)]
    fn into_token(self) -> Self::Token;

    /// Runs the action with this number in the tables.
    #[doc(hidden)]
    fn act(action: u32, yy: &mut Action<'_, '_, Self>) -> Result<Next<Self::Token>, Self::Error>;

    /// The `<<EOF>>` action, and whether it runs again after it has returned a token.
    #[doc(hidden)]
    fn at_end(condition: Self::Mode) -> Option<(Code<Self>, bool)>;

    /// One of the scanner's own errors, as the file's `error-type`.
    #[doc(hidden)]
    fn error(error: Explained<'_, Error>) -> Self::Error;
}

/// An action, with its failure made into the scanner's error.
#[doc(hidden)]
pub type Code<R> =
    fn(&mut Action<'_, '_, R>) -> Result<Next<<R as Rules>::Token>, <R as Lexer<'static>>::Error>;

/// An error, with the I/O error that caused it.
#[doc(hidden)]
#[derive(Debug)]
pub struct Explained<'a, E>(pub E, pub Option<&'a io::Error>);

impl<E: fmt::Display> fmt::Display for Explained<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.1 {
            Some(cause) => write!(f, "{}: {cause}", self.0),
            None => self.0.fmt(f),
        }
    }
}
