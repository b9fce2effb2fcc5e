//! The longest match at a place, in time that is linear over a whole input.
//!
//! A run that reads past its last match leaves notes on its way. A later run that is in the same
//! state at the same place can stop there, as in Reps's "maximal-munch tokenization".

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use lexgen_automata::alphabet::Symbol;
use lexgen_automata::automata::Automata;
use lexgen_automata::dfa::StateId;
use lexgen_automata::pattern::LookClass;
use lexgen_automata::rank::{ContextId, Test, Verdict};
use lexgen_automata::spec::{ModeId, RuleId};
use lexgen_core::driver::Split;

/// Notes are kept once in so many bytes.
const NOTE_EVERY: usize = 32;

type Place = (usize, StateId);

pub(super) struct Matcher<'a> {
    automata: &'a Automata,
    pub(super) input: &'a [u8],
    /// The same input, if it is read by characters.
    text: Option<&'a str>,
    /// Places from which nothing more matches, and how far the run went on.
    dead_ends: BTreeMap<Place, usize>,
    /// Places in the automaton of look-aheads, and what came of them.
    contexts: BTreeMap<Place, bool>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(automata: &'a Automata, input: &'a [u8], text: Option<&'a str>) -> Self {
        Self { automata, input, text, dead_ends: BTreeMap::new(), contexts: BTreeMap::new() }
    }

    /// The winning rule and the end of its match, or else the end of the error.
    pub(super) fn longest(&mut self, mode: ModeId, start: usize) -> (Option<RuleId>, usize) {
        forget_before(&mut self.dead_ends, start);
        forget_before(&mut self.contexts, start);
        let dfa = &self.automata.minimal;
        let mut state = dfa.starts_of(mode)[self.before(start) as usize];
        let (mut position, mut best, mut trail) = (start, None, Vec::new());
        while let Some((symbol, next)) = self.read(position) {
            state = dfa.next(state, symbol);
            if state.is_dead() {
                break;
            }
            if is_noted(std::mem::replace(&mut position, next), next) {
                if let Some(&reach) = self.dead_ends.get(&(position, state)) {
                    position = reach;
                    break;
                }
                trail.push((position, state));
            }
            if let Some(rule) = self.winner(state, position) {
                best = Some((Some(rule), position));
                trail.clear();
            }
        }
        self.dead_ends.extend(trail.into_iter().map(|place| (place, position)));
        best.unwrap_or((None, position.max(self.read(start).map_or(start, |first| first.1))))
    }

    fn winner(&mut self, state: StateId, end: usize) -> Option<RuleId> {
        let mut verdict = self.automata.minimal.labels[state];
        loop {
            match self.automata.ranking.verdicts[verdict] {
                Verdict::Reject => return None,
                Verdict::Accept(rule) => return Some(rule),
                Verdict::If { test, then, otherwise } => {
                    let holds = match test {
                        Test::Next(allowed) => allowed.contains(self.after(end)),
                        Test::Context(context) => self.is_followed_by(context, end),
                    };
                    verdict = if holds { then } else { otherwise };
                }
            }
        }
    }

    fn is_followed_by(&mut self, context: ContextId, mut position: usize) -> bool {
        let dfa = &self.automata.contexts.dfa;
        let mut state = dfa.starts_of(context)[self.before(position) as usize];
        let mut trail = Vec::new();
        let found = loop {
            if dfa.labels[state].contains(self.after(position)) {
                break true;
            }
            let Some((symbol, next)) = self.read(position).filter(|_| !state.is_dead()) else {
                break false;
            };
            state = dfa.next(state, symbol);
            if is_noted(std::mem::replace(&mut position, next), next) {
                if let Some(&found) = self.contexts.get(&(position, state)) {
                    break found;
                }
                trail.push((position, state));
            }
        };
        self.contexts.extend(trail.into_iter().map(|place| (place, found)));
        found
    }

    /// The longest head of the match `found` after which the tail matches the rest.
    pub(super) fn head_length(&self, split: &Split, found: Range<usize>) -> usize {
        let (head, tail) = match split {
            Split::Head(length) => return *length,
            Split::Tail(length) => return found.len() - length,
            Split::Search { head, tail } => (head, tail),
        };
        let mut in_head = head.starts[0];
        // For each state that the tail could be in, the longest head that leads there.
        let mut in_tail = HashMap::new();
        for (length, position) in (found.start..=found.end).enumerate() {
            if head.labels[in_head] {
                in_tail.insert(tail.starts[0], length);
            }
            let Some((symbol, _)) = self.read(position).filter(|_| position < found.end) else {
                break;
            };
            in_head = head.next(in_head, symbol);
            for (state, length) in std::mem::take(&mut in_tail) {
                let longest = in_tail.entry(tail.next(state, symbol)).or_insert(length);
                *longest = length.max(*longest);
            }
        }
        let complete = in_tail.into_iter().filter(|&(state, _)| tail.labels[state]);
        complete.map(|(_, length)| length).max().unwrap_or(found.len())
    }

    /// The symbol at `position`, and the position after it.
    fn read(&self, position: usize) -> Option<(Symbol, usize)> {
        let (unit, width) = match self.text {
            Some(text) => text[position..].chars().next().map(|c| (c.into(), c.len_utf8()))?,
            None => (u32::from(*self.input.get(position)?), 1),
        };
        Some((self.automata.alphabet.symbol_of(unit), position + width))
    }

    fn after(&self, position: usize) -> LookClass {
        let neighbours = &self.automata.alphabet.look_classes;
        self.read(position).map_or(LookClass::Edge, |(symbol, _)| neighbours[symbol])
    }

    fn before(&self, position: usize) -> LookClass {
        let previous = match self.text {
            Some(text) => text[..position].char_indices().next_back().map(|(start, _)| start),
            None => position.checked_sub(1),
        };
        previous.map_or(LookClass::Edge, |start| self.after(start))
    }
}

fn is_noted(from: usize, to: usize) -> bool {
    from / NOTE_EVERY != to / NOTE_EVERY
}

fn forget_before<T>(notes: &mut BTreeMap<Place, T>, position: usize) {
    while let Some(note) = notes.first_entry().filter(|note| note.key().0 < position) {
        note.remove();
    }
}
