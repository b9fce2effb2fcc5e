//! A place in the input, and the choice of how to find the next match from it.

use super::careful::{Input, Search, Starved};
use super::modes::ModeStack;
use super::run::{Native, Portable};
use super::trails::TrailStore;
use super::{Action, Rules, Strategy};
use crate::lanes::Forecast;
use crate::{ErrorKind, Span};

/// How often in a row callbacks may give back everything before that is an error.
const STALL_LIMIT: u16 = 4096;

type ScanFn = fn(&[u8], &mut Span, u8) -> Action;

/// What a checkpoint keeps of a cursor.
#[derive(Clone)]
pub(crate) struct Place<W> {
    pub(crate) span: Span,
    pub(crate) modes: ModeStack<W>,
    /// The start of the text that goes in front of the next match.
    pub(crate) kept: Option<usize>,
    pub(crate) has_follow_up: bool,
    /// Whether the end token has been yielded.
    pub(crate) ended: bool,
    /// Where the last `give_back` left the end of a match.
    given_back_to: usize,
    stalled_at: usize,
    stalls: u16,
}

pub(crate) struct Cursor<T: Rules> {
    pub(crate) place: Place<T::ModeStack>,
    /// Why the current match is, or would be, an error.
    pub(crate) fault: ErrorKind,
    /// Before this position the shortcut alone will do. One comparison thus covers all rare work.
    calm_until: usize,
    /// Before this position the shortcut would repeat work that trails save.
    careful_until: usize,
    /// Whether trails may rest on the input ending where the bytes at hand did.
    saw_whole: bool,
    forecast: Forecast,
    forced: Option<ScanFn>,
    rule_trails: TrailStore<T::RuleTrails>,
    context_trails: TrailStore<T::ContextTrails>,
}

impl<T: Rules> Clone for Cursor<T> {
    fn clone(&self) -> Self {
        Self { place: self.place.clone(), ..*self }
    }
}

impl<T: Rules> Cursor<T> {
    #[inline]
    pub(crate) fn new(span: Span) -> Self {
        let forecast = Forecast::new(span.end);
        Self {
            place: Place {
                span,
                modes: ModeStack::NEW,
                kept: None,
                has_follow_up: false,
                ended: false,
                given_back_to: 0,
                stalled_at: 0,
                stalls: 0,
            },
            fault: ErrorKind::Unmatched,
            calm_until: forecast.due(),
            careful_until: 0,
            saw_whole: false,
            forecast,
            forced: None,
            rule_trails: TrailStore::new(),
            context_trails: TrailStore::new(),
        }
    }

    /// Moves to the next match if the lanes have it. [`Action::GAP`] calls for [`Self::cross_gap`].
    #[inline(always)]
    pub(crate) fn take_predicted(&mut self) -> Option<Action> {
        self.forecast.take(&mut self.place.span)
    }

    /// Moves over predicted matches for as long as `accept`, which must not scan, takes them.
    #[inline(always)]
    pub(crate) fn take_predicted_while(&mut self, accept: impl FnMut(Action, Span) -> bool) {
        self.forecast.take_while(&mut self.place.span, accept);
    }

    /// The same as [`Self::take_predicted`] and then [`Self::find`], in less code.
    #[inline]
    pub(crate) fn advance(&mut self, bytes: &[u8]) -> Action {
        match self.take_predicted() {
            Some(action) => action,
            None if self.place.span.end < self.calm_until => {
                scan_apart::<T>(bytes, &mut self.place.span, self.place.modes.current)
            }
            None => self.attend(bytes),
        }
    }

    /// Moves to the next match if the lanes do not have it. [`Action::BAIL`] calls for [`Self::settle`].
    #[inline(always)]
    pub(crate) fn find(&mut self, bytes: &[u8]) -> Action {
        if self.place.span.end < self.calm_until {
            T::scan::<Native>(bytes, &mut self.place.span, self.place.modes.current)
        } else {
            self.attend(bytes)
        }
    }

    /// Goes on without the lanes from the start of a gap in their records.
    #[inline]
    pub(crate) fn cross_gap(&mut self, bytes: &[u8]) -> Action {
        self.place.span.end = self.place.span.start;
        self.forecast.suspend();
        self.attend(bytes)
    }

    /// Whether `action` ends the iteration: the end of input does, once its token has been yielded.
    #[inline(always)]
    pub(crate) fn is_over(&mut self, action: Action) -> bool {
        action == Action::END && (!T::HAS_END || core::mem::replace(&mut self.place.ended, true))
    }

    /// Says that the position or the mode is not what the last match left.
    #[inline]
    pub(crate) fn moved(&mut self) {
        self.forecast.suspend();
    }

    /// Says that the next step has more to do than scan.
    #[inline]
    pub(crate) fn interrupt(&mut self) {
        self.forecast.suspend();
        self.calm_until = 0;
    }

    pub(crate) fn go_to(&mut self, place: Place<T::ModeStack>) {
        self.place = place;
        self.interrupt();
    }

    #[inline]
    pub(crate) fn give_back_to(&mut self, end: usize) {
        let before = core::mem::replace(&mut self.place.span.end, end);
        let last = core::mem::replace(&mut self.place.given_back_to, end);
        self.moved();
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

    pub(crate) fn force(&mut self, strategy: Strategy) {
        self.forced = match strategy {
            Strategy::Careful => Some(|_, span, _| {
                span.start = span.end;
                Action::BAIL
            }),
            Strategy::Portable => Some(T::scan::<Portable>),
            Strategy::Direct => Some(scan_apart::<T>),
            Strategy::Lanes => None,
        };
        self.forecast = Forecast::eager();
        self.interrupt();
    }

    #[inline(never)]
    fn attend(&mut self, bytes: &[u8]) -> Action {
        if let Some(action) = self.urgent(bytes) {
            return action;
        }
        let Place { span, modes, kept, .. } = &mut self.place;
        let from = span.end;
        let action = if from < self.careful_until {
            span.start = from;
            Action::BAIL
        } else if let Some(scan) = self.forced {
            scan(bytes, span, modes.current)
        } else {
            let resumed = modes.current == 0 && self.forecast.resume(T::grammar(), bytes, from);
            self.calm_until = self.forecast.due();
            let predicted = if resumed { self.forecast.take(span) } else { None };
            predicted.unwrap_or_else(|| scan_apart::<T>(bytes, span, modes.current))
        };
        if kept.is_none() {
            return action;
        }
        let action = if action == Action::BAIL { self.settle(bytes) } else { action };
        self.join_kept(from, action)
    }

    /// What must come before any scanning.
    fn urgent(&mut self, bytes: &[u8]) -> Option<Action> {
        let at = self.place.span.end;
        if self.place.has_follow_up {
            return Some(Action::FOLLOW_UP);
        }
        if self.place.stalls < STALL_LIMIT || at > self.place.stalled_at {
            return None;
        }
        let (_, length) = T::grammar().classes.at(bytes, at)?;
        self.place.span = self.place.kept.take().unwrap_or(at).min(at)..at + length;
        (self.place.stalls, self.fault) = (0, ErrorKind::Stalled);
        Some(Action::FAULT)
    }

    /// Puts kept text in front of the match that follows `from`, unless a skip came between.
    fn join_kept(&mut self, from: usize, action: Action) -> Action {
        let Place { span, kept, .. } = &mut self.place;
        let Some(kept) = kept.take().filter(|&kept| span.start == from && kept < from) else {
            return action;
        };
        span.start = kept;
        if action == Action::END {
            self.fault = ErrorKind::Unfinished;
            return Action::FAULT;
        }
        action
    }

    /// Finds the match that the shortcut bailed out of.
    #[inline(never)]
    pub(crate) fn settle(&mut self, bytes: &[u8]) -> Action {
        self.saw_whole = true;
        self.search(bytes, Input::Whole).expect("only a partial input can starve a search")
    }

    fn search(&mut self, bytes: &[u8], input: Input) -> Result<Action, Starved> {
        let start = self.place.span.start;
        self.place.span.end = start;
        if start == bytes.len() {
            return Ok(Action::END);
        }
        let grammar = T::grammar();
        let rule_trails = self.rule_trails.open(&grammar.exact);
        let context_trails = self.context_trails.open(&grammar.contexts);
        let mut search = Search { grammar, bytes, input, rule_trails, context_trails };
        let (action, end) = search.longest(start, self.place.modes.current)?;
        self.place.span.end = end;
        self.careful_until = self.careful_until.max(search.rule_trails.extent.until);
        if end < self.careful_until {
            self.interrupt();
        }
        Ok(action)
    }
}

#[cfg(feature = "alloc")]
impl<T: Rules> Cursor<T> {
    /// Moves to the next match of a stream, if nothing still to come can change it.
    ///
    /// If something can, the cursor has only passed skips, and the action is [`Action::END`] or
    /// the starved search is returned.
    pub(crate) fn advance_in_stream(
        &mut self,
        bytes: &[u8],
        input: Input,
    ) -> Result<Action, Starved> {
        if let Some(action) = self.urgent(bytes) {
            return Ok(action);
        }
        let from = self.place.span.end;
        let mut action = Action::BAIL;
        self.place.span.start = from;
        if from >= self.careful_until {
            action = scan_apart::<T>(bytes, &mut self.place.span, self.place.modes.current);
        }
        if input == Input::Partial && self.place.span.end == bytes.len() {
            // The shortcut took the edge for the end of input, perhaps within a skip.
            self.careful_until = self.careful_until.max(bytes.len());
            (self.place.span.start, action) = (from, Action::BAIL);
        }
        if self.place.span.start != from {
            self.place.kept = None;
        }
        if action == Action::BAIL {
            action = self.search(bytes, input)?;
        }
        if action == Action::END && input == Input::Partial {
            return Ok(action);
        }
        Ok(self.join_kept(from, action))
    }

    /// Drops what was learnt if a callback scanned on by itself, as it saw only a window.
    pub(crate) fn forget_window(&mut self) {
        self.forecast = Forecast::new(self.place.span.end);
        if core::mem::take(&mut self.saw_whole) {
            (self.rule_trails, self.context_trails) = (TrailStore::new(), TrailStore::new());
        }
    }

    /// Follows the input as the first `dropped` of its `bytes` go.
    pub(crate) fn shift(&mut self, bytes: &[u8], dropped: usize) {
        let grammar = T::grammar();
        self.rule_trails.shift(&grammar.exact, &grammar.classes, bytes, dropped);
        self.context_trails.shift(&grammar.contexts, &grammar.classes, bytes, dropped);
        let Place { span, kept, given_back_to, stalled_at, .. } = &mut self.place;
        let positions =
            [&mut span.start, &mut span.end, &mut self.careful_until, given_back_to, stalled_at];
        for position in positions.into_iter().chain(kept) {
            *position = position.saturating_sub(dropped);
        }
    }
}

/// One copy of the shortcut for all callers but the user's loop.
#[inline(never)]
fn scan_apart<T: Rules>(bytes: &[u8], span: &mut Span, mode: u8) -> Action {
    T::scan::<Native>(bytes, span, mode)
}
