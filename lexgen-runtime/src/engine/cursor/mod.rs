//! A place in the input, and what is known about the matches after it.
//!
//! `predicted.rs` has the quick ways to the next match, which callers inline. Whatever they cannot
//! settle goes to [`Cursor::advance`].

mod advance;
mod closers;
mod conditions;
mod documents;
mod place;
mod predicted;
mod streams;
mod wide_errors;

pub use self::advance::Request;
pub(crate) use self::conditions::is_tentative;
use self::place::{Flags, Place};
use super::{Grammar, GroupStore, MemoStore, Modes, ReadLog, Storage, Strategy};
use crate::lanes::{Bookmark, Speculation};
use crate::{ErrorKind, Span};

/// A scanner without its input, tokens and callbacks.
pub struct Cursor<S: Storage> {
    place: Place<S::Modes>,
    speculation: Speculation,
    memos: S::Memos,
    /// The body of the last match of a rule with `until`.
    body: StoredBody<S>,
}

type StoredBody<S> = <<S as Storage>::Groups as GroupStore>::Body;

/// What a checkpoint keeps of a cursor.
pub(crate) struct Mark<S: Storage> {
    /// The span is not copied with the place, as one wide load of it would wait for its two stores.
    end: usize,
    length: usize,
    place: Place<S::Modes>,
    bookmark: Bookmark,
}

impl<S: Storage> Mark<S> {
    #[inline]
    pub(crate) fn span(&self) -> Span {
        self.end - self.length..self.end
    }
}

impl<S: Storage> Clone for Mark<S> {
    fn clone(&self) -> Self {
        Self { place: self.place.clone(), ..*self }
    }
}

impl<S: Storage> Clone for Cursor<S> {
    #[inline]
    fn clone(&self) -> Self {
        self.copy_with(self.speculation.clone())
    }
}

/// Making cursors.
impl<S: Storage> Cursor<S> {
    /// At `at` in the first mode, in an input of `length` bytes.
    #[inline]
    pub fn new(at: usize, length: usize) -> Self {
        Self::with(Place::new(at..at), Speculation::new(at, length - at))
    }

    #[inline]
    fn with(place: Place<S::Modes>, speculation: Speculation) -> Self {
        Self { place, speculation, memos: MemoStore::empty(), body: Default::default() }
    }

    /// Like [`Self::new`], with this cursor's stack of modes.
    #[inline]
    pub fn afresh(&self, at: usize, length: usize) -> Self {
        let mut cursor = Self::new(at, length);
        cursor.set_modes(self.place.modes);
        cursor
    }

    /// A cursor for the rules of `grammar` that goes on from here, in their first mode.
    #[inline(always)]
    pub fn morph<Other: Storage>(self, grammar: &Grammar<'_>) -> Cursor<Other> {
        let Place { span: Span { start, end }, seam, flags, .. } = self.place;
        let mut place = Place::new(start..end);
        place.seam = seam;
        place.flags.set(Flags::KEPT, flags.has(Flags::KEPT));
        Cursor::with(place, self.speculation.hand_over(end, &grammar.lanes))
    }

    /// A copy to find one token with. It does without the predictions, as sharing them has a cost.
    #[inline]
    pub(crate) fn detached(&self) -> Self {
        self.copy_with(Speculation::new(self.place.span.end, usize::MAX))
    }

    #[inline]
    fn copy_with(&self, speculation: Speculation) -> Self {
        Self { place: self.place.clone(), speculation, memos: self.memos.clone(), body: self.body }
    }

    /// For tests and the benchmark.
    pub fn force(&mut self, strategy: Strategy) {
        self.place.flags.set(Flags::FULL_SEARCH, strategy == Strategy::FullSearch);
        match strategy {
            Strategy::FullSearch | Strategy::Direct => self.speculation.forbid(),
            Strategy::Lanes(width) => self.speculation.force(width, true),
            Strategy::Prefer(width) => self.speculation.force(width, false),
        }
        self.interrupt();
    }
}

/// The current match.
impl<S: Storage> Cursor<S> {
    /// The current token, with any kept text in front of its match.
    #[inline]
    pub fn span(&self) -> Span {
        self.place.span.clone()
    }

    /// What the current rule has matched itself: the token without kept text.
    #[inline]
    pub fn rule_match(&self) -> Span {
        self.place.match_start()..self.place.span.end
    }

    /// Why the current match is, or would be, an error.
    #[inline]
    pub fn fault(&self) -> ErrorKind {
        self.place.fault
    }

    #[inline]
    pub(crate) fn set_fault(&mut self, fault: ErrorKind) {
        self.place.fault = fault;
    }

    /// Moves the end of the current match.
    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        self.place.span.end = end;
        self.speculation.suspend();
    }

    /// Makes the current match shorter. Callbacks that only ever give it all back get an error.
    #[inline]
    pub fn give_back_to(&mut self, end: usize) {
        self.place.give_back_to(end);
        self.speculation.suspend();
    }

    /// Makes `span` the current match, without kept text.
    #[inline]
    pub(crate) fn set_span(&mut self, span: Span) {
        (self.place.seam, self.place.span) = (0, span);
        self.place.flags.set(Flags::KEPT, false);
        self.speculation.suspend();
    }

    /// Makes the current text the start of the next match too.
    #[inline]
    pub fn keep_text(&mut self) {
        self.place.keep_text();
        self.speculation.suspend();
    }

    /// Says whether tokens from `then_yield` come before the next match.
    #[inline]
    pub(crate) fn set_follow_up(&mut self, has_follow_up: bool) {
        self.place.flags.set(Flags::FOLLOW_UP, has_follow_up);
        self.speculation.suspend();
    }

    /// Notes that the end token is being yielded, and says whether that is the first time.
    #[inline]
    pub(crate) fn take_end_token(&mut self) -> bool {
        !core::mem::replace(&mut self.place.ended, true)
    }

    /// Makes the next match come from [`Self::advance`].
    #[inline]
    pub fn interrupt(&mut self) {
        self.speculation.suspend();
        self.place.flags.set(Flags::INTERRUPTED, true);
    }

    #[inline(always)]
    pub(crate) fn mark(&self) -> Mark<S> {
        let Span { start, end } = self.place.span;
        let place = Place { span: 0..0, reads: ReadLog::unwatched(), ..self.place };
        Mark { end, length: end - start, place, bookmark: self.speculation.bookmark() }
    }

    #[inline(always)]
    pub(crate) fn go_to(&mut self, mark: &Mark<S>) {
        let (fault, reads) = (self.place.fault, ReadLog::new(self.place.reads.get()));
        self.place = Place { span: mark.span(), fault, reads, ..mark.place };
        self.place.flags.set(Flags::INTERRUPTED, mark.end < self.memos.until());
        self.speculation.return_to(mark.bookmark, mark.end);
    }
}

/// Modes.
impl<S: Storage> Cursor<S> {
    /// The current mode.
    #[inline]
    pub fn mode(&self) -> u8 {
        self.place.modes.current()
    }

    #[inline]
    pub(crate) fn modes(&self) -> &S::Modes {
        &self.place.modes
    }

    /// Replaces the whole stack.
    #[inline]
    pub(crate) fn set_modes(&mut self, modes: S::Modes) {
        self.place.modes = modes;
        self.check_mode();
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: u8) {
        self.place.modes.switch(mode);
        self.check_mode();
    }

    /// Enters a mode, unless the stack is full.
    #[inline]
    pub fn push_mode(&mut self, mode: u8) -> Result<(), ErrorKind> {
        let pushed = self.place.modes.push(mode);
        self.check_mode();
        pushed
    }

    /// Goes back to the mode before the last push, if there was one.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), ErrorKind> {
        let popped = self.place.modes.pop();
        self.check_mode();
        popped
    }

    /// Stops following the predictions, unless they are for the current mode.
    #[inline]
    pub(crate) fn check_mode(&mut self) {
        self.speculation.check_mode(self.place.span.end, self.mode());
    }
}
