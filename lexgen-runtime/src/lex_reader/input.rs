//! The stack of inputs that a scanner reads from.

use alloc::vec::Vec;
use core::cell::Cell;
use core::convert::TryFrom;
use core::fmt::Display;
use core::marker::PhantomData;
use core::mem;
use std::io;

use super::INCLUDE_LIMIT;
use super::action::LentReader;
use super::draft::{Copies, Draft};
use super::threads::Threads;
use crate::engine::{Request, Storage, Strategy};
use crate::input::{Halt, Supply, Window};
use crate::lex::action::{Matched, User, Yy};
use crate::lex::input::{Found, Input};
use crate::lex::position::Position;
use crate::lex::{Actions, Code, Ending, Program};
use crate::tables::Action;
use crate::{ErrorKind, Span};

/// The input of a scanner with `%option reader`.
///
/// A public scanner spells out `B`, as the default would make it invariant in `'r`.
pub struct Reader<'r, R: Program, K: Threads, B = <K as Threads>::Boxed<'r>> {
    pub(super) current: Source<B>,
    /// The inputs that wait for an included one to end.
    outer: Vec<Paused<B, R::ScannerStorage>>,
    pub(super) pending: Pending<K>,
    /// From `Scanner::include`. They may borrow, unlike the inputs that actions give.
    pub(super) from_parser: Vec<B>,
    copies: Copies,
    strategy: Option<Strategy>,
    lifetime: PhantomData<&'r ()>,
}

/// An input that is not the current one, and where the scanner stands in it.
type Paused<B, S> = (Source<B>, Position<S>);

/// One input.
pub(super) struct Source<B> {
    reader: B,
    pub(super) supply: Supply,
    pub(super) window: Window<[u8]>,
    /// How far the current match was moved down to make room for `unput`. Until the scanner leaves
    /// that match, the window's offset is too high by this, so that the match keeps its span.
    pub(super) displaced: i64,
}

impl<B> Source<B> {
    fn new(reader: B) -> Self {
        Self { reader, supply: Supply::new(u64::MAX), window: Window::default(), displaced: 0 }
    }
}

/// What actions have done to the input, until it is carried out.
pub(super) struct Pending<K: Threads> {
    pub(super) draft: Draft,
    pub(super) switches: Vec<Switch<K::Boxed<'static>>>,
    /// How many includes are waiting.
    includes: usize,
    pub(super) cause: Option<io::Error>,
}

/// A change of input.
pub(super) enum Switch<B> {
    Include(B),
    Restart(B),
    /// Back to the input that included this one.
    Leave,
}

impl<K: Threads> Pending<K> {
    fn new() -> Self {
        Self { draft: Draft::default(), switches: Vec::new(), includes: 0, cause: None }
    }

    /// Counts one more include on top of `depth`, or fails the scan if that is too many.
    pub(super) fn admits_include<R: Storage>(
        &mut self,
        depth: usize,
        position: &mut Position<R>,
    ) -> bool {
        position.cursor.interrupt();
        if depth + self.includes >= INCLUDE_LIMIT {
            position.fail(ErrorKind::IncludeOverflow);
            return false;
        }
        self.includes += 1;
        true
    }

    pub(super) fn fail_by<R: Storage>(
        &mut self,
        cause: Option<io::Error>,
        position: &mut Position<R>,
    ) {
        if position.fatal.is_none() {
            self.cause = cause;
            position.fail(ErrorKind::Io);
        }
    }
}

/// The offsets in the input of a span of a window that starts at `offset`.
#[inline]
pub(super) fn offsets(offset: i64, span: Span) -> Span {
    let clamped = |at: usize| usize::try_from((offset + at as i64).max(0)).unwrap_or(usize::MAX);
    clamped(span.start)..clamped(span.end)
}

impl<'r, R: Program, K: Threads> Reader<'r, R, K> {
    pub(super) fn open(reader: K::Boxed<'r>) -> (Self, Position<R::ScannerStorage>) {
        let input = Self {
            current: Source::new(reader),
            outer: Vec::new(),
            pending: Pending::new(),
            from_parser: Vec::new(),
            copies: Copies::default(),
            strategy: None,
            lifetime: PhantomData,
        };
        (input, Position::new(usize::MAX, R::COUNTS_LINES))
    }

    pub(super) fn depth(&self) -> usize {
        self.outer.len()
    }

    /// Drops all inputs, and starts on `reader`.
    pub(super) fn restart_all(
        &mut self,
        position: &mut Position<R::ScannerStorage>,
        reader: K::Boxed<'r>,
    ) {
        while !self.outer.is_empty() {
            self.leave(position);
        }
        self.restart(position, reader);
        self.from_parser.clear();
        self.pending = Pending::new();
    }

    #[cold]
    fn switch(&mut self, position: &mut Position<R::ScannerStorage>) {
        for switch in mem::take(&mut self.pending.switches) {
            match switch {
                Switch::Include(reader) => self.include(position, K::shorten(reader)),
                Switch::Restart(reader) => self.restart(position, K::shorten(reader)),
                Switch::Leave => self.leave(position),
            }
        }
        for reader in mem::take(&mut self.from_parser) {
            self.include(position, reader);
        }
        self.pending.includes = 0;
    }

    fn include(&mut self, position: &mut Position<R::ScannerStorage>, reader: K::Boxed<'r>) {
        let outer = self.replace(position, (Source::new(reader), self.new_position()));
        self.outer.push(outer);
    }

    /// As in flex, lines count on.
    fn restart(&mut self, position: &mut Position<R::ScannerStorage>, reader: K::Boxed<'r>) {
        let (source, old) = self.replace(position, (Source::new(reader), self.new_position()));
        position.lines.set(0, old.line(source.window.bytes()));
        position.progress = old.progress;
        position.progress.furthest = 0;
    }

    fn leave(&mut self, position: &mut Position<R::ScannerStorage>) {
        if let Some(outer) = self.outer.pop() {
            self.replace(position, outer);
        }
    }

    /// Makes `next` the current input, and returns the one that was. The start conditions and the
    /// token limit carry over, and so does a `yylineno` that only actions change.
    fn replace(
        &mut self,
        position: &mut Position<R::ScannerStorage>,
        mut next: Paused<K::Boxed<'r>, R::ScannerStorage>,
    ) -> Paused<K::Boxed<'r>, R::ScannerStorage> {
        next.0.supply.token_limit = self.current.supply.token_limit;
        next.1.cursor.set_modes(*position.cursor.modes());
        if !R::COUNTS_LINES {
            next.1.lines = position.lines.clone();
        }
        (mem::replace(&mut self.current, next.0), mem::replace(position, next.1))
    }

    fn new_position(&self) -> Position<R::ScannerStorage> {
        let mut position = Position::new(usize::MAX, R::COUNTS_LINES);
        self.keep_strategy(&mut position);
        position
    }

    /// Makes a new cursor keep to the strategy that a test has chosen.
    fn keep_strategy(&self, position: &mut Position<R::ScannerStorage>) {
        if let Some(strategy) = self.strategy {
            position.cursor.force(strategy);
        }
    }

    #[inline(never)]
    fn close_draft(&mut self, position: &mut Position<R::ScannerStorage>) {
        self.copies = Copies::default();
        self.pending.draft.close(&mut self.current, position);
        self.keep_strategy(position);
    }
}

impl<'r, R, K: Threads> Input<'r, R> for Reader<'r, R, K>
where
    R: for<'s> Actions<'s, Input = Reader<'s, R, K>>,
{
    type Lent = LentReader<'r, K>;

    const IS_WHOLE: bool = false;

    fn from_bytes(bytes: &'r [u8]) -> (Self, Position<R::ScannerStorage>) {
        Self::open(K::from_bytes(bytes))
    }

    #[inline]
    fn bytes(&self) -> &[u8] {
        self.current.window.bytes()
    }

    #[inline(never)]
    fn advance(&mut self, position: &mut Position<R::ScannerStorage>, found: Action) -> Action {
        if position.fatal.is_some() {
            return Action::FAULT;
        }
        if found != Action::NONE {
            // A match that the lanes could not settle is found again, within the token limit.
            position.cursor.extend_to(position.cursor.span().start);
        }
        if self.is_switching() {
            self.switch(position);
        }
        let Source { reader, supply, window, displaced } = &mut self.current;
        window.offset -= mem::take(displaced);
        let grammar = R::grammar();
        let place = loop {
            let Position { cursor, lines, line_start, .. } = &mut *position;
            let next = supply.next_match(window, cursor, grammar, |cursor, request| {
                cursor.advance(Action::NONE, &Request { line_start: *line_start, ..request })
            });
            match next {
                Ok(action) => return action,
                Err(Halt::NeedInput) => {
                    supply.discard_scanned(window, cursor, grammar, |bytes, count| {
                        lines.set(0, lines.at(bytes, count));
                    });
                    supply.read(window, reader).expect("this supply does not retry");
                }
                Err(Halt::TooLong(start)) => {
                    position.fail(ErrorKind::TokenTooLong);
                    break start..start + 1;
                }
                Err(Halt::Failed(error)) => {
                    self.pending.fail_by(error.cause, position);
                    break window.len()..window.len();
                }
            }
        };
        position.cursor.set_span(place);
        Action::FAULT
    }

    #[inline(always)]
    fn run(
        &mut self,
        code: Code,
        found: Found,
        position: &mut Position<R::ScannerStorage>,
        user: &mut User<R::State>,
    ) -> Ending<R> {
        let Source { reader, supply, window, .. } = &mut self.current;
        let lent = LentReader {
            bytes: window.bytes(),
            offset: window.offset,
            reader,
            supply,
            pending: &mut self.pending,
            depth: self.outer.len(),
            view: Cell::new(&[]),
            copies: Cell::new(&self.copies),
        };
        let matched = Matched::new(position, lent, found);
        let ending = code.run::<R>(&mut Yy::<R> { user, matched, marker: PhantomData });
        if self.pending.draft.is_open {
            self.close_draft(position);
        }
        ending
    }

    #[inline]
    fn offsets(&self, span: Span) -> Span {
        offsets(self.current.window.offset, span)
    }

    fn end_offset(&self) -> i64 {
        let Source { window, displaced, .. } = &self.current;
        window.offset - displaced + window.len() as i64
    }

    #[inline]
    fn include_depth(&self) -> usize {
        self.depth()
    }

    fn leave_include(&mut self) {
        self.pending.switches.push(Switch::Leave);
    }

    fn is_switching(&self) -> bool {
        !self.pending.switches.is_empty() || !self.from_parser.is_empty()
    }

    fn cause(&self) -> Option<&dyn Display> {
        Some(self.pending.cause.as_ref()?)
    }

    fn force(&mut self, strategy: Strategy) {
        self.strategy = Some(strategy);
    }
}
