//! What an action can see and do.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use super::input::{Found, Input, Lent};
use super::lines::starts_line;
use super::position::Position;
use super::{Actions, Program, Rules};
use crate::engine::{Modes, Storage};
use crate::{Error, ErrorKind, Span};

/// The `yy` of an action: the current match, and the scanner's state.
///
/// Lex's words in an action, such as `BEGIN` and `yyless`, are calls of these methods. A function
/// in the same `.l` file takes it as `yy: &mut Yy`. Text lasts for `'s`: as long as a slice does,
/// and with `%option reader` until the action is over.
///
/// Leave out `M`. It only makes `lex_reader::Action` another type, so that a trait can be
/// implemented for both.
pub struct Action<'a, 's, R: Actions<'s>, M = OnSlice> {
    /// `yyextra` is a path through this field and `yytext` through the next, so that both can be
    /// used at once.
    #[doc(hidden)]
    pub user: &'a mut User<R::State>,
    #[doc(hidden)]
    pub matched: Matched<'a, R::ScannerStorage, <R::Input as Input<'s, R>>::Lent>,
    pub(crate) marker: PhantomData<fn() -> M>,
}

/// The `M` of an [`Action`] without `%option reader`.
#[doc(hidden)]
#[derive(Debug)]
pub struct OnSlice;

/// The [`Action`] of the rules `R`, whatever they read.
pub(crate) type Yy<'a, 's, R> = Action<'a, 's, R, <R as Program>::Marker>;

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct User<X> {
    pub extra: X,
}

impl<X> User<X> {
    /// `yy.extra()`, without borrowing the match.
    #[inline]
    pub fn extra(&mut self) -> &mut X {
        &mut self.extra
    }
}

#[doc(hidden)]
pub struct Matched<'a, R: Storage, L> {
    pub(crate) position: &'a mut Position<R>,
    pub(crate) input: L,
    found: Found,
    /// The kind of error that the action gives if it fails.
    failure: ErrorKind,
}

impl<'a, 's, R: Storage, L: Lent<'s>> Matched<'a, R, L> {
    #[inline]
    pub(crate) fn new(position: &'a mut Position<R>, input: L, found: Found) -> Self {
        Self { position, input, found, failure: ErrorKind::Rejected }
    }

    #[inline]
    pub fn text(&self) -> &'s [u8] {
        self.input.lasting_draft().unwrap_or_else(|| self.text_in_buffer())
    }

    /// The text for a use that keeps none of it, which never needs a copy.
    #[inline]
    pub fn borrowed_text<'b>(&'b self) -> &'b [u8]
    where
        's: 'b,
    {
        self.input.draft().unwrap_or_else(|| self.text_in_buffer())
    }

    #[inline]
    fn text_in_buffer(&self) -> &'s [u8] {
        &self.input.bytes()[self.position.cursor.span()]
    }

    #[inline]
    pub fn length(&self) -> usize {
        let Span { start, end } = self.position.cursor.span();
        self.input.draft().map_or(end - start, <[u8]>::len)
    }

    pub fn line(&self) -> usize {
        self.position.line(self.input.bytes())
    }

    pub fn line_mut(&mut self) -> &mut usize {
        let end = self.position.cursor.span().end;
        self.position.lines.at_mut(self.input.bytes(), end)
    }

    /// It is a method so that a helper in any module can reach it.
    #[inline]
    pub fn read_only<T>(&self, value: T) -> ReadOnly<T> {
        ReadOnly(Variable { value })
    }
}

/// A copy of one of lex's variables. A write to it would be lost, so it does not compile.
#[doc(hidden)]
#[derive(Debug)]
pub struct ReadOnly<T>(Variable<T>);

#[doc(hidden)]
#[derive(Debug)]
pub struct Variable<T> {
    pub value: T,
}

impl<T> Deref for ReadOnly<T> {
    type Target = Variable<T>;

    #[inline]
    fn deref(&self) -> &Variable<T> {
        &self.0
    }
}

impl<'s, R: Actions<'s>, M> Action<'_, 's, R, M> {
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
        let start = self.matched.position.cursor.span().start;
        self.matched.input.offsets(start..start + self.matched.length())
    }

    /// The line of the current input on which the match ends, counted from 1: `yylineno`.
    pub fn line(&self) -> usize {
        self.matched.line()
    }

    /// The line number, for assigning to: `yylineno = n`. Later lines count on from it.
    pub fn line_mut(&mut self) -> &mut usize {
        self.matched.line_mut()
    }

    /// The user's own state: `yyextra`.
    #[inline]
    pub fn extra(&mut self) -> &mut R::State {
        self.user.extra()
    }

    /// The start condition: `YY_START`.
    #[inline]
    pub fn condition(&self) -> R::Condition {
        R::CONDITIONS[usize::from(self.matched.position.cursor.mode())]
    }

    /// Sets the start condition: `BEGIN`.
    #[inline]
    pub fn begin(&mut self, condition: R::Condition) {
        self.matched.position.cursor.switch_mode(R::condition_number(condition));
    }

    /// Saves the start condition on the stack, and sets another: `yy_push_state`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeOverflow`] if the stack is full.
    #[inline]
    pub fn push(&mut self, condition: R::Condition) -> Result<(), Error> {
        let pushed = self.matched.position.cursor.push_mode(R::condition_number(condition));
        pushed.map_err(|kind| self.refusal(kind))
    }

    /// Goes back to the start condition that was saved last: `yy_pop_state`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeUnderflow`] if there is none.
    #[inline]
    pub fn pop(&mut self) -> Result<(), Error> {
        let popped = self.matched.position.cursor.pop_mode();
        popped.map_err(|kind| self.refusal(kind))
    }

    /// The start condition that was saved last: `yy_top_state`.
    pub fn top(&self) -> Option<R::Condition> {
        self.matched
            .position
            .cursor
            .modes()
            .below()
            .map(|number| R::CONDITIONS[usize::from(number)])
    }

    /// Keeps the first `length` bytes of the match, and gives the rest back: `yyless`.
    ///
    /// # Panics
    ///
    /// If the match is shorter than `length`.
    #[inline]
    #[track_caller]
    pub fn less(&mut self, length: usize) {
        assert!(length <= self.matched.length(), "`yyless` cannot keep more than `yyleng` bytes");
        let Matched { position, input, .. } = &mut self.matched;
        if input.draft().is_some() {
            input.shorten_draft(length, position);
        } else {
            position.cursor.give_back_to(position.cursor.span().start + length);
        }
    }

    /// Puts the match in front of the next one: `yymore`.
    #[inline]
    pub fn more(&mut self) {
        self.matched.position.cursor.keep_text();
    }

    /// Adds the next byte to the match, and returns it: `yyinput`. A reader is read if need be.
    #[inline]
    pub fn input(&mut self) -> Option<u8> {
        let Matched { position, input, .. } = &mut self.matched;
        let span = position.cursor.span();
        position.line_start = None;
        match input.bytes().get(span.end) {
            Some(&byte) if input.can_extend(span.len()) => {
                position.cursor.extend_to(span.end + 1);
                Some(byte)
            }
            _ => input.input_to_draft(position),
        }
    }

    /// Whether `^` holds for the next match: `YY_AT_BOL`.
    pub fn at_bol(&self) -> bool {
        let Matched { position, input, .. } = &self.matched;
        position.line_start.unwrap_or_else(|| match self.matched.borrowed_text().last() {
            Some(&last) => last == b'\n',
            None => starts_line(input.bytes(), position.cursor.span().start),
        })
    }

    /// Says whether `^` holds for the next match: `yy_set_bol`.
    #[inline]
    pub fn set_bol(&mut self, at_line_start: bool) {
        self.matched.position.line_start = Some(at_line_start);
        self.matched.position.cursor.interrupt();
    }

    /// Whether the scan will end in an error, whatever the action goes on to do.
    #[doc(hidden)]
    #[inline]
    pub fn has_failed(&self) -> bool {
        self.matched.position.fatal.is_some()
    }

    /// Drops the predicted matches, unless they are for the current start condition.
    #[doc(hidden)]
    #[inline]
    pub fn confirm_condition(&mut self) {
        self.matched.position.cursor.check_mode();
    }

    #[doc(hidden)]
    pub fn __default_error(&self) -> Error {
        Error::new(self.matched.failure, self.span())
    }

    fn refusal(&mut self, kind: ErrorKind) -> Error {
        self.matched.failure = kind;
        self.__default_error()
    }

    /// How many bytes came from `yymore`, and the text that the rule itself has matched.
    #[inline]
    pub(super) fn parts(&self) -> (usize, &'s [u8]) {
        let kept = self.matched.found.kept;
        (kept, &self.matched.text_in_buffer()[kept..])
    }

    /// The start condition's number, and whether `^` held for this match.
    #[inline]
    pub(super) fn origin(&self) -> (u8, bool) {
        let Matched { position, input, found, .. } = &self.matched;
        let looked = starts_line(input.bytes(), position.cursor.span().start + found.kept);
        (position.cursor.mode(), found.line_start.unwrap_or(looked))
    }

    /// Undoes what the action did to the input, and lets the rule's own text be `length` bytes.
    #[inline]
    pub(super) fn retry(&mut self, length: usize) {
        let Matched { position, input, found, .. } = &mut self.matched;
        let Span { start, end } = position.cursor.span();
        position.line_start = None;
        if start + found.kept + length != end {
            position.cursor.extend_to(start + found.kept + length);
        }
        if input.draft().is_some() {
            input.reset_draft(position);
        }
    }
}

impl<'s, R: Rules<'s>> Action<'_, 's, R> {
    /// The input after the match. A scanner with `%option reader` lacks this.
    #[inline]
    pub fn remainder(&self) -> &'s [u8] {
        &self.matched.input.0[self.matched.position.cursor.span().end..]
    }
}

impl<'s, R: Actions<'s>, M> fmt::Debug for Action<'_, 's, R, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Action")
            .field("span", &self.span())
            .field("condition", &self.condition())
            .finish_non_exhaustive()
    }
}

impl<R: Storage, L> fmt::Debug for Matched<'_, R, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matched").finish_non_exhaustive()
    }
}
