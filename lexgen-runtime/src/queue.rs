//! Items that have been made and not yet yielded.
//!
//! A token's callback must run before anything is known of the items in front of the token: the
//! errors that it reports, and whether there is a token to indent at all. So the token waits here.
//! The cursor stays at its match meanwhile, and the queue knows the span of the item that was
//! given.

#[cfg(feature = "alloc")]
use alloc::collections::VecDeque;
use core::marker::PhantomData;

use crate::{ErrorKind, Span};

/// What a match gave.
pub(crate) enum Held<T, E> {
    Token(T),
    Error(E),
    /// An error that is still to be made.
    Fault(ErrorKind),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    /// The queue is empty, and the last item was the cursor's match.
    Idle,
    /// There are reports, and the last item was the cursor's match.
    Waiting,
    /// The last item came from the queue, and has its own span. More may be there.
    Showing,
    /// A callback is running. If it scans on by itself, it gets the matches as they are.
    InCallback,
}

/// Where an item from the queue lies.
#[derive(Clone)]
pub(crate) enum Shown {
    /// The empty span at the start of the cursor's match.
    BeforeMatch,
    /// Offsets in the whole input, also in a stream.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "for reports"))]
    At(Span),
}

/// The items of one match that are still to come.
pub struct Queue<T, E> {
    pub(crate) status: Status,
    pub(crate) shown: Shown,
    #[cfg(feature = "alloc")]
    pub(crate) reports: VecDeque<(Shown, E)>,
    /// The match's own result, which comes after the reports.
    pub(crate) held: Option<Held<T, E>>,
}

impl<T, E> Default for Queue<T, E> {
    #[inline]
    fn default() -> Self {
        Self {
            status: Status::Idle,
            shown: Shown::BeforeMatch,
            #[cfg(feature = "alloc")]
            reports: VecDeque::new(),
            held: None,
        }
    }
}

impl<T: Clone, E: Clone> Clone for Queue<T, E> {
    fn clone(&self) -> Self {
        self.copy(T::clone, E::clone)
    }
}

impl<T, E> Queue<T, E> {
    /// Whether the next match may be taken without a look at the queue.
    #[inline]
    pub fn is_idle(&self) -> bool {
        self.status == Status::Idle
    }

    /// Whether the next item comes from the queue, if that has one.
    #[inline]
    pub(crate) fn has_turn(&self) -> bool {
        matches!(self.status, Status::Waiting | Status::Showing)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.held.is_none() && !self.has_reports()
    }

    /// The span of the last item. The cursor's match is `matched`, in text that starts at `base`.
    #[inline(always)]
    pub fn span(&self, matched: Span, base: usize) -> Span {
        match (self.status, &self.shown) {
            (Status::Showing, Shown::At(span)) => span.clone(),
            (Status::Showing, Shown::BeforeMatch) => base + matched.start..base + matched.start,
            _ => base + matched.start..base + matched.end,
        }
    }

    /// As [`Self::span`], but counted from `base`, and cut to `bounds`, which hold the match.
    #[inline(always)]
    pub(crate) fn span_within(&self, matched: Span, base: usize, bounds: Span) -> Span {
        if self.status != Status::Showing {
            return matched;
        }
        let Span { start, end } = self.span(matched, base);
        let cut = |offset: usize| offset.saturating_sub(base).clamp(bounds.start, bounds.end);
        cut(start)..cut(end)
    }

    #[inline]
    pub(crate) fn show(&mut self, shown: Shown) {
        (self.status, self.shown) = (Status::Showing, shown);
    }

    /// Sets the status for a callback that has returned.
    #[inline(always)]
    pub(crate) fn leave_callback(&mut self) {
        self.status = if self.has_reports() { Status::Waiting } else { Status::Idle };
    }

    /// A copy, for tokens and errors that are copied by these functions.
    #[inline]
    pub(crate) fn copy(&self, token: fn(&T) -> T, error: fn(&E) -> E) -> Self {
        if self.is_idle() {
            return Self::default();
        }
        Self {
            status: self.status,
            shown: self.shown.clone(),
            #[cfg(feature = "alloc")]
            reports: self.reports.iter().map(|(at, it)| (at.clone(), error(it))).collect(),
            held: self.held.as_ref().map(|held| match held {
                Held::Token(it) => Held::Token(token(it)),
                Held::Error(it) => Held::Error(error(it)),
                Held::Fault(kind) => Held::Fault(*kind),
            }),
        }
    }
}

#[cfg(feature = "alloc")]
impl<T, E> Queue<T, E> {
    #[inline]
    fn has_reports(&self) -> bool {
        !self.reports.is_empty()
    }

    pub(crate) fn report(&mut self, span: Span, error: E) {
        self.reports.push_back((Shown::At(span), error));
        if self.is_idle() {
            self.status = Status::Waiting;
        }
    }

    #[inline(always)]
    pub(crate) fn next_report(&mut self) -> Option<E> {
        let (shown, error) = self.reports.pop_front()?;
        self.show(shown);
        Some(error)
    }

    /// The report that comes next, if the last item was one too. The layout inserts nothing between
    /// two reports.
    #[inline]
    pub(crate) fn following_report(&self) -> Option<(&Span, &E)> {
        match (self.status, &self.shown, self.reports.front()?) {
            (Status::Showing, Shown::At(_), (Shown::At(span), error)) => Some((span, error)),
            _ => None,
        }
    }

    /// Puts back the items of `later`, behind the reports that are here and an inserted `error`.
    /// It returns the first of all these.
    pub(crate) fn insert_before(&mut self, mut later: Self, error: E) -> E {
        self.held = later.held;
        self.show(Shown::BeforeMatch);
        let first = match self.next_report() {
            None => error,
            Some(report) => {
                self.reports.push_back((Shown::BeforeMatch, error));
                report
            }
        };
        self.reports.append(&mut later.reports);
        first
    }
}

/// Without a heap there are no reports.
#[cfg(not(feature = "alloc"))]
impl<T, E> Queue<T, E> {
    #[inline]
    fn has_reports(&self) -> bool {
        false
    }

    #[inline(always)]
    pub(crate) fn next_report(&mut self) -> Option<E> {
        None
    }

    pub(crate) fn insert_before(&mut self, later: Self, error: E) -> E {
        *self = later;
        self.show(Shown::BeforeMatch);
        error
    }
}

/// Lets generated code clone a `V` if it can be cloned, so that a scanner needs no bound for that.
///
/// rustc takes the items here if `V` is `Clone`, and else those of [`NotClone`].
pub struct MaybeClone<V>(PhantomData<V>);

impl<V: Clone> MaybeClone<V> {
    /// `V` is `Clone`.
    pub const IS_CLONE: bool = true;

    /// Its `clone`.
    #[inline]
    pub fn copy(value: &V) -> V {
        value.clone()
    }
}

/// What [`MaybeClone`] falls back on.
pub trait NotClone<V> {
    /// `V` is not `Clone`.
    const IS_CLONE: bool = false;

    /// A program that could reach this does not build.
    fn copy(_: &V) -> V {
        unreachable!("an item that is not `Clone` was to be copied")
    }
}

impl<V> NotClone<V> for MaybeClone<V> {}
