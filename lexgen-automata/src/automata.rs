//! What the textbook's stages make of a spec, and the later stages read.

use crate::alphabet::Alphabet;
use crate::dfa::{Accepts, Dfa, StateId};
use crate::ids::IdVec;
use crate::rank::{Contexts, Ranking, VerdictId};

/// A spec as automata. Each DFA has one entry for each mode.
#[derive(Debug)]
pub struct Automata {
    pub alphabet: Alphabet,
    pub contexts: Contexts,
    pub subsets: Dfa<Accepts>,
    pub ranking: Ranking,
    /// For the states of `subsets`.
    pub verdicts: IdVec<StateId, VerdictId>,
    pub minimal: Dfa<VerdictId>,
}
