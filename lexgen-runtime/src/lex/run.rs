//! The scan of a `.l` file as a host of the token loop, and what happens at the end of an input.

use core::fmt;
use core::marker::PhantomData;

use super::action::User;
use super::input::{Found, Input};
use super::position::Position;
use super::{Actions, Code, Explained, Item, Next, Program};
use crate::callback::Outcome;
use crate::engine::{Cursor, Modes, Strategy, is_plain};
use crate::tables::Action;
use crate::token_loop::{Host, SliceHost, next_inline, next_item};
use crate::{Error, ErrorKind, Span};

/// The state that each public scanner wraps, for slices and readers.
///
/// A public scanner spells out `I`, as the default would make it invariant in `'s`.
pub(crate) struct Scan<'s, R: Program, I = <R as Actions<'s>>::Input> {
    pub(crate) position: Position<R::ScannerStorage>,
    pub(crate) input: I,
    pub(crate) user: User<R::State>,
    pub(crate) status: Status,
    /// What `yy_set_bol` had said of the match whose action is about to run.
    pub(super) given_line_start: Option<bool>,
    pub(super) lifetime: PhantomData<&'s ()>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Scanning,
    /// By `yyterminate()`, or as the last `<<EOF>>` action has run.
    Ended,
    /// By an error that ends the scan.
    Failed,
}

impl<'s, R: Actions<'s>> Scan<'s, R> {
    #[inline]
    pub(crate) fn new(
        input: R::Input,
        position: Position<R::ScannerStorage>,
        extra: R::State,
    ) -> Self {
        let (user, status) = (User { extra }, Status::Scanning);
        Self { position, input, user, status, given_line_start: None, lifetime: PhantomData }
    }

    #[inline]
    pub(crate) fn from_bytes(bytes: &'s [u8], extra: R::State) -> Self {
        let (input, position) = R::Input::from_bytes(bytes);
        Self::new(input, position, extra)
    }

    #[inline]
    pub(crate) fn span(&self) -> Span {
        self.input.offsets(self.position.cursor.span())
    }

    pub(crate) fn line(&self) -> usize {
        self.position.line(self.input.bytes())
    }

    pub(crate) fn condition(&self) -> R::Condition {
        R::CONDITIONS[usize::from(self.position.cursor.mode())]
    }

    pub(crate) fn force(&mut self, strategy: Strategy) {
        self.input.force(strategy);
        self.position.cursor.force(strategy);
    }

    #[inline(always)]
    pub(crate) fn next_item(&mut self) -> Option<Item<R>> {
        let runs_entry = R::ENTRY.is_some() && self.status == Status::Scanning;
        if let Some(item) = if runs_entry { self.run(Code::Entry, Found::default()) } else { None }
        {
            return Some(item);
        }
        next_inline(self).or_else(|| self.next_at_end())
    }
}

/// The loop ends without an item at the end of each input, and once the scan has stopped.
impl<'s, R: Actions<'s>> Host for Scan<'s, R> {
    type Storage = R::ScannerStorage;
    type Token = R::Value;
    type Error = R::Failure;

    #[inline]
    fn cursor(&mut self) -> &mut Cursor<R::ScannerStorage> {
        &mut self.position.cursor
    }

    #[inline]
    fn advance(&mut self, found: Action) -> Option<Action> {
        if self.status != Status::Scanning {
            return None;
        }
        let action = self.input.advance(&mut self.position, found);
        if let Some(given) = self.position.line_start.take() {
            let runs_code = action >= Action::FIRST_LOOKUP && !is_plain::<R>(action);
            self.given_line_start = runs_code.then_some(given);
        }
        Some(action)
    }

    #[inline(always)]
    fn act(&mut self, action: Action) -> Option<Outcome<R::Value, R::Failure>> {
        if is_plain::<R>(action) {
            return Some(Outcome::Emit(R::constant_token(action).into_value()));
        }
        if action == Action::UNMATCHED {
            return Some(Outcome::Rejected);
        }
        let cursor = &self.position.cursor;
        let kept = cursor.rule_match().start - cursor.span().start;
        let found = Found { kept, line_start: self.given_line_start.take() };
        Some(match self.run(Code::Rule(action.0), found) {
            Some(Ok(token)) => Outcome::Emit(token),
            Some(Err(error)) => Outcome::Failed(error),
            None => Outcome::Skip,
        })
    }

    fn error(&mut self) -> Option<R::Failure> {
        let kind = self.position.cursor.fault();
        // Text that `yymore` still holds goes to the `<<EOF>>` action.
        let is_last_text = kind == ErrorKind::Unfinished && self.position.fatal.is_none();
        if is_last_text && self.end_rule().is_some() { None } else { Some(self.failure(kind)) }
    }
}

impl<'s, R: Actions<'s>> SliceHost for Scan<'s, R> {
    type Rules = R;

    const HAS_WHOLE_INPUT: bool = R::Input::IS_WHOLE;

    #[inline]
    fn parts(&mut self) -> (&mut Cursor<R::ScannerStorage>, &[u8]) {
        (&mut self.position.cursor, if Self::HAS_WHOLE_INPUT { self.input.bytes() } else { &[] })
    }

    #[inline(always)]
    fn simple_token(&self, action: Action, _: Span) -> R::Value {
        R::constant_token(action).into_value()
    }
}

impl<'s, R: Actions<'s>> Scan<'s, R> {
    /// Runs an action on the current match. None means that it has yielded nothing.
    #[inline(always)]
    fn run(&mut self, code: Code, found: Found) -> Option<Item<R>> {
        match self.input.run(code, found, &mut self.position, &mut self.user) {
            // Only a reader can fail in the middle of an action.
            _ if !R::Input::IS_WHOLE && self.position.fatal.is_some() => {
                Some(Err(self.failure(ErrorKind::Rejected)))
            }
            Ok(Next::Token(token)) => Some(Ok(token)),
            Ok(Next::Continue) => None,
            Ok(Next::Stop) => {
                self.stop(Status::Ended);
                None
            }
            Ok(Next::Reject | Next::Unmatched) => Some(Err(self.failure(ErrorKind::Unmatched))),
            Err(error) => Some(Err(error)),
        }
    }

    /// The next item, once the token loop has ended without one.
    #[cold]
    fn next_at_end(&mut self) -> Option<Item<R>> {
        while self.status == Status::Scanning {
            let item = match self.end_rule() {
                Some(repeats) => self.run_at_end(repeats),
                None if self.input.include_depth() == 0 => return None,
                None => {
                    self.leave_input();
                    None
                }
            };
            if let Some(item) = item.or_else(|| next_item(self, Action::NONE)) {
                return Some(item);
            }
        }
        if self.status == Status::Ended {
            let end = self.position.cursor.span().end;
            self.position.cursor.set_span(end..end);
        }
        None
    }

    /// If an `<<EOF>>` action applies here: whether it runs again after it has returned a token.
    fn end_rule(&self) -> Option<bool> {
        let (_, repeats) = R::at_end(self.condition())?;
        match self.input.include_depth() {
            0 => Some(repeats),
            // Its `yyterminate()` is meant for the last input, so here it would repeat for ever.
            _ => R::INCLUDE_EOF.then_some(false),
        }
    }

    /// Runs the `<<EOF>>` action. The input is over unless the action gives the scanner more to do:
    /// another start condition, text that it has put back, or another input.
    fn run_at_end(&mut self, repeats: bool) -> Option<Item<R>> {
        let conditions = |cursor: &Cursor<_>| (cursor.mode(), Modes::depth(cursor.modes()));
        let before = conditions(&self.position.cursor);
        let item = self.run(Code::End, Found::default());
        if self.status != Status::Scanning {
            return item;
        }
        let cursor = &self.position.cursor;
        let has_input = self.input.is_switching() || cursor.span().end < self.input.bytes().len();
        if has_input || conditions(cursor) != before {
            if self.position.progress.stalls(self.input.end_offset(), 0) {
                self.position.fail(ErrorKind::Stalled);
                return Some(Err(self.failure(ErrorKind::Stalled)));
            }
        } else if !(repeats && matches!(item, Some(Ok(_)))) {
            self.leave_input();
        }
        item
    }

    fn leave_input(&mut self) {
        if self.input.include_depth() == 0 {
            self.stop(Status::Ended);
        } else {
            self.input.leave_include();
            self.position.cursor.interrupt();
        }
    }

    fn stop(&mut self, status: Status) {
        self.status = status;
        self.position.cursor.interrupt();
    }

    /// The error for the current text. One that ends the scan takes the place of `kind`.
    #[cold]
    fn failure(&mut self, mut kind: ErrorKind) -> R::Failure {
        if let Some(fatal) = self.position.fatal.take() {
            kind = fatal;
            self.stop(Status::Failed);
        }
        let error = Error::in_source(kind, self.span(), self.input.bytes());
        R::error(Explained(error, self.input.cause()))
    }
}

impl<'s, R: Actions<'s>> fmt::Debug for Scan<'s, R>
where
    R::State: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("condition", &self.condition())
            .field("extra", &self.user.extra)
            .finish_non_exhaustive()
    }
}
