//! Keeps apart the DFA states of modes that rank the same rules differently.
//!
//! A mode's own rule beats an inherited one, so a tie depends on each rule's
//! [level](crate::spec::Inheritance::level). With `modes(A, B: A)` and these rules:
//!
//! ```text
//! If = if, in A        Name = [a-z]+, in A and B
//! ```
//!
//! the text `if` goes to `If` in `A`, and to `Name` in `B`. So `Name` gets a fragment of the NFA
//! for each of its levels. All the modes that reach one state of the subset DFA then agree on the
//! levels of its rules, and any of them can stand for the others. Most rules have one level, and
//! modes share their states.

use crate::alphabet::Alphabet;
use crate::compile::build_nfa;
use crate::dfa::{Accepts, Dfa, StateId, determinize};
use crate::ids::{IdVec, QuickMap};
use crate::limits::{Budget, Exceeded};
use crate::nfa::Nfa;
use crate::spec::{ModeId, RuleId, Spec};

/// Some rules of a mode, which a search may start with.
pub(crate) type Entry = (ModeId, Vec<RuleId>);

/// The NFA of a spec, with a fragment for each rule and level.
pub(crate) struct LeveledNfa<'a> {
    spec: &'a Spec,
    pub(crate) nfa: Nfa,
    /// The fragments that follow the rules' first ones, by rule and level.
    copies: QuickMap<(RuleId, usize), RuleId>,
}

impl<'a> LeveledNfa<'a> {
    pub(crate) fn new(
        spec: &'a Spec,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let (mut owners, mut copies) = (IdVec::from_iter(spec.rules.ids()), QuickMap::default());
        for (id, rule) in spec.rules.entries() {
            for &mode in &rule.modes {
                let level = spec.inheritance.level(rule, mode);
                if level != spec.inheritance.level(rule, rule.modes[0])
                    && copies.get(&(id, level)).is_none()
                {
                    copies.insert((id, level), owners.push(id));
                }
            }
        }
        let patterns = Vec::from_iter(owners.iter().map(|&rule| &spec.rules[rule].pattern));
        let mut nfa = build_nfa(&patterns, alphabet, budget).map_err(|exceeded| Exceeded {
            rule: exceeded.rule.map(|fragment| owners[fragment]),
            ..exceeded
        })?;
        if owners.len() > spec.rules.len() {
            for owner in nfa.owners.as_mut_slice() {
                *owner = owners[*owner];
            }
        }
        Ok(Self { spec, nfa, copies })
    }

    /// The subset DFA that has `entries`.
    pub(crate) fn determinize(
        &self,
        entries: &[Entry],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Dfa<Accepts>, Exceeded> {
        let (Spec { inheritance, rules, .. }, mut fragments) = (self.spec, Vec::new());
        for (mode, entry) in entries {
            let mut entry = entry.clone();
            for rule in entry.iter_mut().filter(|_| self.nfa.fragments.len() > rules.len()) {
                let level = inheritance.level(&rules[*rule], *mode);
                *rule = *self.copies.get(&(*rule, level)).unwrap_or(rule);
            }
            fragments.push(entry);
        }
        determinize(&self.nfa, &fragments, alphabet, budget)
    }
}

/// An entry for each mode, with all its rules.
pub(crate) fn mode_entries(spec: &Spec) -> Vec<Entry> {
    spec.rules_by_mode().entries().map(|(mode, rules)| (mode, rules.clone())).collect()
}

/// For each state of `subsets`, a mode whose levels hold for its rules.
pub(crate) fn modes_of_states(
    spec: &Spec,
    subsets: &Dfa<Accepts>,
    entries: &[Entry],
) -> IdVec<StateId, ModeId> {
    let mut modes = IdVec::filled(ModeId::FIRST, subsets.len());
    if spec.inheritance.is_empty() {
        return modes;
    }
    let mut is_seen = IdVec::filled(false, subsets.len());
    for (index, (mode, _)) in entries.iter().enumerate() {
        let mut pending = subsets.starts_of(index).to_vec();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_seen[state], true) {
                modes[state] = *mode;
                pending.extend(subsets.moves(state).into_iter().map(|(_, target)| target));
            }
        }
    }
    modes
}
