//! The iterator over the tokens that actions return.

use alloc::boxed::Box;
use core::cell::Cell;
use core::fmt;
use core::ops::{Deref, DerefMut};
use std::io::{self, Read};

use super::action::{Matched, User};
use super::draft::Copies;
use super::input::Buffer;
use super::steps::{Found, State};
use super::{Action as Yy, Code, Explained, Rules};
use crate::engine::{Modes, Strategy};
use crate::lex::Next;
use crate::tables::Action;
use crate::{Error, ErrorKind, Lexer, Span};

/// A scanner from a `.l` file with `%option reader`: an iterator over what its actions return.
///
/// It does its own buffering. Its reader may borrow for `'r`. An I/O error or a passed limit ends
/// the scan, and after any other error scanning can go on.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct Scanner<'r, R: Rules> {
    state: State<R::ScannerStorage>,
    buffer: Buffer,
    copies: Copies,
    first_reader: Box<dyn Read + 'r>,
    user: User<R::Extra>,
}

type Item<R> = Result<<R as Rules>::Token, <R as Lexer<'static>>::Error>;
type Ending<R> = Result<Next<<R as Rules>::Token>, <R as Lexer<'static>>::Error>;

impl<'r, R: Rules> Scanner<'r, R> {
    /// Scans all that `input` yields, with the default value for `yyextra`.
    pub fn from_reader(input: impl Read + 'r) -> Self
    where
        R::Extra: Default,
    {
        Self::from_reader_with_extra(input, R::Extra::default())
    }

    /// Scans all that `input` yields, with `extra` for `yyextra`.
    pub fn from_reader_with_extra(input: impl Read + 'r, extra: R::Extra) -> Self {
        Self {
            state: State::new(),
            buffer: Buffer::default(),
            copies: Copies::default(),
            first_reader: Box::new(input),
            user: User { extra },
        }
    }

    /// Scans a `str` or bytes, with the default value for `yyextra`.
    pub fn new(input: &'r (impl AsRef<[u8]> + ?Sized)) -> Self
    where
        R::Extra: Default,
    {
        Self::from_reader(input.as_ref())
    }

    /// Scans a `str` or bytes, with `extra` for `yyextra`.
    pub fn with_extra(input: &'r (impl AsRef<[u8]> + ?Sized), extra: R::Extra) -> Self {
        Self::from_reader_with_extra(input.as_ref(), extra)
    }

    /// Sets the most bytes that a match may take, with the look-ahead that decides it.
    pub fn token_limit(mut self, bytes: usize) -> Self {
        // Predicted tokens were held to the old limit.
        self.state.input.cursor.interrupt();
        self.state.token_limit = bytes;
        self
    }

    /// Drops what is left of the input and scans `input`, also once the scan has ended: `yyrestart`.
    pub fn restart(&mut self, input: impl Read + 'r) {
        self.first_reader = Box::new(input);
        self.state.restart(&mut self.buffer);
    }

    /// Where the last token or error is in its own input.
    #[inline]
    pub fn span(&self) -> Span {
        self.state.input.span()
    }

    /// The text of the last token or error.
    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.buffer.bytes()[self.state.input.cursor.span()]
    }

    /// The line of its own input on which the last token or error ends, counted from 1.
    pub fn line(&self) -> usize {
        let input = &self.state.input;
        input.lines.at(self.buffer.bytes(), input.cursor.span().end)
    }

    /// How many includes deep the last token or error is. It is 0 in the scanner's own input.
    pub fn include_depth(&self) -> usize {
        self.state.depth()
    }

    /// The cause, after an error of kind [`ErrorKind::Io`].
    pub fn io_error(&self) -> Option<&io::Error> {
        self.state.cause.as_ref()
    }

    /// The user's own state: `yyextra`.
    pub fn extra(&self) -> &R::Extra {
        &self.user.extra
    }

    /// The user's own state, to change between tokens.
    pub fn extra_mut(&mut self) -> &mut R::Extra {
        &mut self.user.extra
    }

    /// Gives up the scanner for the user's own state.
    pub fn into_extra(self) -> R::Extra {
        self.user.extra
    }

    /// The start condition.
    pub fn condition(&self) -> R::Mode {
        R::MODES[usize::from(self.state.input.cursor.mode())]
    }

    /// Sets the start condition, as `BEGIN` does.
    pub fn begin(&mut self, condition: R::Mode) {
        self.state.input.cursor.switch_mode(R::__mode_number(condition));
    }

    /// An iterator over each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'r, R> {
        SpannedIter(self)
    }

    #[doc(hidden)]
    pub fn force(&mut self, strategy: Strategy) {
        self.state.strategy = Some(strategy);
        self.state.force_again();
    }

    /// Whether the next match will come from the lanes, for tests to see that they run.
    #[doc(hidden)]
    pub fn __is_speculating(&self) -> bool {
        self.state.input.cursor.is_following()
    }

    /// Moves to the next match and gives its token, if the lanes have it and it is plain.
    #[inline(always)]
    fn take_plain(&mut self) -> Option<R::Token> {
        let cursor = &mut self.state.input.cursor;
        let token = R::plain(cursor.peek_predicted().0)?;
        // Moving only now keeps the `match` in `plain` apart from what follows, so that it compiles
        // to a table, and not to a jump that the processor would mispredict.
        cursor.take_predicted();
        Some(token.into_token())
    }

    /// All of `next` but a predicted plain token at the first try.
    #[inline(never)]
    fn next_by_actions(&mut self) -> Option<Item<R>> {
        loop {
            let cursor = &mut self.state.input.cursor;
            let (mut action, mut found) = (Action::NONE, Found::default());
            if cursor.is_following() {
                action = cursor.take_predicted();
            }
            if action < Action::FIRST_LOOKUP {
                if self.state.is_stopped {
                    return None;
                }
                if action == Action::GAP {
                    let cursor = &mut self.state.input.cursor;
                    cursor.extend_to(cursor.span().start);
                }
                if action == Action::GAP || action == Action::NONE {
                    (action, found) =
                        self.state.find(R::grammar(), &mut self.buffer, &mut *self.first_reader);
                }
                if let Some(token) = R::plain(action) {
                    return Some(Ok(token.into_token()));
                }
            }
            let item = if action >= Action::FIRST_LOOKUP {
                self.run(found, |yy| R::act(action.0, yy))
            } else {
                self.without_rule(action)
            };
            if item.is_some() {
                return item;
            }
            if let Some(token) = self.take_plain() {
                return Some(Ok(token));
            }
        }
    }

    /// Runs an action on the current match. None means that it has yielded nothing.
    #[inline(always)]
    fn run(
        &mut self,
        found: Found,
        code: impl FnOnce(&mut Yy<'_, '_, R>) -> Ending<R>,
    ) -> Option<Item<R>> {
        self.state.input.cursor.set_fault(ErrorKind::Rejected);
        let matched = Matched {
            state: &mut self.state,
            first_reader: &mut *self.first_reader,
            window: self.buffer.bytes(),
            found,
            view: Cell::new(&[]),
            copies: Cell::new(&self.copies),
        };
        let ending = code(&mut Yy { user: &mut self.user, matched });
        if self.state.draft.is_open {
            self.close_draft();
        }
        match ending {
            _ if self.state.fault.is_some() => Some(self.error(ErrorKind::Rejected)),
            Ok(Next::Token(token)) => Some(Ok(token)),
            Ok(Next::Continue) => None,
            Ok(Next::Stop) => {
                self.state.stop();
                None
            }
            Ok(Next::Reject) => Some(self.error(ErrorKind::Unmatched)),
            Err(error) => Some(Err(error)),
        }
    }

    #[inline(never)]
    fn close_draft(&mut self) {
        self.copies = Copies::default();
        if self.state.draft.close(&mut self.state.input, &mut self.buffer) {
            self.state.fail(ErrorKind::Stalled);
        }
        self.state.force_again();
    }

    /// Deals with a plain skip, an error, or the end of the input.
    #[inline(never)]
    fn without_rule(&mut self, action: Action) -> Option<Item<R>> {
        let kind = self.state.input.cursor.fault();
        let at_end = R::at_end(self.condition());
        // Text that `yymore` still holds goes to the `<<EOF>>` action.
        let is_last_text =
            kind == ErrorKind::Unfinished && self.state.fault.is_none() && self.state.depth() == 0;
        match (action, at_end) {
            (Action::SKIP, _) => None,
            (Action::UNMATCHED, _) => Some(self.error(ErrorKind::Unmatched)),
            (Action::END, Some((code, repeats))) => self.run_at_end(code, repeats),
            (Action::FAULT, Some((code, repeats))) if is_last_text => {
                self.run_at_end(code, repeats)
            }
            (Action::END, None) => {
                self.state.stop();
                None
            }
            _ => Some(self.error(kind)),
        }
    }

    fn run_at_end(&mut self, code: Code<R>, repeats: bool) -> Option<Item<R>> {
        let modes = |scanner: &Self| {
            let modes = scanner.state.input.cursor.modes();
            (modes.current(), modes.depth())
        };
        let before = modes(self);
        let item = self.run(Found::default(), code);
        let length = self.buffer.bytes().len();
        let has_input =
            !self.state.switches.is_empty() || self.state.input.cursor.span().end < length;
        if has_input || modes(self) != before {
            if !self.state.is_stopped && self.state.input.stalls(length, 0) {
                self.state.fail(ErrorKind::Stalled);
                return Some(self.error(ErrorKind::Stalled));
            }
        } else if !(repeats && matches!(item, Some(Ok(_)))) {
            self.state.stop();
        }
        item
    }

    /// The error for the current text. One that ends the scan takes the place of `kind`.
    #[cold]
    fn error(&mut self, mut kind: ErrorKind) -> Item<R> {
        if let Some(fault) = self.state.fault.take() {
            kind = fault;
            self.state.stop();
        }
        let error = Error::in_source(kind, self.span(), self.buffer.bytes());
        Err(R::error(Explained(error, self.io_error())))
    }
}

impl<R: Rules> Iterator for Scanner<'_, R> {
    type Item = Result<R::Token, R::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let entry = R::ENTRY.filter(|_| !self.state.is_stopped);
        if let Some(item) = entry.and_then(|code| self.run(Found::default(), code)) {
            return Some(item);
        }
        match self.take_plain() {
            Some(token) => Some(Ok(token)),
            None => self.next_by_actions(),
        }
    }
}

impl<R: Rules> fmt::Debug for Scanner<'_, R>
where
    R::Extra: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("condition", &self.condition())
            .field("extra", self.extra())
            .finish_non_exhaustive()
    }
}

/// The iterator of [`Scanner::spanned`]. It derefs to the scanner.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct SpannedIter<'r, R: Rules>(Scanner<'r, R>);

impl<R: Rules> Iterator for SpannedIter<'_, R> {
    type Item = (Result<R::Token, R::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'r, R: Rules> Deref for SpannedIter<'r, R> {
    type Target = Scanner<'r, R>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<R: Rules> DerefMut for SpannedIter<'_, R> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<R: Rules> fmt::Debug for SpannedIter<'_, R>
where
    R::Extra: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
