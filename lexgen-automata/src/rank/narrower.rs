//! Which rules are narrower than which, read off the subset DFA's accept sets.
//!
//! A rule is narrower than another in three cases:
//!
//! 1. The other matches all of its texts, and more.
//! 2. They match the same texts, but it has every anchor, look-ahead and guard of the other, and more.
//! 3. It is a keyword that ignores case, and the other matches each of its words in some case and
//!    also some text that the keyword does not, and is not a case-sensitive keyword.

use super::Contexts;
use super::keywords::WordSearch;
use crate::alphabet::Alphabet;
use crate::dfa::{Accepts, Dfa, StateId};
use crate::ids::{IdVec, Interner, QuickSet, ids, sort_and_dedup};
use crate::limits::{Budget, Exceeded};
use crate::pattern::LookClasses;
use crate::spec::{RuleId, Spec};

/// Pairs of a rule and a wider one, among rules that share a mode.
#[derive(Debug, Default)]
pub(super) struct Narrower(QuickSet<(RuleId, RuleId)>);

impl Narrower {
    pub(super) fn new(
        spec: &Spec,
        alphabet: &Alphabet,
        contexts: &Contexts,
        subsets: &Dfa<Accepts>,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut pairs = QuickSet::default();
        let mut starts_seen = QuickSet::default();
        for mode in spec.modes.ids().filter(|&mode| starts_seen.insert(subsets.starts_of(mode))) {
            // One language is within another if it is so for the texts alone. Between equal
            // languages, what the assertions and look-aheads allow around a text decides.
            let mut by_text = Inclusions::new(spec);
            let mut by_situation = Inclusions::new(spec);
            for states in states_by_text(subsets, subsets.starts_of(mode), budget)? {
                let mut rules = Vec::new();
                for state in states {
                    by_situation.observe(&subsets.labels[state], budget)?;
                    for &(rule, _) in &subsets.labels[state] {
                        rules.push(rule);
                    }
                }
                sort_and_dedup(&mut rules);
                let mut matched = Accepts::new();
                for &rule in &rules {
                    matched.push((rule, LookClasses::ALL));
                }
                by_text.observe(&matched, budget)?;
            }
            let as_demanding = |rule: RuleId, other: RuleId| {
                let guard = spec.rules[other].guard;
                by_situation.holds(rule, other)
                    && (guard.is_none() || guard == spec.rules[rule].guard)
                    && contexts.required[other]
                        .iter()
                        .all(|context| contexts.required[rule].contains(context))
            };
            let mut search = WordSearch { subsets, alphabet, budget };
            for (rule, wider) in by_text.0.entries() {
                if let (Some(keyword), Some(_)) = (&spec.rules[rule].caseless_keyword, wider) {
                    let matching = search.rules_matching(keyword, subsets.starts_of(mode));
                    for other in matching.map_err(|exceeded| exceeded.blame(rule))? {
                        if !by_text.holds(other, rule) && !spec.rules[other].is_exact_keyword {
                            pairs.insert((rule, other));
                        }
                    }
                }
                for &other in wider.as_deref().unwrap_or_default() {
                    if !by_text.holds(other, rule)
                        || (as_demanding(rule, other) && !as_demanding(other, rule))
                    {
                        pairs.insert((rule, other));
                    }
                }
            }
        }
        Ok(Self(pairs))
    }

    pub(super) fn holds(&self, rule: RuleId, than: RuleId) -> bool {
        rule != than && self.0.contains(&(rule, than))
    }
}

/// For each rule that has matched at all, the rules that matched wherever it did.
struct Inclusions(IdVec<RuleId, Option<Vec<RuleId>>>);

impl Inclusions {
    fn new(spec: &Spec) -> Self {
        Self(IdVec::filled(None, spec.rules.len()))
    }

    fn observe(&mut self, accepts: &Accepts, budget: &mut Budget) -> Result<(), Exceeded> {
        for &(rule, next) in accepts {
            let wider =
                self.0[rule].get_or_insert_with(|| accepts.iter().map(|accept| accept.0).collect());
            budget.spend(4 * wider.len()).map_err(|exceeded| exceeded.blame(rule))?;
            wider.retain(|other| {
                let found = accepts.binary_search_by_key(other, |accept| accept.0);
                found.is_ok_and(|index| next.except(accepts[index].1) == LookClasses::NONE)
            });
        }
        Ok(())
    }

    fn holds(&self, rule: RuleId, within: RuleId) -> bool {
        self.0[rule].as_ref().is_some_and(|wider| wider.binary_search(&within).is_ok())
    }
}

/// Each set of states that one text can lead to, over everything that may come before it.
fn states_by_text(
    subsets: &Dfa<Accepts>,
    starts: &[StateId],
    budget: &mut Budget,
) -> Result<Vec<Vec<StateId>>, Exceeded> {
    let width = subsets.row(StateId::DEAD).len();
    if starts.iter().all(|&start| start == starts[0]) {
        let states = subsets.reach(starts).states;
        budget.spend(states.len() * width / 4)?;
        return Ok(states.into_iter().map(|state| vec![state]).collect());
    }
    let mut sets = Interner::<usize, Vec<StateId>>::default();
    sets.intern(&starts.to_vec());
    let mut done = 0;
    while let Some(set) = sets.get(done).cloned() {
        budget.spend(width * set.len())?;
        for symbol in ids(width) {
            let mut targets = Vec::new();
            for &state in &set {
                let target = subsets.next(state, symbol);
                if !target.is_dead() {
                    targets.push(target);
                }
            }
            if !targets.is_empty() {
                sort_and_dedup(&mut targets);
                sets.intern(&targets);
            }
        }
        done += 1;
    }
    Ok(sets.to_vec())
}
