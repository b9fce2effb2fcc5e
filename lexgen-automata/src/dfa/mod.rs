//! Deterministic automata, and the textbook's algorithms on them.

mod minimize;
mod product;
mod subset;
#[cfg(test)]
mod tests;
mod walk;

pub use minimize::minimize;
pub(crate) use product::product;
pub use subset::{Accepts, determinize};
pub(crate) use walk::leading_to;

use crate::alphabet::Symbol;
use crate::ids::{Id, IdVec, Ids, define_id};
use crate::pattern::LookClass;

define_id! {
    /// A state of a [`Dfa`].
    StateId
}

impl StateId {
    /// Every automaton has this state, which rejects and never leaves itself.
    pub const DEAD: Self = Self(0);

    #[inline(always)]
    pub fn is_dead(self) -> bool {
        self.0 == 0
    }
}

/// A complete DFA whose states carry labels. The dead state's label is the one that rejects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa<L> {
    /// An entry, such as a mode, has one start for each [`LookClass`] of the character before, so
    /// that `^` and `\b` work at the start of a token. See [`Dfa::starts_of`].
    pub starts: Vec<StateId>,
    pub labels: IdVec<StateId, L>,
    /// The number of symbols, and so the length of a state's row in `targets`.
    width: usize,
    targets: Vec<StateId>,
}

impl<L> Dfa<L> {
    pub fn new(symbols: usize, rejecting: L) -> Self {
        let mut labels = IdVec::default();
        labels.push(rejecting);
        Self { starts: Vec::new(), labels, width: symbols, targets: vec![StateId::DEAD; symbols] }
    }

    /// Adds a state whose moves all lead to the dead state.
    pub(crate) fn add_state(&mut self, label: L) -> StateId {
        // Copying the dead state's row is one call, where `resize` is a slow loop if unoptimised.
        self.targets.extend_from_within(..self.width);
        self.labels.push(label)
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn states(&self) -> Ids<StateId> {
        self.labels.ids()
    }

    pub fn starts_of(&self, entry: impl Id) -> &[StateId] {
        &self.starts[entry.index() * LookClass::ALL.len()..][..LookClass::ALL.len()]
    }

    #[inline(always)]
    pub fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.targets.as_slice()[state.index() * self.width + symbol.index()]
    }

    #[inline(always)]
    pub(crate) fn set_next(&mut self, state: StateId, symbol: Symbol, target: StateId) {
        self.targets.as_mut_slice()[state.index() * self.width + symbol.index()] = target;
    }

    /// The targets of `state`, by symbol.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.targets[state.index() * self.width..][..self.width]
    }

    /// The moves of `state` that do not lead to the dead state.
    pub fn moves(&self, state: StateId) -> Vec<(Symbol, StateId)> {
        live_moves(self.row(state))
    }

    /// The same automaton with other labels.
    pub fn relabel<M>(&self, labels: IdVec<StateId, M>) -> Dfa<M> {
        Dfa {
            starts: self.starts.clone(),
            labels,
            width: self.width,
            targets: self.targets.clone(),
        }
    }
}

fn live_moves(row: &[StateId]) -> Vec<(Symbol, StateId)> {
    let mut moves = Vec::new();
    // Iterator adaptors cost several calls an item in the unoptimised derive.
    let mut index = 0;
    while index < row.len() {
        if !row[index].is_dead() {
            moves.push((Symbol::new(index), row[index]));
        }
        index += 1;
    }
    moves
}
