//! What an action can do only with `%option reader`.

use core::cell::Cell;
use std::io::{self, Read, Write};

use super::draft::Copies;
use super::input::{Pending, Switch, offsets};
use super::threads::{Storable, Threads};
use crate::engine::Storage;
use crate::input::Supply;
use crate::lex::action::Matched;
use crate::lex::input::{Input, Lent};
use crate::lex::position::{MOST_PUSHED, Position};
use crate::lex::{self, Actions};
use crate::{ErrorKind, Span};

/// An action's copies of a growing `yytext` may together be this many times the token limit.
const COPIES_PER_LIMIT: usize = 4;

/// The `yy` of an action with `%option reader`. It has the methods of [`lex::Action`], but for
/// `remainder`.
pub type Action<'a, 's, R> = lex::Action<'a, 's, R, OnReader>;

/// The last parameter of such an action.
#[doc(hidden)]
#[derive(Debug)]
pub struct OnReader;

/// The current input, while an action runs.
pub struct LentReader<'s, K: Threads> {
    pub(super) bytes: &'s [u8],
    /// Where `bytes` start in the input.
    pub(super) offset: i64,
    pub(super) reader: &'s mut dyn Read,
    pub(super) supply: &'s mut Supply,
    pub(super) pending: &'s mut Pending<K>,
    pub(super) depth: usize,
    /// While a draft is open: bytes that agree with its text, as far as both go.
    pub(super) view: Cell<&'s [u8]>,
    pub(super) copies: Cell<&'s Copies>,
}

impl<'s, K: Threads> LentReader<'s, K> {
    #[cold]
    fn copy_of_draft(&self) -> &'s [u8] {
        let draft = &self.pending.draft;
        if self.view.get().len() < draft.text.len() {
            let (copy, end) = self.copies.get().keep(draft.copy(self.bytes));
            self.view.set(copy);
            self.copies.set(end);
        }
        &self.view.get()[..draft.text.len()]
    }

    fn open_draft<R: Storage>(&mut self, position: &mut Position<R>) {
        if !self.pending.draft.is_open {
            self.reset_draft(position);
        }
    }
}

impl<'s, K: Threads> Lent<'s> for LentReader<'s, K> {
    #[inline]
    fn bytes(&self) -> &'s [u8] {
        self.bytes
    }

    #[inline]
    fn offsets(&self, span: Span) -> Span {
        offsets(self.offset, span)
    }

    #[inline]
    fn draft(&self) -> Option<&[u8]> {
        self.pending.draft.is_open.then_some(&self.pending.draft.text)
    }

    #[inline]
    fn lasting_draft(&self) -> Option<&'s [u8]> {
        self.pending.draft.is_open.then(|| self.copy_of_draft())
    }

    fn shorten_draft<R: Storage>(&mut self, length: usize, position: &mut Position<R>) {
        self.pending.draft.shorten(length, &mut position.lines);
    }

    fn reset_draft<R: Storage>(&mut self, position: &mut Position<R>) {
        let span = position.cursor.span();
        self.view.set(&self.bytes[span.start..]);
        self.pending.draft.open(&self.bytes[span.clone()], span.end, &mut position.lines);
    }

    #[inline]
    fn can_extend(&self, length: usize) -> bool {
        !self.pending.draft.is_open && length < self.supply.token_limit
    }

    #[inline(never)]
    fn input_to_draft<R: Storage>(&mut self, position: &mut Position<R>) -> Option<u8> {
        self.open_draft(position);
        if position.fatal.is_some() {
            return None;
        }
        let draft = &mut self.pending.draft;
        let mut byte = draft.take(self.bytes, &mut position.lines);
        if byte.is_none() && self.supply.is_open() {
            self.supply.read(&mut draft.fresh, self.reader).expect("this supply does not retry");
            byte = draft.take(self.bytes, &mut position.lines);
        }
        let Some(byte) = byte else {
            if let Some(error) = self.supply.take_error() {
                self.pending.fail_by(error.cause, position);
            }
            return None;
        };
        let (view, index, limit) = (self.view.get(), draft.text.len() - 1, self.supply.token_limit);
        if view.get(index).is_some_and(|&seen| seen != byte) {
            self.view.set(&view[..index]);
        }
        if index >= limit || draft.copied.get() / COPIES_PER_LIMIT > limit {
            position.fail(ErrorKind::TokenTooLong);
        }
        Some(byte)
    }
}

/// These need `%option reader`.
impl<'s, R, K: Threads> Action<'_, 's, R>
where
    R: Actions<'s, Input: Input<'s, R, Lent = LentReader<'s, K>>>,
{
    /// Makes `byte` the next to be scanned, and leaves the match as it is: `unput`.
    pub fn unput(&mut self, byte: u8) {
        let Matched { position, input, .. } = &mut self.matched;
        input.open_draft(position);
        if input.pending.draft.pushed.len() < MOST_PUSHED {
            input.pending.draft.push(byte, &mut position.lines);
        } else {
            position.fail(ErrorKind::Stalled);
        }
    }

    /// After this action, scans `input` to its end, and then goes on here: `yy_include`.
    ///
    /// With [`INCLUDE_LIMIT`](crate::lex_reader::INCLUDE_LIMIT) inputs open already, the scan ends
    /// in [`ErrorKind::IncludeOverflow`].
    pub fn include(&mut self, input: impl Storable<K> + 'static) {
        let Matched { position, input: LentReader { pending, depth, .. }, .. } = &mut self.matched;
        if pending.admits_include(*depth, position) {
            pending.switches.push(Switch::Include(input.boxed()));
        }
    }

    /// How many includes deep the match is. It is 0 in the scanner's own input.
    #[inline]
    pub fn include_depth(&self) -> usize {
        self.matched.input.depth
    }

    /// After this action, drops the rest of the current input and scans `input`: `yyrestart`.
    pub fn restart(&mut self, input: impl Storable<K> + 'static) {
        let switches = &mut self.matched.input.pending.switches;
        switches.pop_if(|last| matches!(last, Switch::Restart(_)));
        switches.push(Switch::Restart(input.boxed()));
        self.matched.position.cursor.interrupt();
    }

    /// `ECHO`, for standard output.
    #[doc(hidden)]
    pub fn echo(&mut self) {
        if let Err(cause) = io::stdout().write_all(self.matched.borrowed_text()) {
            self.matched.input.pending.fail_by(Some(cause), self.matched.position);
        }
    }
}
