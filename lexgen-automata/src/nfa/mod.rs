//! ε-NFAs over the symbols of an alphabet.

mod closure;
mod thompson;

pub(crate) use closure::Closure;
pub(crate) use thompson::{Subautomaton, thompson};

use crate::alphabet::Symbol;
use crate::ids::RuleId;
use crate::ids::{IdVec, define_id};
use crate::pattern::Look;

define_id! {
    /// A state of an [`Nfa`].
    NfaId
}
define_id! {
    /// An entry of [`Nfa::symbol_sets`].
    SymbolSetId
}

#[derive(Clone, Debug)]
pub enum NfaState {
    /// Reads any symbol of the set.
    Read(SymbolSetId, NfaId),
    /// ε-edges, in the order in which a lazy rule prefers them.
    Split(Vec<NfaId>),
    /// An ε-edge that is open only where the assertion holds.
    Look(Look, NfaId),
    Accept,
}

/// One fragment for each rule, side by side. A rule's states are consecutive.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub states: IdVec<NfaId, NfaState>,
    /// The rule that each state belongs to.
    pub owners: IdVec<NfaId, RuleId>,
    pub fragments: IdVec<RuleId, Fragment>,
    pub symbol_sets: IdVec<SymbolSetId, Vec<Symbol>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Fragment {
    pub start: NfaId,
    /// Takes the first match in order of preference, as the regex crate does, not the longest.
    pub lazy: bool,
}
