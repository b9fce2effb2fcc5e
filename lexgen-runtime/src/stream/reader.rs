//! A stream that pulls its chunks from `std::io::Read`.

use core::fmt;
use core::ops::Range;
use std::io::Read;

use super::streamable::AnyItem;
use super::{Feed, StreamError, StreamItem, StreamLexer, Streamable};
use crate::tables::Action;
use crate::{ColumnUnit, Error, LineEndings, Position, Span, State};

/// An iterator over the tokens that a reader yields. It does its own buffering.
///
/// ```
/// use lexgen::{Lexer, stream::Reader};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let mut reader = Reader::<Token, _>::new("one two".as_bytes()).token_limit(1024);
/// let mut words = Vec::new();
/// while let Some(token) = reader.next().transpose()? {
///     assert_eq!(token, Ok(Token::Word));
///     words.push(reader.slice().to_owned());
/// }
/// assert_eq!(words, ["one", "two"]);
/// # Ok::<(), lexgen::stream::StreamError>(())
/// ```
#[must_use = "a scanner does nothing until it is iterated"]
pub struct Reader<T: StreamLexer, R> {
    pub(super) feed: Feed<T>,
    input: R,
}

impl<T: StreamLexer, R: Read> Reader<T, R> {
    /// A stream of all that `input` yields.
    pub fn new(input: R) -> Self
    where
        T::StreamExtras: Default,
    {
        Self::with_extras(input, Default::default())
    }

    /// Like [`new`](Self::new), with the given state for callbacks.
    pub fn with_extras(input: R, extras: T::StreamExtras) -> Self {
        Self { feed: Feed::with_extras(extras), input }
    }

    /// See [`Feed::token_limit`].
    pub fn token_limit(self, bytes: usize) -> Self {
        Self { feed: self.feed.token_limit(bytes), ..self }
    }

    /// See [`Feed::callback_lookahead`].
    pub fn callback_lookahead(self, bytes: usize) -> Self {
        Self { feed: self.feed.callback_lookahead(bytes), ..self }
    }

    /// See [`Feed::interactive`].
    pub fn interactive(self) -> Self {
        Self { feed: self.feed.interactive(), ..self }
    }

    /// Keeps the stream going when a read fails with `WouldBlock` or `TimedOut`.
    ///
    /// Such a failure is still an item, for which [`StreamError::can_retry`] is true. Asking for
    /// the next item reads again, and a token that was partly read goes on where it was.
    pub fn retryable(mut self) -> Self {
        self.feed.progress.supply.is_retryable = true;
        self
    }

    /// See [`Feed::with_state`].
    pub fn with_state(self, state: State<T::StreamMode, T::StreamExtras>) -> Self {
        Self { feed: self.feed.with_state(state), ..self }
    }

    /// See [`Feed::count_lines`].
    #[track_caller]
    pub fn count_lines(self, unit: ColumnUnit) -> Self {
        Self { feed: self.feed.count_lines(unit), ..self }
    }

    /// See [`Feed::with_endings`].
    #[track_caller]
    pub fn with_endings(self, endings: LineEndings) -> Self {
        Self { feed: self.feed.with_endings(endings), ..self }
    }

    /// See [`Feed::location`].
    #[inline]
    #[track_caller]
    pub fn location(&self) -> Range<Position> {
        self.feed.location()
    }

    /// The offsets in the stream of the current item.
    #[inline]
    pub fn span(&self) -> Span {
        self.feed.span()
    }

    /// The text of the current item.
    #[inline]
    pub fn slice(&self) -> &T::StreamSource {
        self.feed.slice()
    }

    /// The state for callbacks.
    pub fn extras(&self) -> &T::StreamExtras {
        self.feed.extras()
    }

    /// The state for callbacks, to change.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.feed.extras_mut()
    }

    /// See [`Feed::mode`].
    #[inline]
    pub fn mode(&self) -> T::StreamMode {
        self.feed.mode()
    }

    /// See [`Feed::mode_depth`].
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.feed.mode_depth()
    }

    /// See [`Feed::switch_mode`].
    #[inline]
    pub fn switch_mode(&mut self, mode: T::StreamMode) {
        self.feed.switch_mode(mode);
    }

    /// See [`Feed::push_mode`].
    #[inline]
    pub fn push_mode(&mut self, mode: T::StreamMode) -> Result<(), Error> {
        self.feed.push_mode(mode)
    }

    /// See [`Feed::pop_mode`].
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.feed.pop_mode()
    }

    /// See [`Feed::state`].
    pub fn state(&self) -> State<T::StreamMode, T::StreamExtras>
    where
        T::StreamExtras: Clone,
    {
        self.feed.state()
    }

    /// Calls `Iterator::next`. For tokens that borrow, its compile error names `next_borrowed`.
    #[doc(hidden)]
    #[allow(clippy::should_implement_trait)]
    #[inline(always)]
    pub fn next(&mut self) -> Option<AnyItem<T>>
    where
        T: Streamable,
    {
        Iterator::next(self)
    }

    /// The rest of `next`, once the feed has had no item.
    #[inline(never)]
    fn read_until_item(&mut self) -> Option<StreamItem<T>>
    where
        T: Streamable,
    {
        while self.feed.progress.supply.is_open() {
            if let Err(error) = self.read() {
                return Some(Err(error));
            }
            if let Some(item) = T::__next_after(&mut self.feed, Action::NONE) {
                return Some(item);
            }
        }
        None
    }

    /// Reads once. An error is one after which reading can be tried again.
    pub(super) fn read(&mut self) -> Result<(), StreamError> {
        self.feed.make_room();
        self.feed.progress.supply.read(&mut self.feed.window, &mut self.input)
    }
}

impl<T: Streamable, R: Read> Iterator for Reader<T, R> {
    type Item = StreamItem<T>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let action = self.feed.take_predicted();
        match self.feed.takes_as_plain(action) {
            true => Some(Ok(Ok(T::__take_plain(&mut self.feed, action)))),
            false => T::__next_after(&mut self.feed, action).or_else(|| self.read_until_item()),
        }
    }
}

impl<T: StreamLexer, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("feed", &self.feed).finish_non_exhaustive()
    }
}
