//! What a stream needs of a token type.

use super::StreamError;
use super::buffer::Bufferable;
use crate::callback::Outcome;
use crate::engine::{Cursor, Rules};
use crate::scanner::FollowUp;
use crate::tables::Action;
use crate::{Lexer, Scanner};

/// A token or a lexical error, inside whether the stream could be read that far.
pub type StreamItem<T> = Result<Result<T, <T as Streamable>::Error>, StreamError>;

/// A [`Lexer`] that borrows nothing from its input. Every such lexer has this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be scanned from a stream",
    note = "it must derive `Lexer`, and its tokens, extras and errors must own their data"
)]
pub trait Streamable: Rules {
    /// The same as [`Lexer::Source`].
    type Source: Bufferable + ?Sized;
    /// The same as [`Lexer::Extras`].
    type Extras;
    /// The same as [`Lexer::Error`].
    type Error;

    /// Lends the state to a scanner over `source` for one action.
    ///
    /// Making the error for a rejection is an action of its own, as it may have to wait for input.
    #[doc(hidden)]
    fn __perform(
        action: Action,
        source: &Self::Source,
        base: usize,
        state: Paused<Self>,
    ) -> (Outcome<Self, Self::Error>, Paused<Self>);
}

/// A scanner without its input.
#[doc(hidden)]
pub struct Paused<T: Streamable> {
    pub(super) extras: T::Extras,
    pub(super) cursor: Cursor<T::Room>,
    pub(super) follow_up: Option<FollowUp<T, T::Extras>>,
}

impl<T, S, X, E> Streamable for T
where
    T: for<'s> Lexer<'s, Source = S, Extras = X, Error = E>,
    S: Bufferable + ?Sized,
{
    type Source = S;
    type Extras = X;
    type Error = E;

    #[inline]
    fn __perform(
        action: Action,
        source: &S,
        base: usize,
        Paused { extras, cursor, follow_up }: Paused<T>,
    ) -> (Outcome<T, E>, Paused<T>) {
        let mut scanner = Scanner { extras, source, base, cursor, follow_up };
        let outcome = match action {
            Action::FAULT => Outcome::Failed(T::__error(&mut scanner)),
            _ => scanner.act(action),
        };
        scanner.cursor.forget_window();
        let Scanner { extras, cursor, follow_up, .. } = scanner;
        (outcome, Paused { extras, cursor, follow_up })
    }
}
