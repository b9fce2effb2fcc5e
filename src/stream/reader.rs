//! A stream that pulls its chunks from `std::io::Read`.

use alloc::boxed::Box;
use alloc::vec;
use core::fmt;
use std::io::{self, Read};

use super::{Feed, StreamError, StreamErrorKind, StreamItem, Streamable};
use crate::Span;
use crate::tables::Action;

const CHUNK: usize = 32 << 10;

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
pub struct Reader<T: Streamable, R> {
    feed: Feed<T>,
    input: R,
    chunk: Box<[u8]>,
}

impl<T: Streamable, R: Read> Reader<T, R> {
    /// A stream of all that `input` yields.
    pub fn new(input: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(input, T::Extras::default())
    }

    /// The same, with the given state for callbacks.
    pub fn with_extras(input: R, extras: T::Extras) -> Self {
        Self { feed: Feed::with_extras(extras), input, chunk: vec![0; CHUNK].into() }
    }

    /// See [`Feed::token_limit`].
    pub fn token_limit(self, bytes: usize) -> Self {
        Self { feed: self.feed.token_limit(bytes), ..self }
    }

    /// See [`Feed::callback_lookahead`].
    pub fn callback_lookahead(self, bytes: usize) -> Self {
        Self { feed: self.feed.callback_lookahead(bytes), ..self }
    }

    /// The offsets in the stream of the current item.
    #[inline]
    pub fn span(&self) -> Span {
        self.feed.span()
    }

    /// The text of the current item.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        self.feed.slice()
    }

    /// The state for callbacks.
    pub fn extras(&self) -> &T::Extras {
        self.feed.extras()
    }

    /// The state for callbacks, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.feed.extras_mut()
    }

    /// All of `next` but a predicted plain token.
    #[inline(never)]
    fn next_after(&mut self, predicted: Action) -> Option<StreamItem<T>> {
        let mut item = self.feed.next_token_after(predicted);
        while item.is_none() && self.feed.wants_input() {
            self.read();
            item = self.feed.next_token_after(Action::NONE);
        }
        item
    }

    fn read(&mut self) {
        match self.input.read(&mut self.chunk) {
            Ok(0) => self.feed.finish(),
            Ok(count) => self.feed.push(&self.chunk[..count]),
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
            Err(cause) => {
                let mut error = StreamError::new(StreamErrorKind::Io, self.feed.received());
                error.cause = Some(cause);
                self.feed.fail(error);
            }
        }
    }
}

impl<T: Streamable, R: Read> Iterator for Reader<T, R> {
    type Item = StreamItem<T>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let action = self.feed.take_predicted();
        match T::plain(action) {
            Some(token) => Some(Ok(Ok(token))),
            None => self.next_after(action),
        }
    }
}

impl<T: Streamable, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("feed", &self.feed).finish_non_exhaustive()
    }
}
