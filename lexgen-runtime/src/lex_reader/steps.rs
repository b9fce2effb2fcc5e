//! From one match to the next when the lanes do not have it: reading, and changing inputs.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;
use std::io::{self, Read};

use super::draft::Draft;
use super::input::{Buffer, Input, Supply};
use crate::ErrorKind;
use crate::engine::Input as Extent;
use crate::engine::NeedInput;
use crate::engine::{Grammar, Request, Storage, Strategy};
use crate::stream::DEFAULT_TOKEN_LIMIT;
use crate::tables::Action;

/// A change of input that an action has asked for.
pub(super) enum Switch {
    Include(Box<dyn Read>),
    Restart(Box<dyn Read>),
}

/// How a match came about. A predicted one has the default.
#[derive(Clone, Copy, Default)]
pub(super) struct Found {
    /// How many of its bytes came from `yymore`.
    pub(super) kept: usize,
    /// What `yy_set_bol` had said of it.
    pub(super) line_start: Option<bool>,
}

/// A scanner without the parts that depend on its tokens, and without those that actions borrow.
pub(super) struct State<R: Storage> {
    pub(super) input: Input<R>,
    /// The inputs that wait for an included one to end.
    outer: Vec<(Input<R>, Buffer)>,
    pub(super) switches: Vec<Switch>,
    /// How many of the switches are includes.
    pub(super) includes_due: usize,
    pub(super) draft: Draft,
    /// The error that is about to end the scan.
    pub(super) fault: Option<ErrorKind>,
    pub(super) cause: Option<io::Error>,
    pub(super) is_stopped: bool,
    pub(super) token_limit: usize,
    pub(super) strategy: Option<Strategy>,
}

impl<R: Storage> State<R> {
    pub(super) fn new() -> Self {
        Self {
            input: Input::new(None),
            outer: Vec::new(),
            switches: Vec::new(),
            includes_due: 0,
            draft: Draft::default(),
            fault: None,
            cause: None,
            is_stopped: false,
            token_limit: DEFAULT_TOKEN_LIMIT,
            strategy: None,
        }
    }

    #[inline]
    pub(super) fn depth(&self) -> usize {
        self.outer.len()
    }

    pub(super) fn ask_for(&mut self, switch: Switch) {
        self.switches.push(switch);
        self.input.cursor.interrupt();
    }

    pub(super) fn stop(&mut self) {
        self.is_stopped = true;
        self.input.cursor.interrupt();
    }

    pub(super) fn fail(&mut self, kind: ErrorKind) {
        self.fault.get_or_insert(kind);
    }

    pub(super) fn fail_by(&mut self, cause: io::Error) {
        if self.fault.is_none() {
            (self.fault, self.cause) = (Some(ErrorKind::Io), Some(cause));
        }
    }

    /// For when more input is needed, and none will come.
    pub(super) fn fail_if_broken(&mut self) {
        match mem::replace(&mut self.input.supply, Supply::Finished) {
            Supply::Broken(cause) => self.fail_by(cause),
            supply => self.input.supply = supply,
        }
    }

    /// Makes a new cursor keep to the strategy that a test has chosen.
    pub(super) fn force_again(&mut self) {
        if let Some(strategy) = self.strategy {
            self.input.cursor.force(strategy);
        }
    }

    /// Moves to the next match, to an error, or to the end of the outermost input.
    ///
    /// With [`Action::FAULT`], the cause is in `fault` if it ends the scan, and else in the cursor.
    #[inline(never)]
    pub(super) fn find(
        &mut self,
        grammar: &Grammar<'_>,
        buffer: &mut Buffer,
        first_reader: &mut dyn Read,
    ) -> (Action, Found) {
        if !self.switches.is_empty() {
            self.switch(buffer);
        }
        loop {
            let input = &mut self.input;
            input.base -= mem::take(&mut input.displaced);
            // Nothing past the token limit is seen, so that the reads cannot affect that error.
            let (from, end, bytes) = (input.token_start(), input.cursor.span().end, buffer.bytes());
            let is_capped = bytes.len() - from > self.token_limit;
            let bytes = if is_capped { &bytes[..=from + self.token_limit] } else { bytes };
            let is_whole = !is_capped && matches!(input.supply, Supply::Finished);
            let extent = if is_whole { Extent::Whole } else { Extent::Partial };
            let request = Request {
                input: extent,
                line_start: input.line_start,
                ..Request::new(grammar, bytes)
            };
            let advanced = input.cursor.advance(Action::NONE, &request);
            let span = input.cursor.span();
            let starved = match advanced {
                Ok(Action::END) if !is_whole => None,
                Err(starved) => Some(starved),
                Ok(Action::END) if self.resume_outer(buffer) => continue,
                Ok(_) if span.len() > self.token_limit => return self.too_long(span.start),
                Ok(action) => {
                    let line_start = self.input.line_start.take();
                    return (action, Found { kept: end.saturating_sub(span.start), line_start });
                }
            };
            if is_capped {
                if input.token_start() == from {
                    return self.too_long(from);
                }
            } else if input.is_open() {
                self.read_on(grammar, buffer, first_reader, starved);
            } else {
                input.cursor.set_span(bytes.len()..bytes.len());
                self.fail_if_broken();
                return (Action::FAULT, Found::default());
            }
        }
    }

    /// Reads until the search that `starved` can end, so that it does not start again for each read.
    fn read_on(
        &mut self,
        grammar: &Grammar<'_>,
        buffer: &mut Buffer,
        first_reader: &mut dyn Read,
        mut starved: Option<NeedInput>,
    ) {
        let input = &mut self.input;
        loop {
            let dropped = input.drop_scanned(grammar, buffer);
            input.read(first_reader, buffer);
            let Some(starved) = &mut starved else { return };
            starved.shift(dropped);
            let fits = buffer.bytes().len() - input.token_start() <= self.token_limit;
            if !(fits && input.is_open() && starved.resume(&grammar.tables, buffer.bytes())) {
                return;
            }
        }
    }

    fn too_long(&mut self, start: usize) -> (Action, Found) {
        self.input.cursor.set_span(start..start + 1);
        self.fail(ErrorKind::TokenTooLong);
        (Action::FAULT, Found::default())
    }

    #[cold]
    fn switch(&mut self, buffer: &mut Buffer) {
        self.includes_due = 0;
        for switch in mem::take(&mut self.switches) {
            match switch {
                Switch::Restart(reader) => self.input.restart(buffer, Some(reader)),
                Switch::Include(reader) => {
                    let outer = mem::replace(&mut self.input, Input::new(Some(reader)));
                    self.input.cursor.set_modes(*outer.cursor.modes());
                    self.outer.push((outer, mem::take(buffer)));
                }
            }
            self.force_again();
        }
    }

    /// Goes on with the input that included this one, if there is one.
    fn resume_outer(&mut self, buffer: &mut Buffer) -> bool {
        let Some(outer) = self.outer.pop() else { return false };
        let modes = *self.input.cursor.modes();
        (self.input, *buffer) = outer;
        self.input.cursor.set_modes(modes);
        true
    }

    /// Drops all inputs, for a new first reader.
    pub(super) fn restart(&mut self, buffer: &mut Buffer) {
        while self.resume_outer(buffer) {}
        self.input.restart(buffer, None);
        let input = mem::replace(&mut self.input, Input::new(None));
        *self = Self { input, token_limit: self.token_limit, ..Self::new() };
    }
}
