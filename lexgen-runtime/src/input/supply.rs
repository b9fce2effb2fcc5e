//! Refills a window, discards from it, and decides how much of it a search may rely on.

use core::convert::TryFrom;
use core::mem;

use super::buffer::{Buffer, Bufferable};
use super::{StreamError, StreamErrorKind, Window};
use crate::engine::{Cursor, Grammar, Input, NeedInput, Request, Storage};
use crate::tables::Action;

/// The longest token, with the look-ahead that decides it, unless the stream sets another limit.
pub const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;

/// The state of a stream's input, apart from the text in its window.
pub(crate) struct Supply {
    status: Status,
    received: u64,
    most_bytes: u64,
    pub(crate) token_limit: usize,
    /// The search that reached the end of the window.
    paused: Option<NeedInput>,
    /// The most bytes that one read has given.
    pub(super) longest_read: usize,
    /// Whether the supply stays open after `WouldBlock` and `TimedOut`.
    pub(crate) is_retryable: bool,
}

enum Status {
    Open,
    Finished,
    /// Report this error after the buffered input.
    Broken(StreamError),
    /// An error has been reported.
    Stopped,
}

/// Why there is no next match.
pub(crate) enum Halt {
    /// The window must be refilled, unless the supply has stopped.
    NeedInput,
    /// The token at this place in the window passes the limit.
    TooLong(usize),
    /// More input is needed, and this error came in its place. The supply has stopped.
    Failed(StreamError),
}

impl Supply {
    /// A byte past the first `most_bytes` is an
    /// [`OffsetOverflow`](StreamErrorKind::OffsetOverflow).
    pub(crate) fn new(most_bytes: u64) -> Self {
        Self {
            status: Status::Open,
            received: 0,
            most_bytes,
            token_limit: DEFAULT_TOKEN_LIMIT,
            paused: None,
            longest_read: 0,
            is_retryable: false,
        }
    }

    /// Whether more input may come.
    #[inline]
    pub(crate) fn is_open(&self) -> bool {
        matches!(self.status, Status::Open)
    }

    #[inline]
    pub(crate) fn is_finished(&self) -> bool {
        matches!(self.status, Status::Finished)
    }

    #[inline]
    pub(crate) fn is_stopped(&self) -> bool {
        matches!(self.status, Status::Stopped)
    }

    /// How many bytes the stream has had.
    pub(crate) fn received(&self) -> usize {
        usize::try_from(self.received).unwrap_or(usize::MAX)
    }

    /// Takes no more input.
    pub(crate) fn stop(&mut self) {
        self.status = Status::Stopped;
    }

    /// The error that cut the input short, if there is one. The supply then stops.
    pub(crate) fn take_error(&mut self) -> Option<StreamError> {
        match mem::replace(&mut self.status, Status::Stopped) {
            Status::Broken(error) => Some(error),
            status => {
                self.status = status;
                None
            }
        }
    }

    /// Appends a chunk, as far as it is valid. The supply must be open.
    pub(crate) fn push<S: Bufferable + ?Sized>(&mut self, window: &mut Window<S>, chunk: &[u8]) {
        self.receive(window, chunk.len(), |buffer, count| buffer.append(&chunk[..count]));
    }

    /// Lets `append` add as many of `offered` bytes as the stream can count.
    pub(super) fn receive<S: Bufferable + ?Sized>(
        &mut self,
        window: &mut Window<S>,
        offered: usize,
        append: impl FnOnce(&mut S::Buffer, usize) -> bool,
    ) {
        let count = (offered as u64).min(self.most_bytes - self.received) as usize;
        self.received += count as u64;
        if !append(&mut window.buffer, count) {
            self.fail(invalid_utf8(window));
        } else if count < offered {
            self.fail(StreamError::new(StreamErrorKind::OffsetOverflow, self.received()));
        }
    }

    /// Says that the input is over.
    pub(crate) fn finish<S: Bufferable + ?Sized>(&mut self, window: &Window<S>) {
        if !self.is_open() {
            return;
        }
        if window.buffer.ends_inside_character() {
            self.fail(invalid_utf8(window));
        } else {
            self.status = Status::Finished;
        }
    }

    pub(super) fn fail(&mut self, error: StreamError) {
        self.status = Status::Broken(error);
    }

    /// Drops the text before the cursor's match, once that pays. `on_drop` is first given the
    /// window's bytes, and how many of them go.
    pub(crate) fn discard_scanned<S: Bufferable + ?Sized, R: Storage>(
        &mut self,
        window: &mut Window<S>,
        cursor: &mut Cursor<R>,
        grammar: &Grammar<'_>,
        on_drop: impl FnOnce(&[u8], usize),
    ) {
        let count = window.droppable(cursor.next_token_start().min(cursor.span().start));
        if count == 0 {
            return;
        }
        on_drop(window.bytes(), count);
        cursor.shift(grammar, window.bytes(), count);
        if let Some(paused) = &mut self.paused {
            paused.shift(count);
        }
        window.drop_front(count);
    }

    /// Moves the cursor to the next match, if no input to come can change it. The match may be a
    /// skip, and is [`Action::END`] only once the supply has finished.
    ///
    /// `advance` calls [`Cursor::advance`], and may add to the request. The request's bytes stop
    /// just past the token limit, so that chunk boundaries cannot affect whether a token is too
    /// long.
    pub(crate) fn next_match<S: Bufferable + ?Sized, R: Storage>(
        &mut self,
        window: &Window<S>,
        cursor: &mut Cursor<R>,
        grammar: &Grammar<'_>,
        mut advance: impl FnMut(&mut Cursor<R>, Request<'_>) -> Result<Action, NeedInput>,
    ) -> Result<Action, Halt> {
        loop {
            let from = cursor.next_token_start();
            let is_capped = window.len() - from > self.token_limit;
            let visible = if is_capped {
                window.boundary_from(from + self.token_limit + 1)
            } else {
                window.len()
            };
            let bytes = &window.bytes()[..visible];
            let input =
                if self.is_finished() && !is_capped { Input::Whole } else { Input::Partial };
            let mut known_text = 0;
            if let Some(mut paused) = self.paused.take().filter(|_| !is_capped) {
                if input == Input::Partial && paused.resume(grammar, bytes) {
                    return Err(self.wait(cursor, Some(paused)));
                }
                known_text = paused.text_length();
            }
            match advance(cursor, Request { input, known_text, ..Request::new(grammar, bytes) }) {
                Ok(Action::END) if input == Input::Partial => {
                    if !is_capped {
                        return Err(self.wait(cursor, None));
                    }
                }
                Ok(_) if cursor.span().len() > self.token_limit => {
                    return Err(Halt::TooLong(cursor.span().start));
                }
                Ok(action) => return Ok(action),
                Err(paused) if !is_capped => return Err(self.wait(cursor, Some(paused))),
                Err(_) => {}
            }
            // The search met the limit. If it passed skips first, the limit has moved on.
            if cursor.next_token_start() == from {
                return Err(Halt::TooLong(from));
            }
        }
    }

    fn wait<R: Storage>(&mut self, cursor: &mut Cursor<R>, paused: Option<NeedInput>) -> Halt {
        cursor.release_block();
        self.paused = paused;
        self.take_error().map_or(Halt::NeedInput, Halt::Failed)
    }

    pub(crate) fn has_paused_search(&self) -> bool {
        self.paused.is_some()
    }

    /// Makes the next search start afresh, as the rules, the text or the cursor have changed.
    pub(crate) fn forget_search(&mut self) {
        self.paused = None;
    }
}

fn invalid_utf8<S: Bufferable + ?Sized>(window: &Window<S>) -> StreamError {
    StreamError::new(StreamErrorKind::InvalidUtf8, window.base() + window.len())
}
