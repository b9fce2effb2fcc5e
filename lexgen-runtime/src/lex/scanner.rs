//! The iterator over the tokens that actions return.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{Code, Rules, State};
use crate::callback::Outcome;
use crate::engine::Request;
use crate::tables::Action;
use crate::token_loop::Host;
use crate::{ErrorKind, Span};

/// Enough for `<<EOF>>` actions to empty a full stack of start conditions several times.
const MOVES_AT_END: usize = 4 * crate::MODE_STACK_LIMIT;

/// A scanner from a `.l` file: an iterator over what its actions return.
///
/// Scanning can go on after an error.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct Scanner<'s, R: Rules<'s>>(crate::Scanner<'s, R>);

type Item<'s, R> = Result<<R as Rules<'s>>::Token, <R as crate::Lexer<'s>>::Error>;

impl<'s, R: Rules<'s>> Scanner<'s, R> {
    /// Scans a `str` or bytes, with the default value for `yyextra`.
    #[inline]
    pub fn new(input: &'s (impl AsRef<[u8]> + ?Sized)) -> Self
    where
        R::Extra: Default,
    {
        Self::with_extra(input, R::Extra::default())
    }

    /// Scans a `str` or bytes, with `extra` for `yyextra`.
    #[inline]
    pub fn with_extra(input: &'s (impl AsRef<[u8]> + ?Sized), extra: R::Extra) -> Self {
        Self(crate::Scanner::with_extras(input.as_ref(), State::new(extra)))
    }

    /// Where the last token or error is in the input. Once the scan has ended, it is empty.
    #[inline]
    pub fn span(&self) -> Span {
        self.0.span()
    }

    /// The text of the last token or error.
    #[inline]
    pub fn text(&self) -> &'s [u8] {
        self.0.slice()
    }

    /// The line on which the last token or error ends, counted from 1.
    pub fn line(&self) -> usize {
        self.0.extras.lines.at(self.0.source(), self.offset())
    }

    /// The input that has not been scanned, also after `yyterminate()`.
    pub fn remainder(&self) -> &'s [u8] {
        &self.0.source()[self.offset()..]
    }

    /// The user's own state: `yyextra`.
    pub fn extra(&self) -> &R::Extra {
        &self.0.extras.extra
    }

    /// The user's own state, to change between tokens.
    pub fn extra_mut(&mut self) -> &mut R::Extra {
        &mut self.0.extras.extra
    }

    /// Gives up the scanner for the user's own state.
    pub fn into_extra(self) -> R::Extra {
        self.0.extras.extra
    }

    /// The start condition.
    pub fn condition(&self) -> R::Mode {
        self.0.mode()
    }

    /// Sets the start condition, as `BEGIN` does.
    pub fn begin(&mut self, condition: R::Mode) {
        self.0.switch_mode(condition);
    }

    /// An iterator over each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, R> {
        SpannedIter(self)
    }

    #[doc(hidden)]
    pub fn force(&mut self, strategy: crate::engine::Strategy) {
        self.0.force(strategy);
    }

    fn offset(&self) -> usize {
        self.0.extras.stopped_at.unwrap_or(self.span().end)
    }

    fn run(&mut self, code: Code<'s, R>) -> Option<Item<'s, R>> {
        self.0.cursor.set_fault(ErrorKind::Rejected);
        match code(&mut self.0) {
            Outcome::Emit(token) => Some(Ok(token.into_token())),
            Outcome::Skip => None,
            Outcome::Failed(error) => Some(Err(error)),
            Outcome::Rejected => Some(Err(R::__error(&mut self.0))),
        }
    }

    #[inline(always)]
    fn scan(&mut self) -> Option<Result<R, R::Error>> {
        if R::SETS_LINE_START { self.scan_by_line_start() } else { self.0.next() }
    }

    /// Scans a match at a time, as any action may call `yy_set_bol` for the next.
    #[inline]
    fn scan_by_line_start(&mut self) -> Option<Result<R, R::Error>> {
        let (scanner, grammar) = (&mut self.0, R::grammar());
        loop {
            let (bytes, cursor) = (scanner.source, &mut scanner.cursor);
            scanner.extras.given_line_start = scanner.extras.line_start.take();
            let line_start = scanner.extras.given_line_start;
            let request = Request { line_start, ..Request::new(grammar, bytes) };
            let action = cursor.advance(Action::NONE, &request).ok()?;
            if let Some(token) = R::plain(action) {
                return Some(Ok(token));
            }
            if action == Action::END {
                return None;
            }
            let outcome = match action {
                Action::SKIP => Outcome::Skip,
                Action::FAULT => Outcome::Rejected,
                _ => {
                    let is_unmatched = action == Action::UNMATCHED;
                    scanner.cursor.set_fault(if is_unmatched {
                        ErrorKind::Unmatched
                    } else {
                        ErrorKind::Rejected
                    });
                    scanner.act(action)?
                }
            };
            match outcome {
                Outcome::Emit(token) => return Some(Ok(token)),
                Outcome::Skip => {}
                Outcome::Failed(error) => return Some(Err(error)),
                Outcome::Rejected => return Some(Err(R::__error(scanner))),
            }
        }
    }

    /// Deals with an error or, if there is none, with the end of the input.
    #[cold]
    fn interrupted(&mut self, mut error: Option<R::Error>) -> Option<Item<'s, R>> {
        loop {
            // Text that `yymore` still holds goes to the `<<EOF>>` action.
            let is_end = error.is_none() || self.0.error_kind() == ErrorKind::Unfinished;
            let is_open = is_end && self.0.extras.stopped_at.is_none();
            let Some((code, repeats)) = R::at_end(self.0.mode()).filter(|_| is_open) else {
                return error.map(Err);
            };
            if let Some(item) = self.run_at_end(code, repeats) {
                return Some(item);
            }
            error = match self.scan() {
                Some(Ok(token)) => return Some(Ok(token.into_token())),
                other => other.and_then(Result::err),
            };
        }
    }

    fn run_at_end(&mut self, code: Code<'s, R>, repeats: bool) -> Option<Item<'s, R>> {
        let place = |scanner: &Self| (scanner.0.mode(), scanner.0.mode_depth(), scanner.offset());
        let before = place(self);
        let mut item = self.run(code);
        let mut goes_on = place(self) != before;
        self.0.extras.moves_at_end += usize::from(goes_on);
        if self.0.extras.moves_at_end > MOVES_AT_END {
            self.0.cursor.set_fault(ErrorKind::Stalled);
            (item, goes_on) = (Some(Err(R::__error(&mut self.0))), false);
        } else if let Some(Ok(_)) = item {
            goes_on |= repeats;
        }
        if !goes_on {
            self.0.extras.stopped_at = Some(self.offset());
        }
        item
    }
}

impl<'s, R: Rules<'s>> Iterator for Scanner<'s, R> {
    type Item = Result<R::Token, R::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let entry = R::ENTRY.filter(|_| self.0.extras.stopped_at.is_none());
        if let Some(item) = entry.and_then(|code| self.run(code)) {
            return Some(item);
        }
        match self.scan() {
            Some(Ok(token)) => Some(Ok(token.into_token())),
            Some(Err(error)) => self.interrupted(Some(error)),
            None => self.interrupted(None),
        }
    }
}

impl<'s, R: Rules<'s>> Clone for Scanner<'s, R>
where
    R::Extra: Clone,
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, R: Rules<'s>> fmt::Debug for Scanner<'s, R>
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
pub struct SpannedIter<'s, R: Rules<'s>>(Scanner<'s, R>);

impl<'s, R: Rules<'s>> Iterator for SpannedIter<'s, R> {
    type Item = (Result<R::Token, R::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'s, R: Rules<'s>> Deref for SpannedIter<'s, R> {
    type Target = Scanner<'s, R>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, R: Rules<'s>> DerefMut for SpannedIter<'s, R> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, R: Rules<'s>> Clone for SpannedIter<'s, R>
where
    R::Extra: Clone,
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, R: Rules<'s>> fmt::Debug for SpannedIter<'s, R>
where
    R::Extra: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
