//! Searches that have reached the end of a partial input.
//!
//! A stream that searched again from the token's start for each chunk would take quadratic time. So
//! it asks [`NeedInput::resume`] first. That must never wait where a new search would have an
//! answer, or the tokens before an error would depend on where the chunks are cut.

use super::memo::{Extent, Memo};
use super::search::{Input, Search};
use super::{CloserSearch, Grammar};
use crate::tables::{LookClass, State, Tables};

/// The label of a look-ahead's state that matches whatever follows.
pub(super) const EVERY_LOOK_CLASS: usize = (1 << LookClass::COUNT) - 1;

/// A state of a DFA, and the position that it has read up to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paused {
    pub(super) state: State,
    pub(super) at: usize,
}

/// Why a search cannot end without more input.
#[derive(Clone, Copy, Debug)]
pub enum NeedInput {
    /// The match may get longer.
    Rules(Paused),
    /// The look-ahead of the longest match is undecided.
    LookAhead(Paused),
    /// A fallback token has at least `length` bytes, and a probe of what follows may be undecided.
    Text { length: usize, probe: Option<PausedProbe> },
    /// An opener has matched. The search for its closer begins once a character follows it.
    Closer(Option<CloserSearch>),
}

/// A probe that has found no match yet.
#[derive(Clone, Copy, Debug)]
pub struct PausedProbe {
    /// The first place at which a match may still end.
    pub(super) first: Paused,
    /// The look-ahead that all such places before `rest` wait for, if that is known.
    pub(super) look_ahead: Option<Paused>,
    /// The first place that waits for anything else.
    pub(super) rest: Option<Paused>,
}

impl NeedInput {
    /// How much of a fallback token is known, and need not be searched again.
    pub(crate) fn text_length(&self) -> usize {
        if let Self::Text { length, .. } = *self { length } else { 0 }
    }

    /// Reads the input that has come since, and says whether the search needs still more.
    pub(crate) fn resume(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) -> bool {
        let tables = &grammar.tables;
        match self {
            Self::Closer(search) => search
                .as_mut()
                .zip(grammar.closers)
                .is_some_and(|(search, it)| it.resume(search, bytes)),
            Self::Rules(paused) => paused.resume_rules(tables, bytes),
            Self::LookAhead(paused) => paused.resume_look_ahead(tables, bytes),
            Self::Text { probe, .. } => probe.as_mut().is_some_and(|it| it.resume(tables, bytes)),
        }
    }

    /// Adjusts its offsets, as the first `dropped` bytes of the input are discarded.
    pub(crate) fn shift(&mut self, dropped: usize) {
        match self {
            Self::Rules(paused) | Self::LookAhead(paused) => paused.at -= dropped,
            Self::Text { probe: Some(PausedProbe { first, look_ahead, rest }), .. } => {
                first.at -= dropped;
                look_ahead.iter_mut().chain(rest).for_each(|paused| paused.at -= dropped);
            }
            Self::Closer(Some(search)) => search.origin -= dropped,
            Self::Text { probe: None, .. } | Self::Closer(None) => {}
        }
    }
}

impl Paused {
    fn resume_rules(&mut self, tables: &Tables<&[u8]>, bytes: &[u8]) -> bool {
        let Tables { rules, classes, .. } = tables;
        while let Some((column, length)) = classes.at(bytes, self.at) {
            *self = Self { state: rules.next(self.state, column), at: self.at + length };
            if self.state == State::DEAD {
                return false;
            }
        }
        rules.can_move(classes, self.state)
    }

    fn resume_look_ahead(&mut self, tables: &Tables<&[u8]>, bytes: &[u8]) -> bool {
        let Tables { contexts, classes, .. } = tables;
        loop {
            let (label, next) = (contexts.label(self.state), classes.at(bytes, self.at));
            if label == EVERY_LOOK_CLASS || self.state == State::DEAD {
                return false;
            }
            let Some((column, length)) = next else { return true };
            if classes.look_class(next).is_in(label) {
                return false;
            }
            *self = Self { state: contexts.next(self.state, column), at: self.at + length };
        }
    }
}

impl PausedProbe {
    fn resume(&mut self, tables: &Tables<&[u8]>, bytes: &[u8]) -> bool {
        const MEMO_ENTRIES: usize = 32;
        let still_waits =
            self.look_ahead.as_mut().is_some_and(|it| it.resume_look_ahead(tables, bytes));
        let (from, undecided) = match self.rest {
            _ if !still_waits => (self.first, None),
            Some(rest) => (rest, Some(Self { rest: None, ..*self })),
            None => return true,
        };
        // The scanner's own memos stand at the probe's start, and cannot be used from its middle.
        let mut words = [0; 2 * MEMO_ENTRIES];
        let rules = &mut Memo::new(&tables.rules, Extent::default(), &mut [], 0);
        let contexts =
            &mut Memo::new(&tables.contexts, Extent::default(), &mut words, MEMO_ENTRIES);
        let mut search = Search { tables, bytes, input: Input::Partial, rules, contexts, reach: 0 };
        let Err(paused) = search.probe_from(from, 0, undecided) else { return false };
        *self = paused;
        true
    }
}
