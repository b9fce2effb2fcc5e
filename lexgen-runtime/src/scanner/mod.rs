//! The iterator over tokens, which is also what callbacks are given.

mod bulk;
mod iterate;
mod located;
mod modes;
mod moves;
mod queued;
mod state;
mod watched;

use core::fmt;

pub use bulk::Filled;
pub use iterate::SpannedIter;
pub use moves::Checkpoint;
pub(crate) use queued::LayoutSlot;
#[cfg(feature = "alloc")]
pub(crate) use queued::QueueSlot;
pub use queued::{Reports, expect_alloc};
pub use state::State;

use self::queued::{QueueOf, copy_queue};
use crate::engine::{Cursor, GroupStore, Optional, Reads, Storage, Strategy};
use crate::layout::Layout;
use crate::source::{text_at, text_or_nothing};
use crate::{Error, ErrorKind, Lexer, Span};

/// Makes the tokens that follow a match.
pub(crate) type FollowUp<T, X> = fn(&mut X) -> Option<T>;

/// An iterator over the tokens of some input, made by [`Lexer::lexer`].
///
/// After each item, [`span`](Self::span) and [`slice`](Self::slice) tell where it was.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut scanner = Token::lexer(" one two");
/// assert_eq!(scanner.next(), Some(Ok(Token::Word)));
/// assert_eq!((scanner.span(), scanner.slice(), scanner.remainder()), (1..4, "one", " two"));
/// ```
#[must_use = "a scanner does nothing until it is iterated"]
pub struct Scanner<'s, T: Lexer<'s>> {
    /// State for callbacks, of the type that `#[lexer(extras = …)]` names.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    /// The offset of `source` in a stream. The cursor counts from there.
    pub(crate) base: usize,
    pub(crate) cursor: Cursor<T::ScannerStorage>,
    pub(crate) follow_up: Option<FollowUp<T, T::Extras>>,
    pub(crate) groups: <T::ScannerStorage as Storage>::Groups,
    pub(crate) queue: QueueOf<'s, T>,
    pub(crate) layout: LayoutSlot<T::ScannerStorage>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The same as [`Lexer::lexer`].
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// The same as [`Lexer::lexer_with_extras`].
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::from_parts(extras, source, 0, Cursor::new(0, source.as_ref().len()))
    }

    #[inline(always)]
    pub(crate) fn from_parts(
        extras: T::Extras,
        source: &'s T::Source,
        base: usize,
        cursor: Cursor<T::ScannerStorage>,
    ) -> Self {
        let (groups, queue) = (GroupStore::new(None), Optional::new(Default::default));
        let layout = Optional::new(|| Layout::new(T::HAS_INDENTATION));
        Self { extras, source, base, cursor, follow_up: None, groups, queue, layout }
    }

    /// The byte offsets of the current token or error.
    #[inline]
    pub fn span(&self) -> Span {
        let span = self.item_span();
        self.note(Reads::OFFSET);
        span
    }

    /// [`span`](Self::span), for a caller that shows it to no callback.
    #[inline(always)]
    pub(crate) fn item_span(&self) -> Span {
        let span = self.cursor.span();
        if T::HAS_QUEUE {
            return self.queue.get().span(span, self.base);
        }
        self.base + span.start..self.base + span.end
    }

    /// The text of the current token or error.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        if T::HAS_QUEUE && self.shows_queued_item() {
            return text_or_nothing(self.source, self.base, self.item_span());
        }
        text_at(self.source, self.cursor.span())
    }

    /// The whole input. In a stream it is only the part in memory, which spans do not index.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.note(Reads::EVERYTHING);
        self.source
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.note(Reads::AHEAD);
        let Span { start, end } = self.cursor.span();
        let is_held = T::HAS_QUEUE && self.queue.get().held.is_some();
        &self.source[if is_held { start } else { end }..self.bytes().len()]
    }

    /// In the callback of `#[lexer(error(…))]`, why the current text is an error.
    pub fn error_kind(&self) -> ErrorKind {
        self.cursor.fault()
    }

    /// Goes on from here with another token type, in the mode that it starts in.
    ///
    /// Tokens still to come from [`then_yield`](Self::then_yield) are dropped. So are reports, open
    /// margins and open brackets. A token that waits behind an indent or a report is scanned again.
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// Like [`morph`](Self::morph), with extras made from the present ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let is_held = T::HAS_QUEUE && self.queue.get().held.is_some();
        let Self { extras, source, base, mut cursor, .. } = self;
        if T::HAS_QUEUE && is_held {
            cursor.forget_match();
        }
        Scanner::from_parts(convert(extras), source, base, cursor.morph(U::grammar()))
    }

    /// Whether the next token will come from the lanes, for tests to see that they run.
    #[doc(hidden)]
    pub fn __is_speculating(&self) -> bool {
        self.cursor.is_following()
    }

    #[doc(hidden)]
    pub fn force(&mut self, strategy: Strategy) {
        self.cursor.force(strategy);
    }

    #[doc(hidden)]
    #[inline]
    pub fn __default_error(&self) -> Error {
        // With two errors for one item, a callback that called `next` has seen the first's offsets.
        if self.note(Reads::ERROR) {
            self.note(Reads::OFFSET);
        }
        Error::in_source(self.cursor.fault(), self.item_span(), self.bytes())
    }

    #[doc(hidden)]
    #[inline]
    pub fn __widen_error(&mut self) {
        self.cursor.widen_error(T::grammar(), self.source.as_ref());
    }

    /// A copy of all but the cursor.
    #[inline(always)]
    fn copy_with(&self, cursor: Cursor<T::ScannerStorage>) -> Self
    where
        T::Extras: Clone,
    {
        let (queue, layout) = (copy_queue::<T>(&self.queue), self.layout.clone());
        Self { extras: self.extras.clone(), cursor, queue, layout, ..*self }
    }

    #[inline(always)]
    fn bytes(&self) -> &'s [u8] {
        self.source.as_ref()
    }
}

impl<'s, T: Lexer<'s>> Clone for Scanner<'s, T>
where
    T::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        self.note(Reads::EVERYTHING);
        self.copy_with(self.cursor.clone())
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Scanner<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
