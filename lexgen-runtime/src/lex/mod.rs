//! What scanners from `.l` files are made of.
//!
//! The code that is generated from a file has the aliases `Scanner` and `Yy`, for a [`Scanner`] and
//! an [`Action`] of its rules. With `%option reader` the scanner is that of `lex_reader`.

#[macro_use]
mod methods;

pub(crate) mod action;
mod automaton;
mod failure;
pub(crate) mod input;
pub(crate) mod lines;
pub(crate) mod position;
mod reject;
pub(crate) mod run;
mod scanner;
mod split;

use core::fmt::Debug;

pub use self::action::Action;
#[doc(hidden)]
pub use self::action::OnSlice;
use self::action::Yy;
#[doc(hidden)]
pub use self::automaton::Automaton;
#[doc(hidden)]
pub use self::failure::{ErrorType, Explained, Message, Rejected};
#[doc(hidden)]
pub use self::input::Slice;
#[doc(hidden)]
pub use self::reject::{Choices, choose};
pub use self::scanner::{Scanner, SpannedIter};
#[doc(hidden)]
pub use self::split::{Split, cut_after, cut_off};
use crate::{Error, Lexer, engine};

/// The rules of a `.l` file that scans slices. Only generated code implements this.
pub trait Rules<'s>:
    Lexer<'s, Source = [u8]>
    + Actions<
        's,
        Input = Slice<'s>,
        Value = <Self as Rules<'s>>::Token,
        State = <Self as Rules<'s>>::Extra,
        Failure = <Self as Lexer<'s>>::Error,
        Condition = <Self as Lexer<'s>>::Mode,
    >
{
    /// What actions return: `%option token-type`.
    type Token;
    /// The type of `yyextra`: `%option extra-type`.
    type Extra;
}

/// The types and options of any `.l` file. Only generated code implements this.
#[doc(hidden)]
pub trait Program: engine::Rules {
    /// `%option token-type`.
    type Value;
    /// `%option extra-type`.
    type State;
    /// `%option error-type`.
    type Failure;
    /// The enum `StartCondition`.
    type Condition: Copy + Eq + Debug + 'static;
    /// The last parameter of its [`Action`].
    type Marker;

    /// The start conditions, by number.
    const CONDITIONS: &'static [Self::Condition];
    /// False with `%option noyylineno`.
    const COUNTS_LINES: bool;
    /// `%option include-eof`.
    const INCLUDE_EOF: bool;

    fn condition_number(condition: Self::Condition) -> u8;

    fn into_value(self) -> Self::Value;

    /// Converts one of the scanner's own errors.
    fn error(error: Explained<'_, Error>) -> Self::Failure;
}

/// The actions of a `.l` file, on text of lifetime `'s`. With `%option reader` they take text of
/// any lifetime.
#[doc(hidden)]
pub trait Actions<'s>: Program {
    type Input: input::Input<'s, Self>;

    /// The code above the first rule.
    const ENTRY: Option<Function<'s, Self>>;

    /// Runs the action with this number in the tables.
    fn act(action: u32, yy: &mut Yy<'_, 's, Self>) -> Ending<Self>;

    /// The `<<EOF>>` action, and whether it runs again after it has returned a token.
    fn at_end(condition: Self::Condition) -> Option<(Function<'s, Self>, bool)>;
}

#[doc(hidden)]
pub type Function<'s, R> = fn(&mut Yy<'_, 's, R>) -> Ending<R>;

#[doc(hidden)]
pub type Ending<R> = Result<Next<<R as Program>::Value>, <R as Program>::Failure>;

type Item<R> = Result<<R as Program>::Value, <R as Program>::Failure>;

/// How an action ends, if it does not fail.
#[doc(hidden)]
#[derive(Debug)]
pub enum Next<T> {
    Continue,
    Token(T),
    Stop,
    Reject,
    /// No rule takes the text, which with `nodefault` is an error.
    Unmatched,
}

impl<T> Next<T> {
    /// [`Self::Stop`] as a function, which takes the parentheses of `yyterminate()`.
    #[inline]
    pub fn stop() -> Self {
        Self::Stop
    }
}

/// Names a piece of the file's code. Only the input knows the lifetime of the text to run it on.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Code {
    Entry,
    Rule(u32),
    End,
}

impl Code {
    #[inline(always)]
    pub(crate) fn run<'s, R: Actions<'s>>(self, yy: &mut Yy<'_, 's, R>) -> Ending<R> {
        let function = match self {
            Self::Rule(action) => return R::act(action, yy),
            Self::Entry => R::ENTRY,
            Self::End => R::at_end(yy.condition()).map(|rule| rule.0),
        };
        function.map_or(Ok(Next::Continue), |function| function(yy))
    }
}
