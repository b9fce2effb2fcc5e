//! Scanners from `.l` files with `%option reader`.
//!
//! Such a scanner owns its buffer and lends it to each action, which therefore cannot change it.
//! What an action does to the input is noted, and carried out afterwards:
//!
//! - `unput`, and `yyinput` past the buffer's end, go into a draft of the match (`draft.rs`), which
//!   is written into the buffer when the action is over.
//! - `yy_include` and `yyrestart` wait until the next match is wanted, so that the caller can still
//!   ask for the text and the line of the token that the action returned.
//!
//! Each of them interrupts the cursor, so taking a predicted token checks for none of them.

#[macro_use]
mod methods;

mod action;
mod draft;
mod filter;
mod input;
mod scanner;
pub mod send;
mod threads;

pub use self::action::Action;
#[doc(hidden)]
pub use self::action::OnReader;
#[doc(hidden)]
pub use self::filter::run_main;
#[doc(hidden)]
pub use self::input::Reader;
pub use self::scanner::{Scanner, SpannedIter};
#[doc(hidden)]
pub use self::threads::{AnyThread, OneThread};
use crate::Lexer;
use crate::lex::{Actions, Program};

/// The most included inputs that can be open at once.
pub const INCLUDE_LIMIT: usize = 200;

/// The rules of a `.l` file with `%option reader` and without `%option send`. Only generated code
/// implements this.
pub trait Rules:
    Lexer<'static>
    + Program<
        Value = <Self as Rules>::Token,
        State = <Self as Rules>::Extra,
        Failure = <Self as Lexer<'static>>::Error,
        Condition = <Self as Lexer<'static>>::Mode,
    > + for<'s> Actions<'s, Input = Reader<'s, Self, OneThread>>
{
    /// What actions return: `%option token-type`.
    type Token;
    /// The type of `yyextra`: `%option extra-type`.
    type Extra;
}
