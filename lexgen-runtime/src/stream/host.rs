//! A stream as a host of the token loop: it finds items as far as the input so far decides them.

use core::cell::RefCell;

use super::lookahead::Edge;
use super::progress::{POISONED, Progress};
use super::{StreamError, StreamErrorKind};
use crate::callback::Outcome;
use crate::engine::{Cursor, Request, is_opener, is_plain};
use crate::input::{Bufferable, Halt, Window};
use crate::layout::LayoutToken;
use crate::queue::{Queue, Status};
use crate::role::Role;
use crate::scanner::{FollowUp, QueueSlot};
use crate::tables::Action;
use crate::token_loop::{Host, LayoutParts, run};
use crate::{Lexer, Scanner};

const REPLACED: &str =
    "a callback of a stream has replaced its scanner, or moved it before its match";

/// The next item, where `predicted` is what the cursor has just taken and is no plain token.
#[inline(never)]
pub(super) fn next_item<'s, T: Lexer<'s, Source: Bufferable>>(
    progress: &mut Progress<T::ScannerStorage, T::Extras>,
    window: &'s Window<T::Source>,
    follow_up: &mut Option<FollowUp<T, T::Extras>>,
    queue: &mut QueueSlot<T::ScannerStorage, T, T::Error>,
    predicted: Action,
) -> Option<Result<Result<T, T::Error>, StreamError>> {
    let mut host = StreamHost { progress, window, follow_up, queue, halt: Halt::NeedInput };
    if let Some(item) = run(&mut host, predicted) {
        let matched = progress.cursor.span();
        let span = match T::HAS_QUEUE {
            // The text before the match may have been discarded, so a report's span is cut to fit.
            true => {
                queue.get().span_within(matched.clone(), window.base(), matched.start..window.len())
            }
            false => matched,
        };
        progress.note_item(window.bytes(), span);
        return Some(Ok(item));
    }
    let error = match host.halt {
        Halt::NeedInput => return None,
        Halt::TooLong(at) => StreamError::new(StreamErrorKind::TokenTooLong, window.base() + at),
        Halt::Failed(error) => error,
    };
    if T::HAS_QUEUE {
        // These are the reports of the token that has failed.
        *queue.get_mut() = Queue::default();
    }
    progress.supply.stop();
    progress.cursor.release_block();
    Some(Err(error))
}

struct StreamHost<'p, 's, T: Lexer<'s, Source: Bufferable>> {
    progress: &'p mut Progress<T::ScannerStorage, T::Extras>,
    window: &'s Window<T::Source>,
    follow_up: &'p mut Option<FollowUp<T, T::Extras>>,
    queue: &'p mut QueueSlot<T::ScannerStorage, T, T::Error>,
    /// Why the loop has ended without an item.
    halt: Halt,
}

impl<'s, T: Lexer<'s, Source: Bufferable>> Host for StreamHost<'_, 's, T> {
    type Storage = T::ScannerStorage;
    type Token = T;
    type Error = T::Error;

    const HAS_QUEUE: bool = T::HAS_QUEUE;

    #[inline]
    fn cursor(&mut self) -> &mut Cursor<T::ScannerStorage> {
        &mut self.progress.cursor
    }

    #[inline]
    fn has_end_token(&self) -> bool {
        T::HAS_END
    }

    #[inline]
    fn is_conditional(&self) -> bool {
        T::IS_CONDITIONAL
    }

    #[inline(always)]
    fn is_opener(&self, action: Action) -> bool {
        is_opener::<T>(action)
    }

    #[inline(always)]
    fn allows(&self, action: Action) -> bool {
        !T::IS_CONDITIONAL || T::__allows(action, self.progress.extras())
    }

    #[inline(always)]
    fn advance(&mut self, found: Action) -> Option<Action> {
        match search::<T>(self.progress, self.window, found) {
            Ok(action) if self.progress.delay_for_position(action, self.window.bytes()) => None,
            Ok(action) => Some(action),
            Err(halt) => self.stop(halt),
        }
    }

    #[inline(always)]
    fn act(&mut self, action: Action) -> Option<Outcome<T, T::Error>> {
        if !is_plain::<T>(action) {
            return self.lend(action, |scanner| T::__act(action, scanner));
        }
        Some(Outcome::Emit(T::__simple_token(
            action,
            self.window.text(),
            self.progress.cursor.span(),
        )))
    }

    #[inline]
    fn error(&mut self) -> Option<T::Error> {
        self.lend(Action::FAULT, T::__error)
    }

    #[inline]
    fn follow_up(&mut self) -> Option<T> {
        (*self.follow_up)?(self.progress.extras_mut())
    }

    #[inline]
    fn on_token(&mut self, token: &T) {
        T::__on_token(self.progress.extras_mut(), token);
    }

    #[inline]
    fn queue(&mut self) -> &mut Queue<T, T::Error> {
        self.queue.get_mut()
    }

    #[inline(always)]
    fn layout(&mut self) -> Option<LayoutParts<'_>> {
        if T::HAS_LAYOUT {
            Some((self.progress.layout.get_mut(), self.window.bytes()))
        } else {
            None
        }
    }

    #[inline]
    fn role(&self, token: &T) -> Role {
        token.__role()
    }

    #[inline]
    fn layout_token(&self, token: LayoutToken) -> T {
        T::__layout_token(token)
    }

    fn error_within(&mut self, end: usize) -> Option<T::Error> {
        Some(self.call(Action::FAULT, &self.window.text()[0..end], false, T::__error))
    }
}

impl<'s, T: Lexer<'s, Source: Bufferable>> StreamHost<'_, 's, T> {
    #[inline]
    fn stop<V>(&mut self, halt: Halt) -> Option<V> {
        self.halt = halt;
        None
    }

    /// Lends the place and the extras to a scanner for one action, once the input that the action
    /// may read has come.
    #[inline(always)]
    fn lend<V>(
        &mut self,
        action: Action,
        work: impl FnOnce(&mut Scanner<'s, T>) -> V,
    ) -> Option<V> {
        let (window, matched) = (self.window, self.progress.cursor.span());
        let (mut source, mut edge) = (window.text(), None);
        if T::reads_ahead(action) {
            let (found, visible) = self.edge_for(action)?;
            (source, edge) = (&source[0..visible], Some(found));
        }

        let value = self.call(action, source, matches!(edge, Some(Edge::Window)), work);

        let Progress { cursor, supply, .. } = &mut *self.progress;
        let (Some(edge), span) = (edge, cursor.span()) else { return Some(value) };
        let bumped_to_edge = span.end == source.as_ref().len() && span.end > matched.end;
        if span.len() > supply.token_limit || (bumped_to_edge && matches!(edge, Edge::Limit(_))) {
            return self.stop(Halt::TooLong(matched.start));
        }
        let has_seen_all = bumped_to_edge && matches!(edge, Edge::Window);
        match has_seen_all.then(|| supply.take_error()).flatten() {
            Some(error) => self.stop(Halt::Failed(error)),
            None => Some(value),
        }
    }

    /// Runs `work` on a scanner over `source`. `sees_all` says that no input follows that.
    #[inline(always)]
    fn call<V>(
        &mut self,
        action: Action,
        source: &'s T::Source,
        sees_all: bool,
        work: impl FnOnce(&mut Scanner<'s, T>) -> V,
    ) -> V {
        let Progress { extras, cursor, layout, .. } = &mut *self.progress;
        let (lent_extras, base) = (extras.take().expect(POISONED), self.window.base());
        let mut scanner = Scanner::from_parts(lent_extras, source, base, cursor.for_callback());
        scanner.follow_up = *self.follow_up;
        if T::HAS_QUEUE {
            scanner.queue.get_mut().status = Status::InCallback;
        }
        if T::HAS_LAYOUT && T::reads_ahead(action) {
            scanner.layout = layout.clone();
        }
        let value = work(&mut scanner);
        let is_same_input = core::ptr::eq(scanner.source, source) && scanner.base == base;
        assert!(is_same_input && scanner.cursor.continues(cursor), "{}", REPLACED);
        cursor.follow(&scanner.cursor, sees_all);
        if T::HAS_LAYOUT {
            // Only a scanner that the callback has put in the place of its own can hold a token.
            scanner.queue.get_mut().held = None;
        }
        if T::HAS_QUEUE && !scanner.queue.get().is_empty() {
            core::mem::swap(self.queue, &mut scanner.queue);
            self.queue.get_mut().leave_callback();
        }
        (*self.follow_up, *extras) = (scanner.follow_up, Some(scanner.extras));
        value
    }

    /// Where the input of a callback that reads ahead ends, or none if the action must wait.
    #[inline(always)]
    fn edge_for(&mut self, action: Action) -> Option<(Edge, usize)> {
        let Progress { cursor, supply, delayed, guards, lookahead, .. } = &mut *self.progress;
        let edge = lookahead.edge(self.window, &cursor.span(), T::groups_look_ahead(action));
        match edge {
            Edge::Line(end) | Edge::Limit(end) => Some((edge, end)),
            Edge::Window if !supply.is_open() => Some((edge, self.window.len())),
            Edge::Window => {
                *delayed = Some(action);
                // A predicted match was not searched for, and rests on its own guard alone.
                guards.note(action, true);
                cursor.release_block();
                None
            }
        }
    }
}

/// Moves to the next match within the limits of the stream. One that was `found` is found again.
#[inline(never)]
fn search<'s, T: Lexer<'s, Source: Bufferable>>(
    progress: &mut Progress<T::ScannerStorage, T::Extras>,
    window: &Window<T::Source>,
    found: Action,
) -> Result<Action, Halt> {
    if found != Action::NONE {
        progress.cursor.extend_to(progress.cursor.span().start);
    }
    if progress.supply.is_stopped() {
        return Err(Halt::NeedInput);
    }
    if T::IS_CONDITIONAL {
        let extras = progress.extras.as_ref().expect(POISONED);
        let is_waiting = progress.delayed.is_some() || progress.supply.has_paused_search();
        if is_waiting && progress.guards.have_changed(|action| T::__allows(action, extras)) {
            progress.search_again();
        }
    }
    if let Some(action) = progress.delayed.take() {
        return Ok(action);
    }
    let Progress { extras, cursor, supply, guards, .. } = progress;
    let extras = extras.as_ref().expect(POISONED);
    supply.next_match(window, cursor, T::grammar(), |cursor, request| {
        if T::IS_CONDITIONAL && request.known_text == 0 {
            guards.clear();
        }
        let guards = RefCell::new(&mut *guards);
        let allows = &|action| {
            let answer = T::__allows(action, extras);
            guards.borrow_mut().note(action, answer);
            answer
        };
        cursor.advance(Action::NONE, &Request { allows, ..request })
    })
}
