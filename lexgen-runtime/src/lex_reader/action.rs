//! What an action can see and do.

use alloc::boxed::Box;
use core::cell::Cell;
use core::{fmt, mem};
use std::io::{self, Read, Write};

use super::draft::Copies;
use super::input::MOST_PUSHED;
use super::steps::{Found, State, Switch};
use super::{INCLUDE_LIMIT, Rules};
use crate::engine::{Modes, Storage};
use crate::lex::Match;
use crate::lex::lines::LinePlace;
use crate::lex::lines::starts_line;
use crate::{Error, ErrorKind, Span};

/// An action's copies of a growing `yytext` may together be this many times the token limit.
const COPIES_PER_LIMIT: usize = 4;

/// The `yy` of an action: the current match, and the scanner's state.
///
/// Lex's words in an action, such as `BEGIN` and `unput`, are calls of these methods. A function
/// in the same `.l` file takes it as `yy: &mut Yy`. Text lasts for `'s`, until the action is over.
pub struct Action<'a, 's, R: Rules> {
    /// `yyextra` and `yytext` are paths through these two, so that both can be used at once.
    #[doc(hidden)]
    pub user: &'a mut User<R::Extra>,
    #[doc(hidden)]
    pub matched: Matched<'a, 's, R::ScannerStorage>,
}

#[doc(hidden)]
#[derive(Debug)]
pub struct User<X> {
    pub extra: X,
}

#[doc(hidden)]
pub struct Matched<'a, 's, R: Storage> {
    pub(super) state: &'a mut State<R>,
    pub(super) first_reader: &'a mut dyn Read,
    pub(super) window: &'s [u8],
    pub(super) found: Found,
    /// While a draft is open: bytes that agree with its text, as far as both go.
    pub(super) view: Cell<&'s [u8]>,
    pub(super) copies: Cell<&'s Copies>,
}

impl<'s, R: Storage> Matched<'_, 's, R> {
    #[inline]
    pub fn text(&self) -> &'s [u8] {
        if self.state.draft.is_open { self.drafted_text() } else { self.buffered_text() }
    }

    /// The text for a use that keeps none of it, which never needs a copy.
    #[inline]
    pub fn glance(&self) -> &[u8] {
        if self.state.draft.is_open { &self.state.draft.text } else { self.buffered_text() }
    }

    #[inline]
    fn buffered_text(&self) -> &'s [u8] {
        &self.window[self.state.input.cursor.span()]
    }

    #[cold]
    fn drafted_text(&self) -> &'s [u8] {
        let draft = &self.state.draft;
        if self.view.get().len() < draft.text.len() {
            let (copy, end) = self.copies.get().keep(draft.copy(self.window));
            self.view.set(copy);
            self.copies.set(end);
        }
        &self.view.get()[..draft.text.len()]
    }

    /// Opens a draft of the match as it is in the buffer.
    fn open_draft(&mut self) {
        let (span, text) = (self.state.input.cursor.span(), self.buffered_text());
        self.state.draft.open(text, span.end);
        self.view.set(&self.window[span.start..]);
    }

    #[inline(never)]
    fn input_to_draft(&mut self) -> Option<u8> {
        if !self.state.draft.is_open {
            self.open_draft();
        }
        let State { draft, input, token_limit, fault, .. } = &mut *self.state;
        let mut byte = None;
        if fault.is_none() {
            byte = draft.take(self.window);
            if byte.is_none() && input.is_open() {
                input.read(self.first_reader, &mut draft.fresh);
                byte = draft.take(self.window);
            }
        }
        let Some(byte) = byte else {
            self.state.fail_if_broken();
            return None;
        };
        let (view, index) = (self.view.get(), draft.text.len() - 1);
        if view.get(index).is_some_and(|&seen| seen != byte) {
            self.view.set(&view[..index]);
        }
        if index >= *token_limit || draft.copied.get() / COPIES_PER_LIMIT > *token_limit {
            self.state.fail(ErrorKind::TokenTooLong);
        }
        Some(byte)
    }
}

impl<'s, R: Rules> Action<'_, 's, R> {
    /// The match: `yytext`.
    #[inline]
    pub fn text(&self) -> &'s [u8] {
        self.matched.text()
    }

    /// The match as a `str`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Rejected`] if it is not UTF-8.
    #[inline]
    pub fn as_str(&self) -> Result<&'s str, Error> {
        core::str::from_utf8(self.text()).map_err(|_| Error::new(ErrorKind::Rejected, self.span()))
    }

    /// Where the match is in the current input.
    #[inline]
    pub fn span(&self) -> Span {
        self.matched.state.input.span_of(self.length())
    }

    /// The line of the current input on which the match ends, counted from 1: `yylineno`.
    pub fn line(&self) -> usize {
        let State { input, draft, .. } = &*self.matched.state;
        input.lines.at(self.matched.window, input.cursor.span().end).wrapping_add(draft.lines)
    }

    /// That line, to change: `yylineno = n`. Later lines count on from it.
    pub fn line_mut(&mut self) -> &mut usize {
        let State { input, draft, .. } = &mut *self.matched.state;
        let line = input.lines.at_mut(self.matched.window, input.cursor.span().end);
        *line = line.wrapping_add(mem::take(&mut draft.lines));
        line
    }

    /// The user's own state: `yyextra`.
    #[inline]
    pub fn extra(&mut self) -> &mut R::Extra {
        &mut self.user.extra
    }

    /// The start condition: `YY_START`.
    #[inline]
    pub fn condition(&self) -> R::Mode {
        R::MODES[usize::from(self.matched.state.input.cursor.mode())]
    }

    /// Sets the start condition: `BEGIN`.
    #[inline]
    pub fn begin(&mut self, condition: R::Mode) {
        self.matched.state.input.cursor.switch_mode(R::__mode_number(condition));
    }

    /// Saves the start condition on the stack, and sets another: `yy_push_state`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeOverflow`] if the stack is full.
    #[inline]
    pub fn push(&mut self, condition: R::Mode) -> Result<(), Error> {
        let pushed = self.matched.state.input.cursor.push_mode(R::__mode_number(condition));
        pushed.map_err(|kind| self.refusal(kind))
    }

    /// Goes back to the start condition that was saved last: `yy_pop_state`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeUnderflow`] if there is none.
    #[inline]
    pub fn pop(&mut self) -> Result<(), Error> {
        let popped = self.matched.state.input.cursor.pop_mode();
        popped.map_err(|kind| self.refusal(kind))
    }

    /// The start condition that was saved last: `yy_top_state`.
    pub fn top(&self) -> Option<R::Mode> {
        let below = self.matched.state.input.cursor.modes().below();
        below.map(|mode| R::MODES[usize::from(mode)])
    }

    /// Keeps the first `length` bytes of the match, and gives the rest back: `yyless`.
    ///
    /// # Panics
    ///
    /// If the match is shorter than `length`.
    #[inline]
    #[track_caller]
    pub fn less(&mut self, length: usize) {
        assert!(length <= self.length(), "`yyless` cannot keep more than `yyleng` bytes");
        let State { input, draft, .. } = &mut *self.matched.state;
        if draft.is_open {
            draft.shorten(length);
        } else {
            input.cursor.give_back_to(input.cursor.span().start + length);
        }
    }

    /// Puts the match in front of the next one: `yymore`.
    #[inline]
    pub fn more(&mut self) {
        self.matched.state.input.cursor.keep_text();
    }

    /// Adds the next byte to the match, and returns it: `yyinput`. It reads on if it has to.
    #[inline]
    pub fn input(&mut self) -> Option<u8> {
        let State { input, draft, token_limit, .. } = &mut *self.matched.state;
        let span = input.cursor.span();
        input.line_start = None;
        match self.matched.window.get(span.end) {
            Some(&byte) if !draft.is_open && span.len() < *token_limit => {
                input.cursor.extend_to(span.end + 1);
                Some(byte)
            }
            _ => self.matched.input_to_draft(),
        }
    }

    /// Makes `byte` the next to be scanned, and leaves the match as it is: `unput`.
    pub fn unput(&mut self, byte: u8) {
        if !self.matched.state.draft.is_open {
            self.matched.open_draft();
        }
        let state = &mut *self.matched.state;
        if state.draft.pushed.len() < MOST_PUSHED {
            state.draft.push(byte);
        } else {
            state.fail(ErrorKind::Stalled);
        }
    }

    /// Says whether `^` holds for the next match: `yy_set_bol`.
    #[inline]
    pub fn set_bol(&mut self, at_line_start: bool) {
        self.matched.state.input.line_start = Some(at_line_start);
        self.matched.state.input.cursor.interrupt();
    }

    /// After this action, scans `input` to its end, and then goes on here: `yy_include`.
    ///
    /// With [`INCLUDE_LIMIT`] inputs open already, the scan ends in [`ErrorKind::IncludeOverflow`].
    pub fn include(&mut self, input: impl Read + 'static) {
        let state = &mut *self.matched.state;
        if state.depth() + state.includes_due < INCLUDE_LIMIT {
            state.includes_due += 1;
            state.ask_for(Switch::Include(Box::new(input)));
        } else {
            state.fail(ErrorKind::IncludeOverflow);
        }
    }

    /// How many includes deep the match is. It is 0 in the scanner's own input.
    #[inline]
    pub fn include_depth(&self) -> usize {
        self.matched.state.depth()
    }

    /// After this action, drops the rest of the current input and scans `input`: `yyrestart`.
    pub fn restart(&mut self, input: impl Read + 'static) {
        let state = &mut *self.matched.state;
        state.switches.pop_if(|last| matches!(last, Switch::Restart(_)));
        state.ask_for(Switch::Restart(Box::new(input)));
    }

    /// `ECHO`, for standard output.
    #[doc(hidden)]
    pub fn echo(&mut self) {
        if let Err(cause) = io::stdout().write_all(self.text()) {
            self.matched.state.fail_by(cause);
        }
    }

    /// Whether the scan will end in an error, whatever the action goes on to do.
    #[doc(hidden)]
    #[inline]
    pub fn has_failed(&self) -> bool {
        self.matched.state.fault.is_some()
    }

    #[doc(hidden)]
    pub fn line_place<'p>(&'p mut self, copy: &'p mut usize) -> LinePlace<'p> {
        LinePlace(self.line_mut(), copy)
    }

    #[doc(hidden)]
    #[inline]
    pub fn length(&self) -> usize {
        let State { input, draft, .. } = &*self.matched.state;
        if draft.is_open { draft.text.len() } else { input.cursor.span().len() }
    }

    /// Drops the predicted matches, unless they are for the current start condition.
    #[doc(hidden)]
    #[inline]
    pub fn confirm_condition(&mut self) {
        let cursor = &mut self.matched.state.input.cursor;
        cursor.switch_mode(cursor.mode());
    }

    #[doc(hidden)]
    pub fn __default_error(&self) -> Error {
        Error::new(self.matched.state.input.cursor.fault(), self.span())
    }

    fn refusal(&mut self, kind: ErrorKind) -> Error {
        // If the action now fails, this is why.
        self.matched.state.input.cursor.set_fault(kind);
        self.__default_error()
    }
}

impl<'s, R: Rules> Match<'s> for Action<'_, 's, R> {
    #[inline]
    fn parts(&self) -> (usize, &'s [u8]) {
        let kept = self.matched.found.kept;
        (kept, &self.matched.buffered_text()[kept..])
    }

    #[inline]
    fn origin(&self) -> (u8, bool) {
        let Matched { state, window, found, .. } = &self.matched;
        let looked = starts_line(window, state.input.cursor.span().start + found.kept);
        (state.input.cursor.mode(), found.line_start.unwrap_or(looked))
    }

    #[inline]
    fn shorten(&mut self, length: usize) {
        self.less(length);
    }

    #[inline]
    fn retry(&mut self, kept: usize, length: usize) {
        let input = &mut self.matched.state.input;
        let Span { start, end } = input.cursor.span();
        input.line_start = None;
        if start + kept + length != end {
            input.cursor.extend_to(start + kept + length);
        }
        if self.matched.state.draft.is_open {
            self.matched.open_draft();
        }
    }
}

impl<R: Rules> fmt::Debug for Action<'_, '_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Action")
            .field("span", &self.span())
            .field("condition", &self.condition())
            .finish_non_exhaustive()
    }
}

impl<R: Storage> fmt::Debug for Matched<'_, '_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matched").finish_non_exhaustive()
    }
}
