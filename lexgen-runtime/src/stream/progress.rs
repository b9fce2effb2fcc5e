//! Finds the items in a window, as far as the input so far decides them.
//!
//! This is all of a stream but its text and its token type. So one [`Progress`] can serve scanners
//! over text that is borrowed anew for each item.

use core::cell::RefCell;

use super::guards::GuardAnswers;
use super::lookahead::{Edge, Lookahead};
use super::{StreamError, StreamErrorKind};
use crate::callback::Outcome;
use crate::engine::conditions::is_tentative;
use crate::engine::{Cursor, Room};
use crate::input::{Bufferable, Halt, Supply, Window};
use crate::scanner::FollowUp;
use crate::tables::Action;
use crate::{ErrorKind, Lexer, Scanner};

const POISONED: &str = "a callback of this stream has panicked";
const REPLACED: &str =
    "a callback of a stream has replaced its scanner, or moved it before its match";

pub(super) struct Progress<R: Room, X> {
    /// Only absent while a callback runs.
    extras: Option<X>,
    pub(super) cursor: Cursor<R>,
    pub(super) supply: Supply,
    /// The action of the current match, while its callback waits for look-ahead.
    delayed: Option<Action>,
    /// Where in the stream the last search began. A match that starts earlier has kept text.
    searched_from: usize,
    pub(super) guards: GuardAnswers,
    pub(super) lookahead: Lookahead,
}

impl<R: Room, X> Progress<R, X> {
    pub(super) fn new(extras: X) -> Self {
        Self {
            extras: Some(extras),
            cursor: Cursor::new(0, usize::MAX),
            supply: Supply::new(usize::MAX as u64),
            delayed: None,
            searched_from: 0,
            guards: GuardAnswers::default(),
            lookahead: Lookahead::DEFAULT,
        }
    }

    #[inline]
    pub(super) fn extras(&self) -> &X {
        self.extras.as_ref().expect(POISONED)
    }

    #[inline]
    pub(super) fn extras_mut(&mut self) -> &mut X {
        self.extras.as_mut().expect(POISONED)
    }

    /// Moves to the next match if the lanes have it, and else returns [`Action::NONE`].
    ///
    /// No input to come can change a predicted match, and none is longer than the token limit.
    #[inline(always)]
    pub(super) fn take_predicted(&mut self) -> Action {
        let Cursor { speculation, place, .. } = &mut self.cursor;
        if speculation.is_following() { speculation.take(&mut place.span) } else { Action::NONE }
    }

    /// The token of a plain action, once `on_token` has seen it.
    #[inline(always)]
    pub(super) fn plain<'s, T: Lexer<'s, Extras = X>>(&mut self, action: Action) -> Option<T> {
        let token = T::plain(action)?;
        if let Some(extras) = &mut self.extras {
            T::__on_token(extras, &token);
        }
        Some(token)
    }

    /// The next item, where `action` is what [`Self::take_predicted`] gave and is no plain token.
    #[inline(never)]
    pub(super) fn next_after<'s, T>(
        &mut self,
        window: &'s Window<T::Source>,
        follow_up: &mut Option<FollowUp<T, X>>,
        mut action: Action,
    ) -> Option<Result<Result<T, T::Error>, StreamError>>
    where
        T: Lexer<'s, Room = R, Extras = X, Source: Bufferable>,
    {
        loop {
            if T::IS_CONDITIONAL && (is_tentative(action) || !T::__allows(action, self.extras())) {
                action = Action::GAP;
            }
            if action == Action::GAP || action == Action::NONE {
                action = match self.next_action::<T>(window, action)? {
                    Ok(action) => action,
                    Err(error) => return Some(Err(error)),
                };
                if let Some(token) = self.plain(action) {
                    return Some(Ok(Ok(token)));
                }
            }
            let (matched, mut source, mut edge) = (self.cursor.span(), window.text(), None);
            let had_ended = self.cursor.place.ended;
            if T::reads_ahead(action) {
                let (found, visible) =
                    self.edge_for(window, action, T::groups_look_ahead(action))?;
                (source, edge) = (&source[0..visible], Some(found));
            }
            let outcome = match action {
                Action::FAULT | Action::FOLLOW_UP => {
                    self.perform_rare(source, window.base(), follow_up, action)
                }
                _ => self.lend(source, window.base(), follow_up, |scanner| scanner.act(action)),
            };
            if let Some(edge) = edge {
                // If the callback scanned to an edge before the window's, that was not the end.
                self.cursor.place.ended &= had_ended || matches!(edge, Edge::Window);
                let span = &self.cursor.place.span;
                let bumped_to_edge = span.end == source.as_ref().len() && span.end > matched.end;
                if span.len() > self.supply.token_limit
                    || (bumped_to_edge && matches!(edge, Edge::Limit(_)))
                {
                    return self.halt(Halt::TooLong(matched.start), window.base());
                }
                if bumped_to_edge && matches!(edge, Edge::Window) {
                    if let Some(error) = self.supply.take_error() {
                        return self.halt(Halt::Failed(error), window.base());
                    }
                }
            }
            action = match outcome {
                Outcome::Emit(token) => return Some(Ok(Ok(token))),
                Outcome::Failed(error) => return Some(Ok(Err(error))),
                Outcome::Rejected => Action::FAULT,
                Outcome::Skip => self.take_predicted(),
            };
            if let Some(token) = self.plain(action) {
                return Some(Ok(Ok(token)));
            }
        }
    }

    /// Lends the place and the extras to a scanner over `source`, for one action.
    #[inline(always)]
    fn lend<'s, T: Lexer<'s, Room = R, Extras = X>>(
        &mut self,
        source: &'s T::Source,
        base: usize,
        follow_up: &mut Option<FollowUp<T, X>>,
        act: impl FnOnce(&mut Scanner<'s, T>) -> Outcome<T, T::Error>,
    ) -> Outcome<T, T::Error> {
        let (extras, cursor) = (self.extras.take().expect(POISONED), self.cursor.for_callback());
        let mut scanner = Scanner { extras, source, base, cursor, follow_up: *follow_up };
        let outcome = act(&mut scanner);
        let is_same_input = core::ptr::eq(scanner.source, source) && scanner.base == base;
        assert!(is_same_input && scanner.cursor.continues(&self.cursor), "{}", REPLACED);
        self.cursor.follow(&scanner.cursor, T::MODES.len() > 1);
        *follow_up = scanner.follow_up;
        self.extras = Some(scanner.extras);
        outcome
    }

    /// Kept apart, so that for most actions the scanner need not exist in memory.
    ///
    /// Making the error for a rejection is an action of its own, as it may have to wait for input.
    #[inline(never)]
    fn perform_rare<'s, T: Lexer<'s, Room = R, Extras = X>>(
        &mut self,
        source: &'s T::Source,
        base: usize,
        follow_up: &mut Option<FollowUp<T, X>>,
        action: Action,
    ) -> Outcome<T, T::Error> {
        self.lend(source, base, follow_up, |scanner| match action {
            Action::FAULT => Outcome::Failed(T::__error(scanner)),
            _ => scanner.act(Action::FOLLOW_UP),
        })
    }

    /// Where the input of a callback that reads ahead ends, or none if the action must wait.
    #[inline(always)]
    fn edge_for<S>(
        &mut self,
        window: &Window<S>,
        action: Action,
        needs_next: bool,
    ) -> Option<(Edge, usize)>
    where
        S: Bufferable + ?Sized,
    {
        let edge = self.lookahead.edge(window, &self.cursor.place.span, needs_next);
        match edge {
            Edge::Line(end) | Edge::Limit(end) => Some((edge, end)),
            Edge::Window if !self.supply.is_open() => Some((edge, window.len())),
            Edge::Window => {
                self.delayed = Some(action);
                // A predicted match was not searched for, and rests on its own guard alone.
                self.guards.note(action, true);
                self.cursor.speculation.suspend();
                None
            }
        }
    }

    /// The action of the next match that is no skip, or none if that needs more input.
    #[inline(never)]
    fn next_action<'s, T: Lexer<'s, Room = R, Extras = X, Source: Bufferable>>(
        &mut self,
        window: &Window<T::Source>,
        predicted: Action,
    ) -> Option<Result<Action, StreamError>> {
        if predicted == Action::GAP {
            self.cursor.enter_gap();
        }
        if self.supply.is_stopped() {
            return None;
        }
        if T::IS_CONDITIONAL {
            let extras = self.extras.as_ref().expect(POISONED);
            let is_waiting = self.delayed.is_some() || self.supply.has_paused_search();
            if is_waiting && self.guards.have_changed(|action| T::__allows(action, extras)) {
                self.search_again(window.base());
            }
        }
        if let Some(action) = self.delayed.take() {
            return Some(Ok(action));
        }
        let Self { extras, cursor, supply, searched_from, guards, .. } = self;
        let (extras, grammar) = (extras.as_ref().expect(POISONED), T::grammar());
        let halt = loop {
            let found = supply.next_match(window, cursor, grammar, |cursor, bytes, input, text| {
                *searched_from = window.base() + cursor.span().end;
                if !T::IS_CONDITIONAL {
                    return cursor.advance_in_stream(grammar, bytes, input);
                }
                if text == 0 {
                    guards.clear();
                }
                let guards = RefCell::new(&mut *guards);
                let allows = |action| {
                    let answer = T::__allows(action, extras);
                    guards.borrow_mut().note(action, answer);
                    answer
                };
                cursor.advance_where(grammar, bytes, input, &allows, text)
            });
            match found {
                Ok(Action::SKIP) => {}
                Ok(action) if cursor.is_over(action, T::HAS_END) => return None,
                Ok(action) => return Some(Ok(action)),
                Err(halt) => break halt,
            }
        };
        self.halt(halt, window.base())
    }

    /// What to yield when there is no match: nothing for now, or the error that ends the stream.
    fn halt<I>(&mut self, halt: Halt, base: usize) -> Option<Result<I, StreamError>> {
        let error = match halt {
            Halt::NeedInput => return None,
            Halt::TooLong(start) => StreamError::new(StreamErrorKind::TokenTooLong, base + start),
            Halt::Failed(error) => error,
        };
        self.supply.stop();
        self.cursor.speculation.suspend();
        Some(Err(error))
    }

    /// Forgets a match that is waiting for input, as other rules apply now. `base` is the window's.
    pub(super) fn search_again(&mut self, base: usize) {
        let cursor = &mut self.cursor;
        // A callback that has run and failed cannot be undone.
        if self.delayed == Some(Action::FAULT) && cursor.fault != ErrorKind::Unmatched {
            return;
        }
        self.supply.forget_search();
        if self.delayed.take().is_some() {
            let place = &mut cursor.place;
            let (start, end) = (place.span.start, place.span.end);
            let at = self.searched_from.saturating_sub(base).clamp(start, end);
            (place.span, place.kept) = (at..at, (start < at).then_some(start));
            cursor.interrupt();
        }
    }
}
