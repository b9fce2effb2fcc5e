//! What an action can see and do.

use core::fmt;

use super::lines::LinePlace;
use super::lines::starts_line;
use super::{Match, Rules};
use crate::engine::Modes;
use crate::{Error, ErrorKind, Span};

/// The `yy` of an action: the current match, and the scanner's state.
///
/// Lex's words in an action, such as `BEGIN` and `yyless`, are calls of these methods. A function
/// in the same `.l` file takes it as `yy: &mut Yy`.
pub struct Action<'a, 's, R: Rules<'s>> {
    /// `yyextra` is a path through this, so that it can be changed while `yy` is read.
    #[doc(hidden)]
    pub scanner: &'a mut crate::Scanner<'s, R>,
    pub(super) keeps_text: bool,
}

impl<'s, R: Rules<'s>> Action<'_, 's, R> {
    /// The match: `yytext`.
    #[inline]
    pub fn text(&self) -> &'s [u8] {
        self.scanner.slice()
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

    /// Where the match is in the input.
    #[inline]
    pub fn span(&self) -> Span {
        self.scanner.span()
    }

    /// The line on which the match ends, counted from 1: `yylineno`.
    pub fn line(&self) -> usize {
        self.scanner.extras.lines.at(self.scanner.source(), self.span().end)
    }

    /// That line, to change: `yylineno = n`. Later lines count on from it.
    pub fn line_mut(&mut self) -> &mut usize {
        let (source, end) = (self.scanner.source(), self.span().end);
        self.scanner.extras.lines.at_mut(source, end)
    }

    /// The input after the match.
    #[inline]
    pub fn remainder(&self) -> &'s [u8] {
        self.scanner.remainder()
    }

    /// The user's own state: `yyextra`.
    #[inline]
    pub fn extra(&mut self) -> &mut R::Extra {
        &mut self.scanner.extras.extra
    }

    /// The start condition: `YY_START`.
    #[inline]
    pub fn condition(&self) -> R::Mode {
        self.scanner.mode()
    }

    /// Sets the start condition: `BEGIN`.
    #[inline]
    pub fn begin(&mut self, condition: R::Mode) {
        self.scanner.switch_mode(condition);
    }

    /// Saves the start condition on the stack, and sets another: `yy_push_state`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeOverflow`] if the stack is full.
    #[inline]
    pub fn push(&mut self, condition: R::Mode) -> Result<(), Error> {
        self.scanner.push_mode(condition)
    }

    /// Goes back to the start condition that was saved last: `yy_pop_state`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeUnderflow`] if there is none.
    #[inline]
    pub fn pop(&mut self) -> Result<(), Error> {
        self.scanner.pop_mode()
    }

    /// The start condition that was saved last: `yy_top_state`.
    pub fn top(&self) -> Option<R::Mode> {
        self.scanner.cursor.modes().below().map(|mode| R::MODES[usize::from(mode)])
    }

    /// Keeps the first `length` bytes of the match, and gives the rest back: `yyless`.
    ///
    /// # Panics
    ///
    /// If the match is shorter than `length`.
    #[inline]
    #[track_caller]
    pub fn less(&mut self, length: usize) {
        let excess = self.span().len().checked_sub(length);
        self.scanner.give_back(excess.expect("`yyless` cannot keep more than `yyleng` bytes"));
        // The next match may start where kept text did, without having it in front.
        self.scanner.extras.kept = 0..0;
    }

    /// Puts the match in front of the next one: `yymore`.
    #[inline]
    pub fn more(&mut self) {
        self.keeps_text = true;
    }

    /// Adds the next byte to the match, and returns it: `yyinput`.
    #[inline]
    pub fn input(&mut self) -> Option<u8> {
        let byte = *self.remainder().first()?;
        self.scanner.bump(1);
        if R::SETS_LINE_START {
            self.scanner.extras.line_start = None;
        }
        Some(byte)
    }

    /// `yy_set_bol`. It works only in a file that holds that word.
    #[doc(hidden)]
    #[inline]
    pub fn set_bol(&mut self, at_line_start: bool) {
        self.scanner.extras.line_start = Some(at_line_start);
    }

    #[doc(hidden)]
    pub fn line_place<'p>(&'p mut self, copy: &'p mut usize) -> LinePlace<'p> {
        LinePlace(self.line_mut(), copy)
    }

    #[doc(hidden)]
    #[inline]
    pub fn length(&self) -> usize {
        self.text().len()
    }

    /// Drops the predicted matches, unless they are for the current start condition.
    #[doc(hidden)]
    #[inline]
    pub fn confirm_condition(&mut self) {
        self.scanner.cursor.switch_mode(self.scanner.cursor.mode());
    }

    #[doc(hidden)]
    pub fn __default_error(&self) -> Error {
        self.scanner.__default_error()
    }
}

impl<'s, R: Rules<'s>> Match<'s> for Action<'_, 's, R> {
    #[inline]
    fn parts(&self) -> (usize, &'s [u8]) {
        let kept = &self.scanner.extras.kept;
        let kept = if kept.start == self.span().start { kept.len() } else { 0 };
        (kept, &self.text()[kept..])
    }

    #[inline]
    fn origin(&self) -> (u8, bool) {
        let looked = starts_line(self.scanner.source(), self.span().start + self.parts().0);
        let given = self.scanner.extras.given_line_start.filter(|_| R::SETS_LINE_START);
        (self.scanner.cursor.mode(), given.unwrap_or(looked))
    }

    #[inline]
    fn shorten(&mut self, length: usize) {
        self.less(length);
    }

    #[inline]
    fn retry(&mut self, kept: usize, length: usize) {
        let Span { start, end } = self.span();
        (self.scanner.extras.kept, self.scanner.extras.line_start) = (start..start + kept, None);
        if start + kept + length != end {
            self.scanner.cursor.extend_to(start + kept + length);
        }
    }
}

impl<'s, R: Rules<'s>> fmt::Debug for Action<'_, 's, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Action")
            .field("span", &self.span())
            .field("condition", &self.condition())
            .finish_non_exhaustive()
    }
}
