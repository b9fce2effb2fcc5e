//! The full search, which handles backing up, errors, look-ahead, and input still to come.

use super::memo::{Fate, Memo, SHORT_WASTE};
use super::need_input::{EVERY_LOOK_CLASS, NeedInput, Paused};
use super::steps::counted;
use crate::tables::{Action, LookClass, State, Tables, Verdict};

/// Whether the bytes at hand are all there is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    /// No more input follows.
    Whole,
    /// More may follow.
    Partial,
}

/// The reach of a search that hit a memo entry, and so depends on what an earlier search read.
pub(super) const UNKNOWN_REACH: usize = usize::MAX;

pub(super) struct Search<'a, 'm> {
    pub(super) tables: &'a Tables<&'a [u8]>,
    pub(super) bytes: &'a [u8],
    pub(super) input: Input,
    pub(super) rules: &'a mut Memo<'m>,
    pub(super) contexts: &'a mut Memo<'m>,
    /// The start of the furthest character that has been read.
    pub(super) reach: usize,
}

impl Search<'_, '_> {
    /// The action and the end of the match or the error at `start`, where a character must be.
    pub(super) fn longest(
        &mut self,
        start: usize,
        entry: usize,
    ) -> Result<(Action, usize), NeedInput> {
        let Self { tables, bytes, .. } = *self;
        let Tables { classes, rules, .. } = tables;
        self.rules.begin(classes, bytes, start);
        let mut state = rules.start(entry, classes.before(bytes, start));
        let mut at = start;
        let mut next = classes.at(bytes, at);
        let first_end = start + next.map_or(0, |(_, length)| length);
        let mut best = None;
        let mut undecided = None;
        while let Some((column, length)) = next {
            let before = state;
            state = rules.next_inline(state, column);
            if state == State::DEAD {
                break;
            }
            let doomed = self.rules.follow(at, column, state).is_some();
            at += counted(length);
            // With no match so far this is an error, which takes in all that it reads.
            if doomed && best.is_some() {
                self.reach = UNKNOWN_REACH;
                break;
            }
            let label = rules.label(state);
            if state == before && (doomed || self.rules.is_idle()) && is_certain(tables, label) {
                at += counted(rules.pass_loop(classes, state, &bytes[at..]));
            }
            next = classes.at(bytes, at);
            if next.is_none() && self.input == Input::Partial && !is_final(tables, state) {
                return Err(NeedInput::Rules(Paused { state, at }));
            }
            if label != 0 {
                match self.decide(label, at, classes.look_class(next)) {
                    Ok(Some(action)) => (best, undecided) = (Some((action, at, state)), None),
                    Ok(None) => {}
                    Err(paused) => undecided = Some(paused),
                }
            }
        }
        self.reach = self.reach.max(at);
        if let Some(paused) = undecided {
            return Err(NeedInput::LookAhead(paused));
        }
        let Some((action, end, state)) = best else {
            return Ok((Action::UNMATCHED, at.max(first_end)));
        };
        if at - end > SHORT_WASTE {
            self.rules.advance(classes, bytes, end);
            if self.rules.extent.at != end {
                // The scanner was moved back, and what lies further on is of less use.
                self.rules.restart(end);
            }
            self.rules.add(state, Fate::Fails, at);
        }
        Ok((action, end))
    }

    #[inline]
    pub(super) fn decide(
        &mut self,
        mut node: usize,
        at: usize,
        next: LookClass,
    ) -> Result<Option<Action>, Paused> {
        loop {
            let (holds, [yes, no]) = match self.tables.verdict(node) {
                Verdict::Reject => return Ok(None),
                Verdict::Accept(action) => return Ok(Some(action)),
                Verdict::IfNext(classes, nodes) => (next.is_in(classes), nodes),
                Verdict::IfContext(context, nodes) => (self.look_ahead(context, at)?, nodes),
            };
            node = if holds { yes } else { no };
        }
    }

    fn look_ahead(&mut self, context: usize, start: usize) -> Result<bool, Paused> {
        let Self { tables, bytes, .. } = *self;
        let Tables { classes, contexts, .. } = tables;
        let memo = &mut *self.contexts;
        if memo.extent.at > start + 2 * SHORT_WASTE {
            memo.restart(start);
        }
        memo.set_edge((self.input == Input::Partial).then_some(bytes.len()));
        memo.begin(classes, bytes, start);
        let mut state = contexts.start(context, classes.before(bytes, start));
        let mut at = start;
        let mut state_at_entries = None;
        let fate = loop {
            if at == memo.extent.at {
                state_at_entries = Some(state);
            }
            let label = contexts.label(state);
            if label == EVERY_LOOK_CLASS {
                break Fate::Matches;
            }
            if state == State::DEAD {
                break Fate::Fails;
            }
            let next = classes.at(bytes, at);
            if next.is_none() && self.input == Input::Partial {
                break Fate::Starves;
            }
            if classes.look_class(next).is_in(label) {
                break Fate::Matches;
            }
            let Some((column, length)) = next else { break Fate::Fails };
            state = contexts.next(state, column);
            let known = memo.follow(at, column, state);
            at += counted(length);
            if let Some(known) = known {
                self.reach = UNKNOWN_REACH;
                break known;
            }
        };
        self.reach = self.reach.max(at);
        if let Some(state) = state_at_entries.filter(|_| at - memo.extent.at > SHORT_WASTE) {
            memo.add(state, fate, at);
        }
        match fate {
            Fate::Starves => Err(Paused { state, at }),
            _ => Ok(fate == Fate::Matches),
        }
    }
}

/// Whether a state with this label accepts or rejects whatever follows.
fn is_certain(tables: &Tables<&[u8]>, label: usize) -> bool {
    matches!(tables.verdict(label), Verdict::Reject | Verdict::Accept(_))
}

/// Whether nothing that follows can change what `state` matches.
fn is_final(tables: &Tables<&[u8]>, state: State) -> bool {
    matches!(tables.verdict(tables.rules.label(state)), Verdict::Accept(_))
        && !tables.rules.can_move(&tables.classes, state)
}
