//! A stream whose chunks the caller pushes.

use core::fmt;

use super::progress::Progress;
use super::retired::Retired;
use super::streamable::AnyItem;
use super::{StreamLexer, Streamable};
use crate::Span;
use crate::engine::{Optional, Storage, is_plain};
use crate::input::Window;
use crate::queue::Status;
use crate::scanner::{FollowUp, QueueSlot};
use crate::source::text_or_nothing;
use crate::tables::Action;

/// Scans chunks as they are pushed.
///
/// ```
/// use lexgen::{Lexer, stream::Feed};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |s| s.slice().parse())]
///     Int(u32),
/// }
///
/// let mut feed = Feed::<Token>::new();
/// feed.push(b"12 3");
/// assert_eq!(feed.next_token().transpose()?, Some(Ok(Token::Int(12))));
/// assert!(feed.next_token().is_none());
/// feed.push(b"4");
/// feed.finish();
/// assert_eq!(feed.next_token().transpose()?, Some(Ok(Token::Int(34))));
/// assert_eq!(feed.span(), 3..5);
/// # Ok::<(), lexgen::stream::StreamError>(())
/// ```
pub struct Feed<T: StreamLexer> {
    /// It comes first, so that its items are dropped before the text that they may borrow.
    pub(super) queue: QueueSlot<T::ScannerStorage, T, T::StreamedError>,
    pub(super) retired: Optional<<T::ScannerStorage as Storage>::Queue, Retired<T::StreamSource>>,
    pub(super) window: Window<T::StreamSource>,
    pub(super) progress: Progress<T::ScannerStorage, T::StreamExtras>,
    pub(super) follow_up: Option<FollowUp<T, T::StreamExtras>>,
}

impl<T: StreamLexer> Feed<T> {
    /// An empty stream.
    pub fn new() -> Self
    where
        T::StreamExtras: Default,
    {
        Self::with_extras(Default::default())
    }

    /// An empty stream, with the given state for callbacks.
    pub fn with_extras(extras: T::StreamExtras) -> Self {
        Self {
            queue: Optional::new(Default::default),
            retired: Optional::new(Default::default),
            window: Window::default(),
            progress: Progress::new(extras, T::HAS_INDENTATION),
            follow_up: None,
        }
    }

    /// Sets the most bytes that a token or a skip may take, with the look-ahead that decides it.
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        // Predicted tokens were held to the old limit.
        let cursor = &mut self.progress.cursor;
        cursor.keep_within(cursor.span().end.saturating_add(bytes));
        self.progress.supply.token_limit = bytes;
        self
    }

    /// Sets how many bytes past its match a callback sees in `remainder`, and may `bump` within.
    ///
    /// A token whose callback may look there waits for the end, or for one byte more than that,
    /// which tells the limit from the end. With a look-ahead of zero it does not wait. Neither
    /// [`skip`](crate::skip) nor a closure that uses only `slice`, `span`, `extras`, `give_back`,
    /// `report`, the groups and the modes ever waits. But a group that depends on the character
    /// after its match always gets to see that, here and after [`interactive`](Self::interactive).
    #[must_use]
    pub fn callback_lookahead(mut self, bytes: usize) -> Self {
        self.progress.lookahead.bytes = bytes;
        self
    }

    /// Lets a callback see only to the end of its match's line, so that it waits for no more.
    ///
    /// The line feed is the last byte that it sees, and it may `bump` that far.
    /// [`callback_lookahead`](Self::callback_lookahead) still limits a longer line.
    #[must_use]
    pub fn interactive(mut self) -> Self {
        self.progress.lookahead.is_interactive = true;
        self
    }

    /// Adds the next chunk, which may end anywhere. After an error it is dropped.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn push(&mut self, chunk: &[u8]) {
        assert!(!self.progress.supply.is_finished(), "`push` after `finish`");
        if self.progress.supply.is_open() {
            self.make_room();
            self.progress.supply.push(&mut self.window, chunk);
        }
    }

    /// Says that the input is over, which decides the last tokens.
    pub fn finish(&mut self) {
        self.progress.supply.finish(&self.window);
    }

    /// The next item, or `None` if that needs more input or the stream is over.
    #[inline(always)]
    pub fn next_token(&mut self) -> Option<AnyItem<T>>
    where
        T: Streamable,
    {
        let action = self.take_predicted();
        match self.takes_as_plain(action) {
            true => Some(Ok(Ok(T::__take_plain(self, action)))),
            false => T::__next_after(self, action),
        }
    }

    /// The offsets in the stream of the item that was just given.
    #[inline]
    pub fn span(&self) -> Span {
        if T::HAS_QUEUE {
            return self.queue.get().span(self.progress.cursor.span(), self.window.base());
        }
        self.window.in_stream(&self.progress.cursor.span())
    }

    /// The text of the item that was just given.
    #[inline]
    pub fn slice(&self) -> &T::StreamSource {
        if T::HAS_QUEUE && self.queue.get().status == Status::Showing {
            return text_or_nothing(self.window.text(), self.window.base(), self.span());
        }
        &self.window.text()[self.progress.cursor.span()]
    }

    /// The state for callbacks.
    pub fn extras(&self) -> &T::StreamExtras {
        self.progress.extras()
    }

    /// The state for callbacks, to change.
    ///
    /// A token that is waiting for input is scanned again if one of its guards changes its answer.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.progress.guards.may_change();
        self.progress.extras_mut()
    }

    /// See `Scanner::__is_speculating`.
    #[doc(hidden)]
    pub fn __is_speculating(&self) -> bool {
        self.progress.cursor.is_following()
    }

    /// Moves to the next match if it is next and the lanes have it, and else returns
    /// [`Action::NONE`].
    ///
    /// No input to come can change a predicted match, and none is longer than the token limit.
    #[inline(always)]
    pub(super) fn take_predicted(&mut self) -> Action {
        match T::HAS_QUEUE && !self.queue.get().is_idle() {
            true => Action::NONE,
            false => self.progress.cursor.take_predicted(),
        }
    }

    /// Whether a predicted match is the next item and needs no code. The layout has then taken it.
    #[inline(always)]
    pub(super) fn takes_as_plain(&mut self, action: Action) -> bool {
        is_plain::<T>(action)
            && (!T::HAS_LAYOUT
                || self.progress.layout.get_mut().try_pass(&T::LAYOUT_STEPS[action.0 as usize]))
    }

    /// Must come before the window takes more input. It drops the text that has been scanned.
    pub(super) fn make_room(&mut self) {
        if T::HAS_QUEUE && !self.queue.get().is_empty() {
            self.retired.get_mut().free_window(&mut self.window);
        }
        let Progress { supply, cursor, lines, layout, .. } = &mut self.progress;
        supply.discard_scanned(&mut self.window, cursor, T::grammar(), |text, count| {
            if let Some(lines) = lines {
                lines.locator.drop_front(text, count);
            }
            if T::HAS_LAYOUT {
                layout.get_mut().shift(text, count);
            }
        });
    }
}

impl<T: StreamLexer> Default for Feed<T>
where
    T::StreamExtras: Default,
{
    fn default() -> Self {
        Self::new()
    }
}

impl<T: StreamLexer> fmt::Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed")
            .field("received", &self.progress.supply.received())
            .finish_non_exhaustive()
    }
}
