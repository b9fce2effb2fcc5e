//! The iterator over the tokens that actions return. `run.rs` has its `next`.

use core::fmt;
use core::ops::{Deref, DerefMut, Range};

use super::action::User;
use super::input::Input;
use super::position::Position;
use super::{Actions, Item, Rules};
use crate::engine::Strategy;
use crate::{ColumnUnit, Located, Span};

/// A scanner from a `.l` file: an iterator over what its actions return.
///
/// It scans a slice or, with `%option reader`, any `io::Read`, which it buffers. Either may borrow
/// for `'s`. Scanning can go on after an error, but for an I/O error or a passed limit.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct Scanner<'s, R: Actions<'s>> {
    pub(crate) position: Position<R::ScannerStorage>,
    pub(crate) input: R::Input,
    pub(crate) status: Status,
    /// What `yy_set_bol` had said of the match whose action is about to run.
    pub(super) given_line_start: Option<bool>,
    pub(super) user: User<R::State>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Scanning,
    /// By `yyterminate()`, or as the last `<<EOF>>` action has run.
    Ended,
    /// By an error that ends the scan.
    Failed,
}

impl<'s, R: Actions<'s>> Scanner<'s, R> {
    /// Scans a `str` or bytes, with the default value for `yyextra`.
    #[inline]
    pub fn new(input: &'s (impl AsRef<[u8]> + ?Sized)) -> Self
    where
        R::State: Default,
    {
        Self::with_extra(input, R::State::default())
    }

    /// Scans a `str` or bytes, with `extra` for `yyextra`.
    #[inline]
    pub fn with_extra(input: &'s (impl AsRef<[u8]> + ?Sized), extra: R::State) -> Self {
        Self::start(R::Input::from_bytes(input.as_ref()), extra)
    }

    #[inline]
    pub(crate) fn start(
        (input, position): (R::Input, Position<R::ScannerStorage>),
        extra: R::State,
    ) -> Self {
        Self {
            position,
            input,
            status: Status::Scanning,
            given_line_start: None,
            user: User { extra },
        }
    }

    /// Where the last token or error is in its own input. It is empty once the scan has ended,
    /// unless an error ended it.
    #[inline]
    pub fn span(&self) -> Span {
        self.input.offsets(self.position.cursor.span())
    }

    /// The text of the last token or error, as a `&[u8]`. That of a slice outlives the scanner.
    #[inline]
    pub fn text(&self) -> <R::Input as Input<'s, R>>::Text<'_> {
        self.input.text(self.position.cursor.span())
    }

    /// The line of its own input on which the last token or error ends, counted from 1.
    pub fn line(&self) -> usize {
        self.position.line(self.input.bytes())
    }

    /// The user's own state: `yyextra`.
    pub fn extra(&self) -> &R::State {
        &self.user.extra
    }

    /// The user's own state, to change between tokens.
    pub fn extra_mut(&mut self) -> &mut R::State {
        &mut self.user.extra
    }

    /// Gives up the scanner for the user's own state.
    pub fn into_extra(self) -> R::State {
        self.user.extra
    }

    /// The start condition.
    pub fn condition(&self) -> R::Condition {
        R::CONDITIONS[usize::from(self.position.cursor.mode())]
    }

    /// Sets the start condition, as `BEGIN` does.
    pub fn begin(&mut self, condition: R::Condition) {
        self.position.cursor.switch_mode(R::condition_number(condition));
    }

    /// An iterator over each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, R> {
        SpannedIter(self)
    }

    #[doc(hidden)]
    pub fn force(&mut self, strategy: Strategy) {
        self.input.force(strategy);
        self.position.cursor.force(strategy);
    }

    /// Whether the next match will come from the lanes, for tests to see that they run.
    #[doc(hidden)]
    pub fn __is_speculating(&self) -> bool {
        self.position.cursor.is_following()
    }
}

impl<'s, R: Rules<'s>> Scanner<'s, R> {
    /// The input that has not been scanned, also after `yyterminate()`. A scanner with
    /// `%option reader` lacks this.
    pub fn remainder(&self) -> &'s [u8] {
        &self.input.0[self.span().end..]
    }

    /// An iterator over each item with its lines and columns, as a token enum's
    /// [`located`](crate::Scanner::located). They are counted in the input, whatever actions make of
    /// `yylineno`. A scanner with `%option reader` lacks this.
    #[inline]
    pub fn located(self, unit: ColumnUnit) -> Located<Self> {
        Located::new(self, unit)
    }
}

impl<'s, R: Rules<'s>> Iterator for Located<Scanner<'s, R>> {
    type Item = (Item<R>, Range<crate::Position>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.scanner.next()?;
        Some((item, self.locator.range(self.scanner.input.0, self.scanner.span())))
    }
}

impl<'s, R: Actions<'s>> Clone for Scanner<'s, R>
where
    R::State: Clone,
    R::Input: Clone,
{
    fn clone(&self) -> Self {
        let (position, input, user) =
            (self.position.clone(), self.input.clone(), self.user.clone());
        Self { position, input, user, ..*self }
    }
}

impl<'s, R: Actions<'s>> fmt::Debug for Scanner<'s, R>
where
    R::State: fmt::Debug,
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
pub struct SpannedIter<'s, R: Actions<'s>>(Scanner<'s, R>);

impl<'s, R: Actions<'s>> Iterator for SpannedIter<'s, R> {
    type Item = (Item<R>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'s, R: Actions<'s>> Deref for SpannedIter<'s, R> {
    type Target = Scanner<'s, R>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, R: Actions<'s>> DerefMut for SpannedIter<'s, R> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, R: Actions<'s>> Clone for SpannedIter<'s, R>
where
    R::State: Clone,
    R::Input: Clone,
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, R: Actions<'s>> fmt::Debug for SpannedIter<'s, R>
where
    R::State: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
