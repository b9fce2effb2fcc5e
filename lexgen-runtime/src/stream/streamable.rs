//! What a stream needs of a token type.

use super::host::next_item;
use super::{Feed, StreamError};
use crate::Lexer;
use crate::engine::Rules;
use crate::input::Bufferable;
use crate::tables::Action;

/// A token or a lexical error. The outer `Result` says whether the stream could be read that far.
pub type StreamItem<T> = Result<Result<T, <T as Streamable>::Error>, StreamError>;

/// Like [`StreamItem`], for any lexer. A method that returns it exists for tokens that borrow too,
/// so that its bound can tell the user what to call instead.
pub(super) type AnyItem<T> = Result<Result<T, <T as StreamLexer>::StreamedError>, StreamError>;

/// A [`Lexer`] for which a stream can be made. Every lexer has this trait.
///
/// One that borrows from its input has it as `Token<'static>`, which is inferred where the lifetime
/// is left out.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be scanned from a stream",
    note = "it must derive `Lexer`"
)]
pub trait StreamLexer: Rules {
    // With the names that `Lexer` and `Streamable` use, `T::Source` would be ambiguous.
    /// The same as [`Lexer::Source`].
    type StreamSource: Bufferable + ?Sized;
    /// The same as [`Lexer::Extras`].
    type StreamExtras;
    /// The same as [`Lexer::Error`].
    type StreamedError;
    /// The same as [`Lexer::Mode`].
    type StreamMode: Copy + Eq + core::fmt::Debug + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::StreamMode];

    #[doc(hidden)]
    fn __number_of(mode: Self::StreamMode) -> u8;
}

#[diagnostic::do_not_recommend]
impl<T: Lexer<'static, Source: Bufferable>> StreamLexer for T {
    type StreamSource = T::Source;
    type StreamExtras = T::Extras;
    type StreamedError = T::Error;
    type StreamMode = T::Mode;

    const __MODES: &'static [T::Mode] = T::MODES;

    #[inline]
    fn __number_of(mode: T::Mode) -> u8 {
        T::__mode_number(mode)
    }
}

/// A [`Lexer`] that borrows nothing from its input. Every such lexer has this trait.
#[diagnostic::on_unimplemented(
    message = "a stream cannot give away items of `{Self}`, which borrow from its buffer",
    label = "the next read would overwrite the text",
    note = "take each with `while let Some(item) = stream.next_borrowed()`",
    note = "to iterate or call `next_token`, make the tokens, extras and errors own their data"
)]
pub trait Streamable:
    StreamLexer<
        StreamSource = <Self as Streamable>::Source,
        StreamExtras = <Self as Streamable>::Extras,
        StreamedError = <Self as Streamable>::Error,
    >
{
    /// The same as [`Lexer::Source`].
    type Source: Bufferable + ?Sized;
    /// The same as [`Lexer::Extras`].
    type Extras;
    /// The same as [`Lexer::Error`].
    type Error;

    /// The token for a predicted action that is plain.
    #[doc(hidden)]
    fn __take_plain(feed: &mut Feed<Self>, predicted: Action) -> Self;

    /// The slow path of [`Feed::next_token`], for all but a predicted plain token.
    #[doc(hidden)]
    fn __next_after(feed: &mut Feed<Self>, predicted: Action) -> Option<StreamItem<Self>>;
}

#[diagnostic::do_not_recommend]
impl<T, S, X, E> Streamable for T
where
    T: for<'s> Lexer<'s, Source = S, Extras = X, Error = E> + OwnsItsData,
    S: Bufferable + ?Sized,
{
    type Source = S;
    type Extras = X;
    type Error = E;

    #[inline(always)]
    fn __take_plain(feed: &mut Feed<T>, predicted: Action) -> T {
        feed.progress.plain(predicted, feed.window.text())
    }

    #[inline(always)]
    fn __next_after(feed: &mut Feed<T>, predicted: Action) -> Option<StreamItem<T>> {
        let Feed { progress, window, follow_up, queue, .. } = feed;
        next_item::<T>(progress, window, follow_up, queue, predicted)
    }
}

/// Repeats the condition of [`Streamable`], so that its message is shown.
///
/// With one impl to choose from, rustc leaves a lifetime that does not fit to the borrow checker,
/// which can only say that `Lexer` is "not general enough". With two, it tries each at once.
pub trait OwnsItsData {}

impl<T, X, E> OwnsItsData for T where T: for<'s> Lexer<'s, Extras = X, Error = E> {}

impl<T> OwnsItsData for T where Option<T>: Never {}

/// Has no impls, so an impl that requires it never applies.
pub trait Never {}
