//! The general way to the next match, which handles every case.

use super::Cursor;
use super::place::Flags;
use crate::ErrorKind;
use crate::engine::memo_store::with_memos;
use crate::engine::search::Search;
use crate::engine::{Grammar, Input, MemoStore, Modes, NeedInput, Storage};
use crate::tables::{Action, LookClass, Tables};

/// Where a search is known to read far and then fail, the fast path sees only this many bytes at a
/// time.
const WINDOW: usize = 128;

/// The action of the match that a search found, and its end.
type Searched = Result<(Action, usize), NeedInput>;

/// What [`Cursor::advance`] is to scan, and how.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    /// The rules.
    pub grammar: &'a Grammar<'a>,
    /// The input at hand.
    pub bytes: &'a [u8],
    /// Whether more may follow it.
    pub input: Input,
    /// Asks the guard of an action's rule. It is true for an action without one.
    pub allows: &'a dyn Fn(Action) -> bool,
    /// For `yy_set_bol`: whether `^` holds for this match, whatever comes before it.
    pub line_start: Option<bool>,
    /// If the last call needed input, how much of a fallback token it had found.
    pub known_text: usize,
}

impl<'a> Request<'a> {
    /// For the whole of an input, with every guard true.
    #[inline]
    pub fn new(grammar: &'a Grammar<'a>, bytes: &'a [u8]) -> Self {
        let allows = &|_| true;
        Self { grammar, bytes, input: Input::Whole, allows, line_start: None, known_text: 0 }
    }
}

impl<S: Storage> Cursor<S> {
    /// Moves to the next match. Its action is never a gap, a bail-out, or one that a guard forbids.
    /// The match of a rule with `until` includes its closer.
    ///
    /// `found` is [`Action::NONE`], or a match that was just taken from the predictions or the fast
    /// path and is not yet certain.
    ///
    /// # Errors
    ///
    /// If input still to come could change the match. The cursor has then passed only skips, as
    /// it has when a partial input gives [`Action::END`].
    #[inline(never)]
    pub fn advance(
        &mut self,
        mut found: Action,
        request: &Request<'_>,
    ) -> Result<Action, NeedInput> {
        if found == Action::GAP {
            self.extend_to(self.place.span.start);
            found = Action::NONE;
        }
        // Skips that end before here have been read by the fast path, which must not read them
        // again.
        let (from, mut read_until) = (self.place.span.end, 0);
        if found == Action::NONE {
            self.place.leave_match();
            if let Some(action) = self.pending_action(request) {
                return Ok(action);
            }
            found = self.find(request, &mut read_until);
        }
        loop {
            if self.place.span.start != from {
                self.place.flags.set(Flags::KEPT, false);
            }
            let action = match request.grammar.conditions {
                Some(conditions) => self.confirm(found, conditions, request)?,
                None if found == Action::BAIL => self.search(request)?,
                None => found,
            };
            if action != Action::SKIP || self.place.span.end >= read_until {
                let action = self.close(action, request)?;
                return Ok(self.join_kept(action, request.input));
            }
            (self.place.span.start, found) = (self.place.span.end, Action::BAIL);
        }
    }

    /// After the cursor was moved other than by scanning, follows predictions from there if it can.
    ///
    /// Some scanners are only bumped or rewound, while `peek` or their clones do the scanning.
    #[inline(always)]
    pub(crate) fn catch_up(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) {
        let at = self.place.span.end;
        if at >= self.speculation.due()
            && !self.place.flags.has(Flags::PENDING)
            && !self.speculation.join(&grammar.lanes, at, self.mode(), bytes.len())
        {
            self.renew_block(grammar, bytes);
        }
    }

    #[inline(never)]
    fn renew_block(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) {
        if self.speculation.wants_block(&grammar.lanes, self.place.span.end, false) {
            self.predict(grammar, bytes);
        }
    }

    /// The action that is due before any scanning: a `then_yield` token, or the error for a stall.
    fn pending_action(&mut self, request: &Request<'_>) -> Option<Action> {
        let (at, place) = (self.place.span.end, &mut self.place);
        if place.flags.has(Flags::FOLLOW_UP) {
            return Some(Action::FOLLOW_UP);
        }
        if !place.flags.has(Flags::STALLED) {
            return None;
        }
        place.flags.set(Flags::STALLED, false);
        let (_, length) = request
            .grammar
            .tables
            .classes
            .at(request.bytes, at)
            .filter(|_| at <= place.stalled_at)?;
        (place.stalls, place.fault) = (0, ErrorKind::Stalled);
        self.set_span(self.next_token_start()..at + length);
        Some(Action::FAULT)
    }

    /// The next match from the lanes or the fast path. It is never a gap.
    fn find(&mut self, request: &Request<'_>, read_until: &mut usize) -> Action {
        let (Request { grammar, bytes, .. }, at) = (*request, self.place.span.end);
        self.speculation.suspend();
        if request.known_text > 0 {
            self.place.span.end += request.known_text;
            return Action::UNMATCHED;
        }
        if request.line_start.is_some() || self.place.flags.has(Flags::FULL_SEARCH) {
            return Action::BAIL;
        }
        if at >= self.speculation.due()
            && (self.speculation.join(&grammar.lanes, at, self.mode(), bytes.len())
                || self.speculation.wants_block(&grammar.lanes, at, true)
                    && self.predict(grammar, bytes))
        {
            return self.take_predicted();
        }

        let is_windowed = at < self.memos.until();
        self.place.flags.set(Flags::INTERRUPTED, is_windowed);
        let edge = match is_windowed {
            true => grammar.tables.classes.boundary_from(bytes, at + WINDOW),
            false => bytes.len(),
        };
        let mode = self.mode();
        let action = (grammar.scan)(&bytes[..edge], &mut self.place.span, mode);
        if self.place.span.end < edge || (edge == bytes.len() && request.input == Input::Whole) {
            return action;
        }
        // The fast path may have taken the edge of its window for the end of the input.
        (self.place.span.start, *read_until) = (at, edge);
        Action::BAIL
    }

    fn predict(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) -> bool {
        let (at, modes) = (self.place.span.end, (self.mode(), self.place.modes.below()));
        let before = grammar.tables.classes.before(bytes, at);
        self.speculation.predict(&grammar.lanes, bytes, at, modes, before)
    }

    /// Runs the full search from the start of the span.
    #[inline(never)]
    fn search(&mut self, request: &Request<'_>) -> Result<Action, NeedInput> {
        let (start, mode) = (self.place.span.start, self.mode() as usize);
        self.place.span.end = start;
        if start >= request.bytes.len() {
            return Ok(Action::END);
        }
        let (action, end) = self.with_search(request, &mut |search| search.longest(start, mode))?;
        self.end_search_at(end);
        Ok(action)
    }

    /// Lends `work` a search that has this cursor's memos.
    pub(super) fn with_search(
        &mut self,
        request: &Request<'_>,
        work: &mut dyn FnMut(&mut Search<'_, '_>) -> Searched,
    ) -> Searched {
        let Request { grammar, bytes, input, line_start, .. } = *request;
        let told = line_start.map(|holds| with_line_start(grammar.tables, holds));
        let (tables, mut found) = (told.as_ref().unwrap_or(&grammar.tables), Ok((Action::END, 0)));
        let reads = &mut self.place.reads;
        with_memos(tables, &mut self.memos, &mut |rules, contexts| {
            let mut search = Search { tables, bytes, input, rules, contexts, reach: 0 };
            found = work(&mut search);
            if let Ok((_, end)) = found {
                reads.note_look_ahead(search.reach.saturating_sub(end));
            }
        });
        found
    }

    pub(super) fn end_search_at(&mut self, end: usize) {
        self.place.span.end = end;
        if end < self.memos.until() {
            self.place.flags.set(Flags::INTERRUPTED, true);
        }
    }

    /// Puts kept text in front of the match, which comes straight after it.
    fn join_kept(&mut self, action: Action, input: Input) -> Action {
        let place = &mut self.place;
        let Some(kept) = place.kept().filter(|_| action != Action::END || input == Input::Whole)
        else {
            return action;
        };
        place.flags.set(Flags::KEPT, false);
        (place.span.start, place.seam) = (kept, place.span.start);
        if action == Action::END && kept < place.seam {
            place.fault = ErrorKind::Unfinished;
            return Action::FAULT;
        }
        action
    }
}

/// Tables in which `^` always holds, or never does, whatever comes before the match.
#[cold]
fn with_line_start(mut tables: Tables<&[u8]>, holds: bool) -> Tables<&[u8]> {
    // Tables that do not look behind take each mode's first start, so the wanted one is put first.
    let (classes, starts) = (&mut tables.classes, &mut tables.rules.starts);
    if classes.looks_behind && !holds {
        let LookClass(within_line) = classes.before(b" ", 1);
        starts.bytes = &starts.bytes[usize::from(within_line * starts.width)..];
    }
    classes.looks_behind = false;
    tables
}
