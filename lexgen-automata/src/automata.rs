//! A spec's alphabet, DFAs and ranking, which the checks and the plan read.

use crate::alphabet::Alphabet;
use crate::dfa::{Accepts, Dfa, StateId};
use crate::guards::Guarded;
use crate::ids::{IdVec, RuleId};
use crate::rank::{Contexts, Ranking, VerdictId};
use crate::spec::ModeId;

/// A spec as automata. Each DFA here has one entry for each mode, and takes every guard as true.
#[derive(Debug)]
pub struct Automata {
    pub alphabet: Alphabet,
    pub contexts: Contexts,
    pub subsets: Dfa<Accepts>,
    /// For each state of `subsets`, a mode that ranks its rules as all that reach it do.
    pub modes: IdVec<StateId, ModeId>,
    pub ranking: Ranking,
    /// For the states of `subsets`.
    pub verdicts: IdVec<StateId, VerdictId>,
    pub minimal: Dfa<VerdictId>,
    pub guarded: Option<Guarded>,
}

impl Automata {
    /// The DFA that can decide every match, for any values of the guards.
    pub fn exact(&self) -> &Dfa<VerdictId> {
        if let Some(guarded) = &self.guarded { &guarded.dfa } else { &self.minimal }
    }

    /// Whether `rule` can lose one of its matches when a third rule's guard is false.
    pub(crate) fn is_contested(&self, rule: RuleId) -> bool {
        matches!(&self.guarded, Some(guarded) if guarded.is_contested[rule])
    }
}
