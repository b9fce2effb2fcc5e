//! The state of a stream that depends on neither its text nor its token type.
//!
//! One [`Progress`] can thus serve scanners over text that is borrowed anew for each item.

use alloc::boxed::Box;

use super::guards::GuardAnswers;
use super::lines::LineCount;
use super::lookahead::Lookahead;
use crate::engine::{Cursor, Optional, Storage};
use crate::input::Supply;
use crate::layout::Layout;
use crate::scanner::LayoutSlot;
use crate::tables::Action;
use crate::{ErrorKind, Lexer, Span};

pub(super) const POISONED: &str = "a callback of this stream has panicked";

pub(super) struct Progress<R: Storage, X> {
    /// Only absent while a callback runs.
    pub(super) extras: Option<X>,
    pub(super) cursor: Cursor<R>,
    pub(super) layout: LayoutSlot<R>,
    pub(super) supply: Supply,
    /// The action of the current match, while its callback or its position waits for more input.
    pub(super) delayed: Option<Action>,
    pub(super) guards: GuardAnswers,
    pub(super) lookahead: Lookahead,
    pub(super) lines: Option<Box<LineCount>>,
}

impl<R: Storage, X> Progress<R, X> {
    pub(super) fn new(extras: X, has_indentation: bool) -> Self {
        Self {
            extras: Some(extras),
            cursor: Cursor::new(0, usize::MAX),
            layout: Optional::new(|| Layout::new(has_indentation)),
            supply: Supply::new(usize::MAX as u64),
            delayed: None,
            guards: GuardAnswers::default(),
            lookahead: Lookahead::DEFAULT,
            lines: None,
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

    /// The token of a plain action, once `on_token` has seen it.
    #[inline(always)]
    pub(super) fn plain<'s, T: Lexer<'s, Extras = X>>(
        &mut self,
        action: Action,
        text: &'s T::Source,
    ) -> T {
        let token = T::__simple_token(action, text, self.cursor.span());
        if let Some(extras) = &mut self.extras {
            T::__on_token(extras, &token);
        }
        self.note_item(text.as_ref(), self.cursor.span());
        token
    }

    /// Says that `span` is that of an item which is being given.
    #[inline(always)]
    pub(super) fn note_item(&mut self, text: &[u8], span: Span) {
        if let Some(lines) = &mut self.lines {
            lines.note_item(text, span);
        }
    }

    /// Holds a match back if it ends `text` at a position that the next byte decides: after a CR
    /// that may be half of CRLF, or in a character that may go on. Says whether it did.
    #[inline]
    pub(super) fn delay_for_position(&mut self, action: Action, text: &[u8]) -> bool {
        let is_undecided = self.lines.as_ref().is_some_and(|lines| {
            self.cursor.span().end == text.len() && lines.locator.needs_next_byte(text)
        });
        if is_undecided && self.supply.is_open() {
            self.delayed = Some(action);
            self.cursor.release_block();
        }
        self.delayed.is_some()
    }

    /// Forgets a match that is waiting for input, as other rules apply now.
    pub(super) fn search_again(&mut self) {
        // A callback that has run and failed cannot be undone.
        if self.delayed == Some(Action::FAULT) && self.cursor.fault() != ErrorKind::Unmatched {
            return;
        }
        self.supply.forget_search();
        if self.delayed.take().is_some() {
            self.cursor.forget_match();
        }
    }
}
