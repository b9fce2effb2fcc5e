//! A place in the input, and what is known about the matches after it.

use super::modes::ModeStack;
use super::{MemoStore, Room, Rules, Strategy};
use crate::kernels::Width;
use crate::lanes::{Bookmark, Speculation};
use crate::tables::Action;
use crate::{ErrorKind, Span};

/// How often in a row callbacks may give back everything before that is an error.
pub(super) const STALL_LIMIT: u16 = 4096;

/// What decides the matches to come. A checkpoint keeps it.
#[derive(Clone)]
pub(crate) struct Place<W> {
    pub(crate) span: Span,
    pub(crate) modes: ModeStack<W>,
    /// The start of the text that goes in front of the next match.
    pub(crate) kept: Option<usize>,
    /// Where the last match began that had kept text put in front of it.
    pub(crate) joined_at: usize,
    /// Whether tokens from `then_yield` come before the next match.
    pub(crate) has_follow_up: bool,
    /// Whether the end token has been yielded.
    pub(crate) ended: bool,
    /// Where the last `give_back` left the end of a match.
    pub(crate) given_back_to: usize,
    /// The furthest place to which a match was given back.
    pub(crate) stalled_at: usize,
    /// How many matches have been given back since, without getting past it.
    pub(super) stalls: u16,
}

/// Gives the span of a group, from the input, the match in it and the group's name.
pub(crate) type FindGroup = fn(&[u8], Span, &str) -> Span;

/// The match whose callback is running.
#[derive(Clone, Copy)]
pub(crate) struct Groups {
    pub(crate) find: FindGroup,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// What a checkpoint keeps of a cursor.
pub(crate) struct Mark<R: Room> {
    /// The span is not copied with the place, as one wide load of it would wait for its two stores.
    end: usize,
    length: usize,
    place: Place<R::Modes>,
    bookmark: Bookmark,
}

impl<R: Room> Mark<R> {
    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.end - self.length..self.end
    }
}

impl<R: Room> Clone for Mark<R> {
    fn clone(&self) -> Self {
        Self { place: self.place.clone(), ..*self }
    }
}

/// Which ways of finding matches a cursor may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ways {
    All,
    NoLanes,
    FallbackOnly,
}

/// A scanner without its input, tokens and callbacks.
pub struct Cursor<R: Room> {
    pub(crate) place: Place<R::Modes>,
    /// Why the current match is, or would be, an error.
    pub(crate) fault: ErrorKind,
    pub(crate) groups: Option<Groups>,
    /// Before this position the fast path alone will do. One comparison thus covers all rare work.
    pub(crate) fast_until: usize,
    /// Before this position the fast path would only run into the edge of its input again.
    pub(crate) fallback_until: usize,
    pub(super) ways: Ways,
    pub(crate) speculation: Speculation,
    pub(crate) rule_memo: R::RuleMemo,
    pub(crate) context_memo: R::ContextMemo,
}

impl<R: Room> Clone for Cursor<R> {
    #[inline]
    fn clone(&self) -> Self {
        self.copy_with(self.speculation.clone())
    }
}

impl<R: Room> Cursor<R> {
    /// At `at` in the first mode, in an input of `length` bytes.
    #[inline]
    pub fn new(at: usize, length: usize) -> Self {
        Self::with(at..at, None, Speculation::new(at, length - at))
    }

    #[inline(always)]
    fn with(span: Span, kept: Option<usize>, speculation: Speculation) -> Self {
        Self {
            place: Place {
                span,
                modes: ModeStack::NEW,
                kept,
                joined_at: 0,
                has_follow_up: false,
                ended: false,
                given_back_to: 0,
                stalled_at: 0,
                stalls: 0,
            },
            fault: ErrorKind::Unmatched,
            groups: None,
            fast_until: if kept.is_some() { 0 } else { speculation.due() },
            fallback_until: 0,
            ways: Ways::All,
            speculation,
            rule_memo: MemoStore::empty(),
            context_memo: MemoStore::empty(),
        }
    }

    /// A cursor for other rules that goes on from here, in their first mode.
    #[inline(always)]
    pub(crate) fn morph<Other: Room>(self) -> Cursor<Other> {
        let Span { start, end } = self.place.span;
        Cursor::with(start..end, self.place.kept, self.speculation.successor(end))
    }

    /// A copy to find one token with. It does without the block, as sharing that has a cost.
    #[inline]
    pub(crate) fn detached(&self) -> Self {
        let mut copy = self.copy_with(Speculation::new(self.place.span.end, usize::MAX));
        copy.fast_until = if self.is_calm() { copy.speculation.due() } else { 0 };
        copy
    }

    #[inline(always)]
    fn copy_with(&self, speculation: Speculation) -> Self {
        Self {
            place: self.place.clone(),
            speculation,
            rule_memo: self.rule_memo.clone(),
            context_memo: self.context_memo.clone(),
            ..*self
        }
    }

    /// The current match.
    #[inline]
    pub fn span(&self) -> Span {
        self.place.span.clone()
    }

    /// The current mode.
    pub fn mode(&self) -> u8 {
        self.place.modes.current
    }

    /// Why the last action was [`Action::FAULT`].
    pub fn fault(&self) -> ErrorKind {
        self.fault
    }

    /// Whether the fast path alone will do for the next match, if the lanes do not have it.
    #[inline(always)]
    pub(crate) fn is_fast(&self) -> bool {
        self.place.span.end < self.fast_until
    }

    /// Whether nothing but scanning is due, and the fast path may do it.
    #[inline]
    pub(crate) fn is_calm(&self) -> bool {
        self.has_only_to_scan()
            && self.ways != Ways::FallbackOnly
            && self.place.span.end >= self.rule_memo.until()
    }

    #[inline(always)]
    pub(super) fn has_only_to_scan(&self) -> bool {
        let Place { has_follow_up, kept, stalls, .. } = self.place;
        !has_follow_up && kept.is_none() && stalls < STALL_LIMIT
    }

    /// Folds up to `most` of the plain tokens that are predicted next, with the place in registers.
    #[inline(always)]
    pub(crate) fn fold_predicted<T: Rules, B>(
        &mut self,
        most: usize,
        mut folded: B,
        mut add: impl FnMut(B, T, Span) -> B,
    ) -> B {
        let (coming, mut count) = (self.speculation.coming(), 0);
        while count < coming.actions.len().min(most) {
            let Some(token) = T::plain(Action(coming.actions[count] as u32)) else { break };
            folded = add(folded, token, coming.span(count));
            count += 1;
        }
        self.speculation.pass(count, &mut self.place.span);
        folded
    }

    /// Whether `action` ends the iteration. The end of input does, once any token for it is out.
    #[inline(always)]
    pub fn is_over(&mut self, action: Action, has_end_token: bool) -> bool {
        action.0 == Action::END.0
            && (!has_end_token || core::mem::replace(&mut self.place.ended, true))
    }

    /// Says that the next step has more to do than scan.
    #[inline]
    pub(crate) fn interrupt(&mut self) {
        self.speculation.suspend();
        self.fast_until = 0;
    }

    #[inline(always)]
    fn check_mode(&mut self) {
        self.speculation.check_mode(self.place.span.end, self.place.modes.current);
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

    /// Makes the current text the start of the next match too.
    #[inline]
    pub fn keep_text(&mut self) {
        self.place.kept = Some(self.place.span.start);
        self.interrupt();
    }

    /// Makes the current match longer.
    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        self.place.span.end = end;
        self.speculation.suspend();
    }

    /// Makes the current match shorter.
    #[inline]
    pub fn give_back_to(&mut self, end: usize) {
        let before = core::mem::replace(&mut self.place.span.end, end);
        let last = core::mem::replace(&mut self.place.given_back_to, end);
        self.place.joined_at = 0;
        self.speculation.suspend();
        // A callback may give back bit by bit, so a match is judged once the next one gives back.
        if before == last {
            return;
        }
        if last > self.place.stalled_at {
            (self.place.stalled_at, self.place.stalls) = (last, 0);
        } else if self.place.stalls < STALL_LIMIT {
            self.place.stalls += 1;
        } else {
            self.interrupt();
        }
    }

    #[inline(always)]
    pub(crate) fn has_given_back(&self) -> bool {
        self.place.stalls > 0 || self.place.stalled_at > 0
    }

    #[inline(always)]
    pub(crate) fn mark(&self) -> Mark<R> {
        let Span { start, end } = self.place.span;
        let (place, bookmark) = (Place { span: 0..0, ..self.place }, self.speculation.bookmark());
        Mark { end, length: end - start, place, bookmark }
    }

    #[inline(always)]
    pub(crate) fn go_to(&mut self, mark: &Mark<R>) {
        self.place = Place { span: mark.span(), ..mark.place };
        self.speculation.return_to(mark.bookmark, mark.end);
        self.fallback_until = 0;
        self.fast_until = if self.is_calm() { self.speculation.due() } else { 0 };
    }

    /// For tests and the benchmark.
    pub fn force(&mut self, strategy: Strategy) {
        let (ways, width, eager) = match strategy {
            Strategy::Fallback => (Ways::FallbackOnly, Width::Widest, true),
            Strategy::Direct => (Ways::NoLanes, Width::Widest, true),
            Strategy::Lanes(width) => (Ways::All, width, true),
            Strategy::Prefer(width) => (Ways::All, width, false),
        };
        self.ways = ways;
        self.speculation.force(width, eager);
        self.interrupt();
    }
}
