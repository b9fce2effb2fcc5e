//! Finds the items in a window, as far as the input so far decides them.
//!
//! This is all of a stream but its text and its token type. So one [`Progress`] can serve scanners
//! over text that is borrowed anew for each item.

use core::mem;

use super::buffer::Bufferable;
use super::lookahead::{Edge, Lookahead};
use super::window::Window;
use super::{StreamError, StreamErrorKind};
use crate::callback::Outcome;
use crate::engine::conditions::is_tentative;
use crate::engine::fallback::{Input, Starved};
use crate::engine::{Cursor, Grammar, Room};
use crate::scanner::FollowUp;
use crate::tables::Action;
use crate::{ErrorKind, Lexer, Scanner};

/// The longest token, with the look-ahead that decides it, unless the stream sets another limit.
pub const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;

const POISONED: &str = "a callback of this stream has panicked";

pub(super) struct Progress<R: Room, X> {
    /// Only absent while a callback runs.
    extras: Option<X>,
    pub(super) cursor: Cursor<R>,
    pub(super) supply: Supply,
    waiting: Option<Waiting>,
    /// Where in the stream the last search began. A match that starts earlier has kept text.
    searched_from: usize,
    pub(super) token_limit: usize,
    pub(super) lookahead: Lookahead,
}

pub(super) enum Supply {
    Open,
    Finished,
    /// No more will come, and this is to be said once the window is used up.
    Broken(StreamError),
    Stopped,
}

enum Waiting {
    ToDecide(Starved),
    /// The current match has been found, and its action is still to be carried out.
    ForLookahead(Action),
}

impl<R: Room, X> Progress<R, X> {
    pub(super) fn new(extras: X) -> Self {
        Self {
            extras: Some(extras),
            cursor: Cursor::new(0, usize::MAX),
            supply: Supply::Open,
            waiting: None,
            searched_from: 0,
            token_limit: DEFAULT_TOKEN_LIMIT,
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

    #[inline]
    pub(super) fn wants_input(&self) -> bool {
        matches!(self.supply, Supply::Open)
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
            if T::reads_ahead(action) {
                let (found, visible) =
                    self.edge_for(window, action, T::groups_look_ahead(action))?;
                (source, edge) = (&source[0..visible], Some(found));
            }
            let outcome = match action {
                Action::FAULT | Action::FOLLOW_UP => {
                    self.perform_rare(source, window.base, follow_up, action)
                }
                _ => self.lend(source, window.base, follow_up, |scanner| scanner.act(action)),
            };
            if let Some(edge) = edge {
                // If the callback scanned to an edge before the window's, that was not the end.
                self.cursor.place.ended &= matches!(edge, Edge::Window);
                let span = &self.cursor.place.span;
                let bumped_to_edge = span.end == source.as_ref().len() && span.end > matched.end;
                if span.len() > self.token_limit
                    || (bumped_to_edge && matches!(edge, Edge::Limit(_)))
                {
                    return Some(Err(self.too_long(window.base + matched.start)));
                }
                if bumped_to_edge
                    && matches!((edge, &self.supply), (Edge::Window, Supply::Broken(_)))
                {
                    return self.starve();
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
            Edge::Window if !self.wants_input() => Some((edge, window.len())),
            Edge::Window => {
                self.waiting = Some(Waiting::ForLookahead(action));
                self.cursor.speculation.suspend();
                None
            }
        }
    }

    /// Sees no further than the token limit allows, so that the cuts cannot affect that error.
    #[inline(never)]
    fn next_action<'s, T: Lexer<'s, Room = R, Extras = X, Source: Bufferable>>(
        &mut self,
        window: &Window<T::Source>,
        predicted: Action,
    ) -> Option<Result<Action, StreamError>> {
        if predicted == Action::GAP {
            self.cursor.enter_gap();
        }
        if matches!(self.supply, Supply::Stopped) {
            return None;
        }
        loop {
            let (from, length) = (self.token_start(), window.len());
            let capped = length - from > self.token_limit;
            let visible =
                if capped { window.boundary_from(from + self.token_limit + 1) } else { length };
            let whole = !capped && matches!(self.supply, Supply::Finished);
            let input = if whole { Input::Whole } else { Input::Partial };
            let bytes = &window.bytes()[..visible];
            let mut text = 0;
            match &mut self.waiting {
                Some(Waiting::ForLookahead(action)) => {
                    let action = *action;
                    self.waiting = None;
                    return Some(Ok(action));
                }
                Some(Waiting::ToDecide(starved)) => {
                    if !whole && !capped && starved.goes_on(&T::grammar().tables, bytes) {
                        return self.starve();
                    }
                    text = if capped { 0 } else { starved.text_length() };
                    self.waiting = None;
                }
                None => {}
            }
            let (cursor, extras) = (&mut self.cursor, self.extras.as_ref().expect(POISONED));
            self.searched_from = window.base + cursor.place.span.end;
            let found = if T::IS_CONDITIONAL {
                let allows = |action| T::__allows(action, extras);
                cursor.advance_where(T::grammar(), bytes, input, &allows, text)
            } else {
                cursor.advance_in_stream(T::grammar(), bytes, input)
            };
            match found {
                Ok(Action::END) if !whole => return self.starve(),
                Ok(action) if cursor.is_over(action, T::HAS_END) => return None,
                Ok(_) if cursor.place.span.len() > self.token_limit => {
                    let start = window.base + cursor.place.span.start;
                    return Some(Err(self.too_long(start)));
                }
                Ok(Action::SKIP) => {}
                Ok(action) => return Some(Ok(action)),
                Err(starved) if !capped => {
                    self.waiting = Some(Waiting::ToDecide(starved));
                    return self.starve();
                }
                Err(_) if self.token_start() == from => {
                    return Some(Err(self.too_long(window.base + from)));
                }
                Err(_) => {}
            }
        }
    }

    /// The window is used up: nothing for now, or the error that cut the input short.
    fn starve<I>(&mut self) -> Option<Result<I, StreamError>> {
        match mem::replace(&mut self.supply, Supply::Stopped) {
            Supply::Broken(error) => {
                self.cursor.speculation.suspend();
                Some(Err(error))
            }
            supply => {
                self.supply = supply;
                None
            }
        }
    }

    fn too_long(&mut self, offset: usize) -> StreamError {
        self.supply = Supply::Stopped;
        self.cursor.speculation.suspend();
        StreamError::new(StreamErrorKind::TokenTooLong, offset)
    }

    /// Forgets a match that is waiting for input, as other rules apply now. `base` is the window's.
    pub(super) fn search_again(&mut self, base: usize) {
        let cursor = &mut self.cursor;
        match self.waiting {
            // A callback has run and failed, which cannot be undone.
            Some(Waiting::ForLookahead(Action::FAULT)) if cursor.fault != ErrorKind::Unmatched => {
                return;
            }
            Some(Waiting::ForLookahead(_)) => {
                let place = &mut cursor.place;
                let (start, end) = (place.span.start, place.span.end);
                let at = self.searched_from.saturating_sub(base).clamp(start, end);
                (place.span, place.kept) = (at..at, (start < at).then_some(start));
                cursor.interrupt();
            }
            Some(Waiting::ToDecide(_)) | None => {}
        }
        self.waiting = None;
    }

    /// Drops the text that no token needs.
    pub(super) fn drop_scanned<S>(&mut self, window: &mut Window<S>, grammar: &Grammar<'_>)
    where
        S: Bufferable + ?Sized,
    {
        let count = window.droppable(self.token_start().min(self.cursor.place.span.start));
        if count == 0 {
            return;
        }
        self.cursor.shift(grammar, window.bytes(), count);
        if let Some(Waiting::ToDecide(starved)) = &mut self.waiting {
            starved.at -= count;
        }
        window.drop_front(count);
    }

    fn token_start(&self) -> usize {
        let place = &self.cursor.place;
        place.kept.unwrap_or(place.span.end)
    }
}
