//! Finds the next match when the scanner is not following predictions, and the fast path alone
//! will not do.

use super::cursor::{Place, STALL_LIMIT, Ways};
use super::fallback::{Input, Search};
use super::memo_store::with_memos;
use super::need_input::NeedInput;
use super::{Cursor, Grammar, MemoStore, Room};
use crate::ErrorKind;
use crate::tables::Action;

/// Where a search is known to go far for nothing, the fast path sees only this many bytes at a time.
const WINDOW: usize = 256;

impl<R: Room> Cursor<R> {
    /// Moves to the next match, by any way. The action is neither a gap nor a bail-out.
    pub fn advance(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) -> Action {
        let action = self.take_or_find(grammar, bytes);
        self.resolve(action, grammar, bytes)
    }

    /// Moves to the next match, or to the start of a gap or of a match that needs the fallback.
    #[inline(always)]
    pub(crate) fn take_or_find(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) -> Action {
        if self.speculation.is_following() {
            self.speculation.take(&mut self.place.span)
        } else if self.is_fast() {
            (grammar.scan)(bytes, &mut self.place.span, self.place.modes.current)
        } else {
            self.slow_path(grammar, bytes)
        }
    }

    /// Finds the match behind a gap or a bail-out. Any other action stays as it is.
    #[inline(never)]
    pub(crate) fn resolve(
        &mut self,
        mut action: Action,
        grammar: &Grammar<'_>,
        bytes: &[u8],
    ) -> Action {
        if action == Action::GAP {
            self.enter_gap();
            action = self.slow_path(grammar, bytes);
        }
        if action == Action::BAIL { self.back_up(grammar, bytes) } else { action }
    }

    /// Goes to the start of the gap that was just taken from the records.
    #[inline(always)]
    pub(crate) fn enter_gap(&mut self) {
        self.place.span.end = self.place.span.start;
        self.speculation.suspend();
    }

    /// Moves to the next match, or to the start of one that the fast path bails out of.
    ///
    /// In a grammar with conditions it may also give a gap, which leaves all to `confirm`.
    #[inline(never)]
    pub(crate) fn slow_path(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) -> Action {
        if self.has_only_to_scan() {
            return self.find(grammar, bytes, Input::Whole);
        }
        if let Some(action) = self.urgent(grammar, bytes) {
            return action;
        }
        let from = self.place.span.end;
        if grammar.conditions.is_some() {
            // A match must be confirmed before kept text goes in front of it.
            self.place.span.start = from;
            return Action::GAP;
        }
        let action = self.find(grammar, bytes, Input::Whole);
        let action = if action == Action::BAIL { self.back_up(grammar, bytes) } else { action };
        self.join_kept(from, action)
    }

    /// What must come before any scanning.
    #[inline]
    pub(crate) fn urgent(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) -> Option<Action> {
        let at = self.place.span.end;
        if self.place.has_follow_up {
            return Some(Action::FOLLOW_UP);
        }
        if self.place.stalls < STALL_LIMIT || at > self.place.stalled_at {
            return None;
        }
        let (_, length) = grammar.tables.classes.at(bytes, at)?;
        self.place.span = self.place.kept.take().unwrap_or(at).min(at)..at + length;
        (self.place.stalls, self.fault) = (0, ErrorKind::Stalled);
        Some(Action::FAULT)
    }

    /// The next match from the lanes or the fast path. It is never a gap.
    #[inline(always)]
    pub(crate) fn find(&mut self, grammar: &Grammar<'_>, bytes: &[u8], input: Input) -> Action {
        let (at, mode) = (self.place.span.end, self.place.modes.current);
        if self.ways == Ways::All {
            let joined = self.speculation.join(at, mode, bytes.len())
                || (self.speculation.wants_block(at, true) && self.predict(grammar, bytes));
            if joined {
                self.fast_until = 0;
                return self.speculation.take(&mut self.place.span);
            }
        }
        self.scan(grammar, bytes, input)
    }

    /// After the cursor was moved other than by scanning, follows predictions from there if it can.
    ///
    /// A scanner may only ever be moved so, and leave the scanning to `peek` or to its clones.
    #[inline(always)]
    pub(crate) fn catch_up(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) {
        if self.is_fast() || self.ways != Ways::All || !self.has_only_to_scan() {
            return;
        }
        if !self.speculation.join(self.place.span.end, self.place.modes.current, bytes.len()) {
            self.renew_block(grammar, bytes);
        }
    }

    #[inline(never)]
    fn renew_block(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) {
        if self.speculation.wants_block(self.place.span.end, false) {
            self.predict(grammar, bytes);
        }
        self.fast_until = if self.is_calm() { self.speculation.due() } else { 0 };
    }

    fn predict(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) -> bool {
        let Place { span, modes, .. } = &self.place;
        let before = grammar.tables.classes.before(bytes, span.end);
        let modes = (modes.current, modes.below());
        self.speculation.predict(&grammar.lanes, bytes, span.end, modes, before)
    }

    /// Runs the fast path, and bails out wherever its result could rest on a false end of input.
    fn scan(&mut self, grammar: &Grammar<'_>, bytes: &[u8], input: Input) -> Action {
        let from = self.place.span.end;
        if from >= self.fallback_until && self.ways != Ways::FallbackOnly {
            let mut edge = bytes.len();
            if from < self.rule_memo.until() {
                edge = grammar.tables.classes.boundary_from(bytes, from + WINDOW);
            } else if self.has_only_to_scan() {
                self.fast_until = self.speculation.due();
            }
            let Place { span, modes, .. } = &mut self.place;
            let action = (grammar.scan)(&bytes[..edge], span, modes.current);
            if span.end < edge || (edge == bytes.len() && input == Input::Whole) {
                return action;
            }
            self.fallback_until = edge;
        }
        self.place.span.start = from;
        Action::BAIL
    }

    /// Puts kept text in front of the match that follows `from`, unless a skip came between.
    pub(crate) fn join_kept(&mut self, from: usize, action: Action) -> Action {
        let Place { span, kept, joined_at, .. } = &mut self.place;
        let Some(kept) = kept.take().filter(|&kept| span.start == from && kept < from) else {
            return action;
        };
        (span.start, *joined_at) = (kept, from);
        if action == Action::END {
            self.fault = ErrorKind::Unfinished;
            return Action::FAULT;
        }
        action
    }

    /// Finds the match that the fast path bailed out of.
    fn back_up(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) -> Action {
        self.search(grammar, bytes, Input::Whole).expect("only a partial input can starve a search")
    }

    /// Runs the fallback from the start of the span.
    #[inline(never)]
    pub(crate) fn search(
        &mut self,
        grammar: &Grammar<'_>,
        bytes: &[u8],
        input: Input,
    ) -> Result<Action, NeedInput> {
        let (start, mode) = (self.place.span.start, self.place.modes.current);
        self.place.span.end = start;
        let (tables, mut found) = (&grammar.tables, Ok((Action::END, start)));
        if start < bytes.len() {
            with_memos(
                tables,
                &mut self.rule_memo,
                &mut self.context_memo,
                &mut |rules, contexts| {
                    found = Search { tables, bytes, input, rules, contexts }
                        .longest(start, mode as usize);
                },
            );
        }
        let (action, end) = found?;
        self.place.span.end = end;
        if end < self.rule_memo.until() {
            self.fast_until = 0;
        }
        Ok(action)
    }
}
