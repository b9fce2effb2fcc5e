//! A stream whose chunks the caller pushes.

use alloc::vec::Vec;
use core::{fmt, mem};

use super::buffer::Bufferable;
use super::{Paused, StreamError, StreamErrorKind, StreamItem, Streamable};
use crate::callback::Outcome;
use crate::engine::Cursor;
use crate::engine::fallback::{Input, Starved};
use crate::tables::Action;
use crate::{Source, Span};

/// The longest token, with the look-ahead that decides it, unless the stream sets another limit.
pub const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;

/// How far past its match a callback can see, unless the stream sets another distance.
pub const DEFAULT_CALLBACK_LOOKAHEAD: usize = 64 << 10;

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
pub struct Feed<T: Streamable> {
    buffer: <T::Source as Bufferable>::Buffer,
    /// The first bytes of a character that the next chunk completes.
    partial: Vec<u8>,
    /// The offset of `buffer` in the stream.
    base: usize,
    /// Only absent while a callback runs.
    paused: Option<Paused<T>>,
    supply: Supply,
    waiting: Option<Waiting>,
    token_limit: usize,
    callback_lookahead: usize,
}

enum Supply {
    Open,
    Finished,
    /// No more will come, and this is to be said once the buffer is used up.
    Broken(StreamError),
    Stopped,
}

enum Waiting {
    ToDecide(Starved),
    ForLookahead(Action),
}

impl<T: Streamable> Feed<T> {
    /// An empty stream.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// An empty stream, with the given state for callbacks.
    pub fn with_extras(extras: T::Extras) -> Self {
        Self {
            buffer: Default::default(),
            partial: Vec::new(),
            base: 0,
            paused: Some(Paused { extras, cursor: Cursor::new(0, usize::MAX), follow_up: None }),
            supply: Supply::Open,
            waiting: None,
            token_limit: DEFAULT_TOKEN_LIMIT,
            callback_lookahead: DEFAULT_CALLBACK_LOOKAHEAD,
        }
    }

    /// Sets the most bytes that a token or a skip may take, with the look-ahead that decides it.
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        // Predicted tokens were held to the old limit.
        self.cursor_mut().speculation.suspend();
        Self { token_limit: bytes, ..self }
    }

    /// Sets how many bytes past its match a callback sees in `remainder`, and may `bump` within.
    ///
    /// A token whose callback may look there waits for that many bytes or for the end. Closures
    /// that use only `slice`, `span`, `extras`, `give_back` and the modes never wait.
    #[must_use]
    pub fn callback_lookahead(self, bytes: usize) -> Self {
        Self { callback_lookahead: bytes, ..self }
    }

    /// Adds the next chunk, which may end anywhere. After an error it is dropped.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn push(&mut self, chunk: &[u8]) {
        assert!(!matches!(self.supply, Supply::Finished), "`push` after `finish`");
        if !self.wants_input() {
            return;
        }
        self.drop_scanned();
        if self.received().checked_add(chunk.len()).is_none() {
            self.fail(StreamError::new(StreamErrorKind::OffsetOverflow, self.received()));
        } else if !T::Source::append(&mut self.buffer, &mut self.partial, chunk) {
            self.fail(self.invalid_utf8());
        }
    }

    /// Says that the input is over, which decides the last tokens.
    pub fn finish(&mut self) {
        if self.wants_input() {
            let whole = self.partial.is_empty();
            self.supply =
                if whole { Supply::Finished } else { Supply::Broken(self.invalid_utf8()) };
        }
    }

    /// The next item, or `None` if that needs more input or the stream is over.
    #[inline(always)]
    pub fn next_token(&mut self) -> Option<StreamItem<T>> {
        let action = self.take_predicted();
        match T::plain(action) {
            Some(token) => Some(Ok(Ok(token))),
            None => self.next_token_after(action),
        }
    }

    /// Moves to the next match if the lanes have it, and else returns [`Action::NONE`].
    ///
    /// No input to come can change a predicted match, and none is longer than the token limit.
    #[inline(always)]
    pub(super) fn take_predicted(&mut self) -> Action {
        match &mut self.paused {
            Some(Paused { cursor, .. }) if cursor.speculation.is_following() => {
                cursor.speculation.take(&mut cursor.place.span)
            }
            _ => Action::NONE,
        }
    }

    /// All of `next_token` but a predicted plain token.
    #[inline(never)]
    pub(super) fn next_token_after(&mut self, mut predicted: Action) -> Option<StreamItem<T>> {
        loop {
            let mut action = mem::replace(&mut predicted, Action::NONE);
            if action == Action::GAP {
                self.cursor_mut().enter_gap();
            }
            if action == Action::GAP || action == Action::NONE {
                action = match self.next_action()? {
                    Ok(action) => action,
                    Err(error) => return Some(Err(error)),
                };
            }
            if let Some(token) = T::plain(action) {
                return Some(Ok(Ok(token)));
            }
            let (length, Span { start, end }) = (self.len(), self.cursor().place.span.clone());
            let mut visible = length;
            if T::reads_ahead(action) {
                visible = self.boundary_from(end.saturating_add(self.callback_lookahead));
                // Only a byte past the look-ahead tells its end from the end of the input.
                if self.wants_input() && visible == length {
                    self.waiting = Some(Waiting::ForLookahead(action));
                    self.cursor_mut().speculation.suspend();
                    return None;
                }
                self.cursor_mut().speculation.keep_within(visible);
            }
            let (outcome, paused) =
                T::__perform(action, &self.buffer[0..visible], self.base, self.paused.take()?);
            let span = &self.paused.insert(paused).cursor.place.span;
            let bumped_to_edge = span.end == visible && span.end > end;
            if span.len() > self.token_limit || (bumped_to_edge && visible < length) {
                return Some(Err(self.too_long(start)));
            }
            if bumped_to_edge && matches!(self.supply, Supply::Broken(_)) {
                return self.starve();
            }
            match outcome {
                Outcome::Emit(token) => return Some(Ok(Ok(token))),
                Outcome::Failed(error) => return Some(Ok(Err(error))),
                Outcome::Rejected => self.waiting = Some(Waiting::ForLookahead(Action::FAULT)),
                Outcome::Skip => predicted = self.take_predicted(),
            }
        }
    }

    /// The offsets in the stream of the item that [`next_token`](Self::next_token) just gave.
    #[inline]
    pub fn span(&self) -> Span {
        let span = &self.cursor().place.span;
        self.base + span.start..self.base + span.end
    }

    /// The text of the item that [`next_token`](Self::next_token) just gave.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        &self.buffer[self.cursor().place.span.clone()]
    }

    /// The state for callbacks.
    pub fn extras(&self) -> &T::Extras {
        &self.paused.as_ref().expect(POISONED).extras
    }

    /// The state for callbacks, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.paused.as_mut().expect(POISONED).extras
    }

    /// See `Scanner::__is_speculating`.
    #[doc(hidden)]
    pub fn __is_speculating(&self) -> bool {
        self.cursor().speculation.is_following()
    }

    pub(super) fn wants_input(&self) -> bool {
        matches!(self.supply, Supply::Open)
    }

    pub(super) fn received(&self) -> usize {
        self.base + self.len() + self.partial.len()
    }

    pub(super) fn fail(&mut self, error: StreamError) {
        self.supply = Supply::Broken(error);
    }

    /// Sees no further than the token limit allows, so that the cuts cannot affect that error.
    fn next_action(&mut self) -> Option<Result<Action, StreamError>> {
        if matches!(self.supply, Supply::Stopped) {
            return None;
        }
        loop {
            let (from, length) = (self.token_start(), self.len());
            let capped = length - from > self.token_limit;
            let visible =
                if capped { self.boundary_from(from + self.token_limit + 1) } else { length };
            let whole = !capped && matches!(self.supply, Supply::Finished);
            let input = if whole { Input::Whole } else { Input::Partial };
            let bytes = &(*self.buffer).as_ref()[..visible];
            match &mut self.waiting {
                Some(Waiting::ForLookahead(action)) => {
                    let action = *action;
                    self.waiting = None;
                    return Some(Ok(action));
                }
                Some(Waiting::ToDecide(starved)) => {
                    if !whole && !capped && starved.goes_on(&T::grammar().tables, bytes) {
                        return self.starve();
                    }
                    self.waiting = None;
                }
                None => {}
            }
            let cursor = &mut self.paused.as_mut().expect(POISONED).cursor;
            match cursor.advance_in_stream(T::grammar(), bytes, input) {
                Ok(Action::END) if !whole => return self.starve(),
                Ok(action) if cursor.is_over(action, T::HAS_END) => return None,
                Ok(_) if cursor.place.span.len() > self.token_limit => {
                    let start = cursor.place.span.start;
                    return Some(Err(self.too_long(start)));
                }
                Ok(Action::SKIP) => {}
                Ok(action) => return Some(Ok(action)),
                Err(starved) if !capped => {
                    self.waiting = Some(Waiting::ToDecide(starved));
                    return self.starve();
                }
                Err(_) if self.token_start() == from => return Some(Err(self.too_long(from))),
                Err(_) => {}
            }
        }
    }

    /// The buffer is used up: nothing for now, or the error that cut the input short.
    fn starve<I>(&mut self) -> Option<Result<I, StreamError>> {
        match mem::replace(&mut self.supply, Supply::Stopped) {
            Supply::Broken(error) => {
                self.cursor_mut().speculation.suspend();
                Some(Err(error))
            }
            supply => {
                self.supply = supply;
                None
            }
        }
    }

    fn too_long(&mut self, start: usize) -> StreamError {
        self.supply = Supply::Stopped;
        self.cursor_mut().speculation.suspend();
        StreamError::new(StreamErrorKind::TokenTooLong, self.base + start)
    }

    fn invalid_utf8(&self) -> StreamError {
        StreamError::new(StreamErrorKind::InvalidUtf8, self.base + self.len())
    }

    /// Drops what no token needs, once that is half of the buffer, so that moving stays linear.
    fn drop_scanned(&mut self) {
        let needed = self.token_start().min(self.cursor().place.span.start);
        // One character stays in front, for `^` and `\b`.
        let dropped = (0..needed).rfind(|&offset| self.buffer.is_boundary(offset)).unwrap_or(0);
        if dropped == 0 || dropped < self.len() / 2 {
            return;
        }
        let cursor = &mut self.paused.as_mut().expect(POISONED).cursor;
        cursor.shift(T::grammar(), (*self.buffer).as_ref(), dropped);
        if let Some(Waiting::ToDecide(starved)) = &mut self.waiting {
            starved.at -= dropped;
        }
        T::Source::drop_front(&mut self.buffer, dropped);
        self.base += dropped;
    }

    fn token_start(&self) -> usize {
        let place = &self.cursor().place;
        place.kept.unwrap_or(place.span.end)
    }

    fn boundary_from(&self, offset: usize) -> usize {
        (offset..self.len()).find(|&offset| self.buffer.is_boundary(offset)).unwrap_or(self.len())
    }

    fn cursor_mut(&mut self) -> &mut Cursor<T::Room> {
        &mut self.paused.as_mut().expect(POISONED).cursor
    }

    #[inline]
    fn cursor(&self) -> &Cursor<T::Room> {
        &self.paused.as_ref().expect(POISONED).cursor
    }

    fn len(&self) -> usize {
        (*self.buffer).as_ref().len()
    }
}

const POISONED: &str = "a callback of this stream has panicked";

impl<T: Streamable> Default for Feed<T>
where
    T::Extras: Default,
{
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable> fmt::Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("received", &self.received()).finish_non_exhaustive()
    }
}
