//! Where a match of `head/tail` is cut.

use crate::frontend::origin::Trailing;
use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::compile::language;
use lexgen_automata::dfa::{Dfa, StateId};
use lexgen_automata::ids::Id;
use lexgen_automata::limits::Budget;
use lexgen_automata::pattern::{Node, Pattern};

/// A scanner keeps a number on its stack for each state of the tail.
const STATES: usize = 1000;

#[derive(Debug)]
pub enum Split {
    /// The head always has this length.
    Head(usize),
    /// The tail always has this length.
    Tail(usize),
    /// Both vary, so they are matched again.
    Search { head: Side<bool>, tail: Side<bool> },
}

/// The fields of the runtime's `lex::Automaton`.
#[derive(Debug)]
pub struct Side<L> {
    pub classes: Vec<u8>,
    pub class_count: usize,
    pub starts: Vec<u32>,
    pub targets: Vec<u32>,
    pub labels: Vec<L>,
}

impl<L: Clone> Side<L> {
    pub(crate) fn new(dfa: &Dfa<L>, alphabet: &Alphabet) -> Self {
        let number = |state: &StateId| state.index() as u32;
        Self {
            classes: (0..256).map(|byte| alphabet.symbol_of(byte).index() as u8).collect(),
            class_count: alphabet.len(),
            starts: dfa.starts.iter().map(number).collect(),
            targets: dfa.states().flat_map(|state| dfa.row(state)).map(number).collect(),
            labels: dfa.labels.iter().cloned().collect(),
        }
    }
}

impl Split {
    /// The error is the limit that was passed.
    pub fn new(
        Trailing { head, tail }: &Trailing,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, String> {
        let fixed = || fixed_length(head).map(Self::Head);
        if let Some(split) = fixed_length(tail).map(Self::Tail).or_else(fixed) {
            return Ok(split);
        }
        let mut automaton = |side| match language(side, alphabet, budget) {
            Ok(dfa) if dfa.len() <= STATES => Ok(Side::new(&dfa, alphabet)),
            Ok(_) => Err(format!(
                "the limit of {STATES} DFA states on each side of a `/` when both vary in length"
            )),
            Err(exceeded) => Err(exceeded.limit.to_string()),
        };
        Ok(Self::Search { head: automaton(head)?, tail: automaton(tail)? })
    }
}

fn fixed_length(pattern: &Pattern) -> Option<usize> {
    match pattern.node() {
        Node::Set(_) => Some(1),
        Node::Concat(parts) => parts.iter().map(fixed_length).sum(),
        Node::Union(parts) => {
            parts.iter().map(fixed_length).reduce(|a, b| a.filter(|_| a == b)).flatten()
        }
        Node::Repeat(body, repeat) if repeat.max == Some(repeat.min) => {
            Some(fixed_length(body)? * repeat.min as usize)
        }
        Node::Repeat(..) | Node::Look(_) | Node::Combine(..) => None,
    }
}
