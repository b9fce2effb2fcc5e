//! The part of a cursor that decides the matches to come. A checkpoint keeps it.

use crate::engine::{Modes, ReadLog};
use crate::{ErrorKind, Span};

/// How often callbacks may give back a whole match in one place before that is an error.
const STALL_LIMIT: u16 = 4096;

/// Reasons why the next match cannot come straight from the fast path. They share a byte, so that
/// one test covers them all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Flags(u8);

impl Flags {
    pub(super) const NONE: Self = Self(0);
    /// Kept text goes in front of the next match.
    pub(super) const KEPT: Self = Self(1);
    /// Tokens from `then_yield` come before the next match.
    pub(super) const FOLLOW_UP: Self = Self(2);
    /// Callbacks have passed [`STALL_LIMIT`].
    pub(super) const STALLED: Self = Self(4);
    /// Any of the three above.
    pub(super) const PENDING: Self = Self(7);
    /// The next match must come from `advance`, which clears this when the fast path may run alone.
    pub(super) const INTERRUPTED: Self = Self(8);
    /// For tests: the fast path may not run at all.
    pub(super) const FULL_SEARCH: Self = Self(16);

    #[inline]
    pub(super) fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }

    #[inline]
    pub(super) fn set(&mut self, flag: Self, value: bool) {
        self.0 = if value { self.0 | flag.0 } else { self.0 & !flag.0 };
    }
}

#[derive(Clone)]
pub(super) struct Place<M> {
    /// The current token, with any kept text that was put in front of its match.
    pub(super) span: Span,
    /// The second start that kept text needs. Of this and `span.start`, the earlier is where kept
    /// text starts while [`Flags::KEPT`] is set, and the later is where the rule's own match
    /// starts.
    pub(super) seam: usize,
    /// The furthest place at which a whole match was given back.
    pub(super) stalled_at: usize,
    /// How many more have been given back since, without getting past it.
    pub(super) stalls: u16,
    pub(super) flags: Flags,
    /// Whether the end token has been yielded.
    pub(super) ended: bool,
    /// Why the current match is, or would be, an error.
    pub(super) fault: ErrorKind,
    /// Stored here to use a padding byte. It is not copied into a clone or a checkpoint.
    pub(super) reads: ReadLog,
    pub(super) modes: M,
}

impl<M: Modes> Place<M> {
    #[inline]
    pub(super) fn new(span: Span) -> Self {
        Self {
            span,
            seam: 0,
            stalled_at: 0,
            stalls: 0,
            flags: Flags::NONE,
            ended: false,
            fault: ErrorKind::Unmatched,
            reads: ReadLog::unwatched(),
            modes: M::NEW,
        }
    }

    /// Where the text starts that the current rule has matched itself.
    #[inline]
    pub(super) fn match_start(&self) -> usize {
        self.span.start.max(self.seam)
    }

    /// Where the text starts that goes in front of the next match, if there is any.
    #[inline]
    pub(super) fn kept(&self) -> Option<usize> {
        self.flags.has(Flags::KEPT).then(|| self.span.start.min(self.seam))
    }

    #[inline]
    pub(super) fn keep_text(&mut self) {
        self.seam = self.match_start();
        self.flags.set(Flags::KEPT, true);
    }

    /// Makes the span empty at its end. Kept text stays kept.
    #[inline]
    pub(super) fn leave_match(&mut self) {
        if let Some(kept) = self.kept() {
            self.seam = kept;
        }
        self.span.start = self.span.end;
    }

    #[inline]
    pub(super) fn give_back_to(&mut self, end: usize) {
        let start = self.match_start();
        if end <= start && start < self.span.end {
            self.count_stall(start);
        }
        self.reads.note_retreat(self.span.end.saturating_sub(end));
        (self.span.end, self.seam) = (end, self.seam.min(end));
    }

    fn count_stall(&mut self, at: usize) {
        if at > self.stalled_at {
            (self.stalled_at, self.stalls) = (at, 0);
        }
        self.stalls = self.stalls.saturating_add(1);
        self.flags.set(Flags::STALLED, self.stalls > STALL_LIMIT);
    }
}
