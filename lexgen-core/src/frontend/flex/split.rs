//! Where a match of `head/tail` is cut.

use crate::frontend::origin::Trailing;
use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::compile::language;
use lexgen_automata::dfa::Dfa;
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
    Search { head: Dfa<bool>, tail: Dfa<bool> },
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
            Ok(dfa) if dfa.len() <= STATES => Ok(dfa),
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
