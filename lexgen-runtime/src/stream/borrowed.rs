//! Tokens that borrow from a stream's window.
//!
//! The text has a different lifetime at each call. Three things that the borrow checker cannot
//! follow have to outlast it: the function of `then_yield`, the items in the queue, and a reader's
//! right to read on when no item came. All rest on [`Lending`] holding for *every* lifetime, with
//! the same extras. A callback can then keep nothing of the text but through the items that it
//! makes.

#![allow(unsafe_code)]

use core::ptr;

use super::host::next_item;
use super::streamable::Never;
use super::{Feed, StreamError, StreamLexer};
use crate::Lexer;
use crate::scanner::{FollowUp, QueueSlot};
use crate::streaming::Lend;
use crate::tables::Action;

/// What `next_borrowed` gives: a token or a lexical error that may borrow for `'s`, inside an
/// outer `Result` that says whether the stream could be read that far.
pub type BorrowedItem<'s, T> =
    Result<Result<Lent<'s, T>, <Lent<'s, T> as Lexer<'s>>::Error>, StreamError>;

type Lent<'s, T> = <T as Lend<'s>>::Token;

/// A [`Lexer`] whose extras borrow nothing from its input, though its tokens and errors may.
#[diagnostic::on_unimplemented(
    message = "a stream cannot lend items of `{Self}`",
    note = "its extras must own their data, as they outlast the text in the buffer"
)]
pub trait Lending: StreamLexer + for<'s> Lend<'s> {
    /// The token for a predicted action that is plain.
    #[doc(hidden)]
    fn __lend_plain(feed: &mut Feed<Self>, predicted: Action) -> Lent<'_, Self>;

    /// The slow path of [`Feed::next_borrowed`], for all but a predicted plain token.
    #[doc(hidden)]
    fn __lend_after(feed: &mut Feed<Self>, predicted: Action) -> Option<BorrowedItem<'_, Self>>;
}

/// No impl can depend on a lifetime, so with this `Lend` changes nothing in the type but lifetimes.
pub trait LendsItself {}

impl<T: Lend<'static, Token = T>> LendsItself for T {}

/// Repeats the condition of [`Lending`], so that its message is shown. `OwnsItsData` says why.
pub trait OwnsItsExtras {}

impl<T, X> OwnsItsExtras for T where T: for<'s> Lend<'s, Token: Lexer<'s, Extras = X>> {}

impl<T> OwnsItsExtras for T where Option<T>: Never {}

#[diagnostic::do_not_recommend]
impl<T> Lending for T
where
    T: StreamLexer + LendsItself + OwnsItsExtras,
    T: for<'s> Lend<
            's,
            Token: Lexer<
                's,
                Source = T::StreamSource,
                Extras = T::StreamExtras,
                ScannerStorage = T::ScannerStorage,
            >,
        >,
{
    #[inline(always)]
    fn __lend_plain<'s>(feed: &'s mut Feed<T>, predicted: Action) -> Lent<'s, T> {
        feed.progress.plain::<Lent<'s, T>>(predicted, feed.window.text())
    }

    #[inline(always)]
    fn __lend_after<'s>(feed: &'s mut Feed<T>, predicted: Action) -> Option<BorrowedItem<'s, T>> {
        let follow_up = ptr::from_mut(&mut feed.follow_up)
            .cast::<Option<FollowUp<Lent<'s, T>, T::StreamExtras>>>();
        // SAFETY: the types differ only in the lifetime of the token that the function returns. A
        // function pointer captures nothing, and the code that chose it is the same for every
        // lifetime. It has only the extras to make a token from, so that suits every lifetime too.
        let follow_up = unsafe { &mut *follow_up };
        if T::HAS_QUEUE {
            feed.retired.get_mut().lend_window(feed.queue.get().is_empty());
        }
        let queue = ptr::from_mut(&mut feed.queue).cast::<QueueSlot<
            T::ScannerStorage,
            Lent<'s, T>,
            <Lent<'s, T> as Lexer<'s>>::Error,
        >>();
        // SAFETY: the types differ only in the lifetime of the text. That text is on the heap, and
        // stays as it is while the queue has items: `Feed::make_room` then retires its buffer, and
        // the queue is dropped first. Nothing shorter-lived can be put into a waiting item through
        // a report that was given before it, as the derive checks that the error of a lexer with
        // `reports` is covariant.
        let queue = unsafe { &mut *queue };
        next_item(&mut feed.progress, &feed.window, follow_up, queue, predicted)
    }
}

impl<T: StreamLexer> Feed<T> {
    /// Like [`next_token`](Self::next_token), for tokens and errors that borrow from the input.
    ///
    /// The item is lent until the stream is next used.
    ///
    /// ```
    /// use lexgen::{Lexer, stream::Feed};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut feed = Feed::<Token>::new();
    /// feed.push(b"one tw");
    /// assert_eq!(feed.next_borrowed().transpose()?, Some(Ok(Token::Word("one"))));
    /// assert!(feed.next_borrowed().is_none());
    /// # Ok::<(), lexgen::stream::StreamError>(())
    /// ```
    #[inline(always)]
    pub fn next_borrowed(&mut self) -> Option<BorrowedItem<'_, T>>
    where
        T: Lending,
    {
        let action = self.take_predicted();
        match self.takes_as_plain(action) {
            true => Some(Ok(Ok(T::__lend_plain(self, action)))),
            false => T::__lend_after(self, action),
        }
    }
}

#[cfg(feature = "std")]
impl<T: StreamLexer, R: std::io::Read> super::Reader<T, R> {
    /// Like `next`, for tokens and errors that borrow from the input.
    ///
    /// The item is lent until the stream is next used.
    #[inline(always)]
    pub fn next_borrowed(&mut self) -> Option<BorrowedItem<'_, T>>
    where
        T: Lending,
    {
        let action = self.feed.take_predicted();
        match self.feed.takes_as_plain(action) {
            true => Some(Ok(Ok(T::__lend_plain(&mut self.feed, action)))),
            false => self.lend_after(action),
        }
    }

    #[inline(never)]
    fn lend_after(&mut self, mut predicted: Action) -> Option<BorrowedItem<'_, T>>
    where
        T: Lending,
    {
        loop {
            let feed = ptr::from_mut(&mut self.feed);
            // SAFETY: this borrows the feed either for the item that is returned, or for a call
            // that gave nothing. The borrow checker cannot yet give the two their own lifetimes.
            if let Some(item) = T::__lend_after(unsafe { &mut *feed }, predicted) {
                return Some(item);
            }
            if !self.feed.progress.supply.is_open() {
                return None;
            }
            if let Err(error) = self.read() {
                return Some(Err(error));
            }
            predicted = Action::NONE;
        }
    }
}
