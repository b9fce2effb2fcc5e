//! ε-closure: the states that can be reached without reading.

use super::{Nfa, NfaId, NfaState};
use crate::ids::{Id, IdVec, sort_by_key};
use crate::pattern::LookClass;

/// Computes closures of one NFA, reusing its scratch space.
pub(crate) struct Closure<'a> {
    nfa: &'a Nfa,
    /// A state has been reached in the current closure if its mark is `round`.
    marks: IdVec<NfaId, usize>,
    round: usize,
    stack: Vec<NfaId>,
    /// States visited so far, for the caller's budget.
    pub steps: usize,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            marks: IdVec::filled(0, nfa.states.len()),
            round: 0,
            stack: Vec::new(),
            steps: 0,
        }
    }

    /// The states that read or accept among those that `seeds` reach by ε-edges.
    ///
    /// `sides` are the characters before and after this place, for testing assertions. Without
    /// them, the result is `None` if an assertion is met.
    ///
    /// States come in rule order. A lazy rule's come in order of preference, and those that it
    /// likes less than its own match are dropped, which is how it stops early.
    pub fn of(
        &mut self,
        seeds: &[NfaId],
        sides: Option<(LookClass, LookClass)>,
    ) -> Option<Vec<NfaId>> {
        let nfa = self.nfa;
        let mut reached = Vec::new();
        let mut matched_lazily = None;
        self.round += 1;
        self.stack.clear();
        self.push_all(seeds);
        while let Some(state) = self.stack.pop() {
            self.steps += 1;
            if self.marks[state] == self.round
                || matches!(matched_lazily, Some(rule) if rule == nfa.owners[state])
            {
                continue;
            }
            self.marks[state] = self.round;
            match &nfa.states[state] {
                NfaState::Read(..) => reached.push(state),
                NfaState::Split(targets) => self.push_all(targets),
                NfaState::Look(look, target) => {
                    let (before, after) = sides?;
                    if before.satisfies(*look, after) {
                        self.stack.push(*target);
                    }
                }
                NfaState::Accept => {
                    reached.push(state);
                    if nfa.fragments[nfa.owners[state]].lazy {
                        matched_lazily = Some(nfa.owners[state]);
                    }
                }
            }
        }
        self.steps += reached.len() * (2 + reached.len().max(1).ilog2() as usize / 3);
        sort_by_key(&mut reached, &|&state| {
            // A rule's states are consecutive, so any one of them sorts the rule among the others.
            let fragment = &nfa.fragments[nfa.owners[state]];
            if fragment.lazy { fragment.start } else { state }.index() as u64
        });
        Some(reached)
    }

    /// The first of `states` ends up on top. Unoptimised, `extend` is several times slower.
    #[inline(always)]
    fn push_all(&mut self, mut states: &[NfaId]) {
        while let [rest @ .., last] = states {
            self.stack.push(*last);
            states = rest;
        }
    }
}
