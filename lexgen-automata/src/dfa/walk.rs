//! Searches of a DFA's graph.

use super::{Dfa, StateId};
use crate::alphabet::Symbol;
use crate::ids::IdVec;

/// The result of a breadth-first search.
pub struct Reached {
    /// Nearest first, without the dead state.
    pub states: Vec<StateId>,
    came_from: IdVec<StateId, Option<(StateId, Symbol)>>,
}

impl Reached {
    /// A shortest word that leads to `state`.
    pub fn word_to(&self, mut state: StateId) -> Vec<Symbol> {
        let mut word = Vec::new();
        while let Some((source, symbol)) = self.came_from[state] {
            word.push(symbol);
            state = source;
        }
        word.reverse();
        word
    }
}

/// For each state, the symbols and sources of the moves to it. The dead state's are left out.
pub(crate) type Incoming = IdVec<StateId, Vec<(Symbol, StateId)>>;

/// Extends `marked` to the states from which a marked one can be reached.
pub(crate) fn leading_to(
    incoming: &Incoming,
    mut marked: IdVec<StateId, bool>,
) -> IdVec<StateId, bool> {
    let mut pending = Vec::new();
    for state in marked.ids() {
        if marked[state] {
            pending.push(state);
        }
    }
    while let Some(state) = pending.pop() {
        for &(_, source) in &incoming[state] {
            if !marked[source] {
                marked[source] = true;
                pending.push(source);
            }
        }
    }
    marked
}

impl<L> Dfa<L> {
    pub(crate) fn incoming(&self) -> Incoming {
        let mut incoming = Incoming::filled(Vec::new(), self.len());
        for state in self.states() {
            for (symbol, target) in self.moves(state) {
                incoming[target].push((symbol, state));
            }
        }
        incoming
    }

    /// Searches breadth first from `starts`.
    pub fn reach(&self, starts: &[StateId]) -> Reached {
        self.reach_by(starts, |_| true)
    }

    /// Searches along the symbols that are `allowed`.
    pub(crate) fn reach_by(&self, starts: &[StateId], allowed: impl Fn(Symbol) -> bool) -> Reached {
        let mut reached =
            Reached { states: Vec::new(), came_from: IdVec::filled(None, self.len()) };
        let mut seen = IdVec::filled(false, self.len());
        seen[StateId::DEAD] = true;
        for &start in starts {
            if !std::mem::replace(&mut seen[start], true) {
                reached.states.push(start);
            }
        }
        let mut done = 0;
        while let Some(&state) = reached.states.get(done) {
            for (symbol, target) in self.moves(state) {
                if !seen[target] && allowed(symbol) {
                    seen[target] = true;
                    reached.came_from[target] = Some((state, symbol));
                    reached.states.push(target);
                }
            }
            done += 1;
        }
        reached
    }

    /// Whether some cycle stays within `states`.
    pub fn has_cycle_within(&self, states: &[StateId]) -> bool {
        // Kahn's algorithm: remove states that nothing leads to. Only a cycle leaves some over.
        let mut in_degrees = IdVec::<StateId, Option<usize>>::filled(None, self.len());
        for &state in states {
            in_degrees[state] = Some(0);
        }
        for &state in states {
            for (_, target) in self.moves(state) {
                if let Some(count) = &mut in_degrees[target] {
                    *count += 1;
                }
            }
        }
        let mut free = Vec::new();
        for &state in states {
            if let Some(0) = in_degrees[state] {
                free.push(state);
            }
        }
        let mut removed = 0;
        while let Some(state) = free.pop() {
            removed += 1;
            for (_, target) in self.moves(state) {
                if let Some(count) = &mut in_degrees[target] {
                    *count -= 1;
                    if *count == 0 {
                        free.push(target);
                    }
                }
            }
        }
        removed < states.len()
    }
}
