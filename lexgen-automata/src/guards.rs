//! Rules that a guard (`when`) can switch off.
//!
//! The other automata take every guard as true. This one has an entry for each combination of
//! true and false guards, with only the rules that are then on. So a search from the right entry ignores
//! the other rules: it does not match them, read on for them, or wait for them in a stream.
//!
//! Only guards whose rules can start with a token's first character matter to it. With
//!
//! ```text
//! Regex = /[^/]+/ when a        Async = async when b        Await = await when c
//! ```
//!
//! the character `/` chooses among two entries, `a` among four, and any other takes the mode's own.

use crate::alphabet::{Alphabet, Symbol};
use crate::dfa::{Accepts, Dfa, StateId, determinize, minimize};
use crate::ids::{Id, IdVec, Interner, define_id};
use crate::levels::{Entry, LeveledNfa, mode_entries, modes_of_states};
use crate::limits::{self, Budget, Exceeded, Limit};
use crate::openers::stop_at_openers;
use crate::rank::{Contexts, Ranking, VerdictId};
use crate::spec::{GuardId, ModeId, RuleId, Spec};

define_id!(ChoiceId);

#[derive(Debug)]
pub struct Guarded {
    /// Minimal. Its first entries are the modes, with every guard true.
    pub dfa: Dfa<VerdictId>,
    /// By the first symbol of a token.
    pub(crate) choice_of: IdVec<ModeId, IdVec<Symbol, ChoiceId>>,
    pub(crate) choices: IdVec<ChoiceId, Choice>,
    /// Rules that can win while every guard is true, and lose the same match when another rule's
    /// guard is false. The fast path leaves them to the full search.
    pub(crate) is_contested: IdVec<RuleId, bool>,
}

/// A group of entries, one for each combination of the values of `guards`.
#[derive(Debug)]
pub(crate) struct Choice {
    pub(crate) guards: Vec<GuardId>,
    /// The entry for when all `guards` are false. If the `n`th is true, add `2^n`.
    pub(crate) first_entry: usize,
}

/// The earlier stages' results, which take every guard as true.
pub(crate) struct Stages<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) alphabet: &'a Alphabet,
    pub(crate) nfa: &'a LeveledNfa<'a>,
    pub(crate) subsets: &'a Dfa<Accepts>,
    pub(crate) contexts: &'a Contexts,
}

impl Stages<'_> {
    /// None if no rule has a guard. `verdicts` are for the states of `subsets`.
    pub(crate) fn guarded(
        &self,
        verdicts: &IdVec<StateId, VerdictId>,
        ranking: &mut Ranking,
        budget: &mut Budget,
    ) -> Result<Option<Guarded>, Exceeded> {
        let Self { spec, alphabet, nfa, contexts, .. } = *self;
        if !spec.rules.iter().any(|rule| rule.guard.is_some()) {
            return Ok(None);
        }
        let by_mode = spec.rules_by_mode();
        let mut entries = mode_entries(spec);
        let (mut choice_of, mut choices) = (IdVec::default(), IdVec::<ChoiceId, _>::default());
        for (mode, rules) in by_mode.entries() {
            let (mut lists, first_choice) = (Interner::<usize, _>::default(), choices.len());
            let mut by_symbol = IdVec::default();
            for guards in self.guards_by_first_symbol(rules, budget)?.iter() {
                let choice = first_choice + lists.intern(guards);
                if choice == choices.len() {
                    let mut first_entry = mode.index();
                    if !guards.is_empty() {
                        first_entry = entries.len();
                        budget.spend(rules.len() << guards.len())?;
                        self.add_entries(mode, rules, guards, &mut entries);
                    }
                    choices.push(Choice { guards: guards.clone(), first_entry });
                }
                by_symbol.push(ChoiceId::new(choice));
            }
            choice_of.push(by_symbol);
        }
        let subsets = nfa.determinize(&entries, alphabet, budget)?;
        let subsets = stop_at_openers(spec, alphabet, contexts, subsets, budget)?;
        let modes = modes_of_states(spec, &subsets, &entries);
        let labels = ranking.decide_all(spec, contexts, &subsets.labels, &modes, budget)?;
        let dfa = minimize(&subsets.relabel(labels));
        let is_contested = self.contested(verdicts, ranking, budget)?;
        Ok(Some(Guarded { dfa, choice_of, choices, is_contested }))
    }

    /// The rules fitted with every guard true, so a limit on size that is passed here is due to guards.
    pub(crate) fn blame_guards(&self, exceeded: Exceeded) -> Exceeded {
        let rules = &self.spec.rules;
        let is_guarded = |&rule: &RuleId| rules[rule].guard.is_some();
        let rule = exceeded.rule.filter(is_guarded).or_else(|| rules.ids().rev().find(is_guarded));
        Exceeded { limit: exceeded.limit.for_guards(), rule }
    }

    fn guards_by_first_symbol(
        &self,
        rules: &[RuleId],
        budget: &mut Budget,
    ) -> Result<IdVec<Symbol, Vec<GuardId>>, Exceeded> {
        let mut entries = Vec::new();
        for &rule in rules {
            if self.spec.rules[rule].guard.is_some() {
                entries.push(vec![rule]);
            }
        }
        let apart = determinize(&self.nfa.nfa, &entries, self.alphabet, budget)?;
        let mut by_symbol = IdVec::<Symbol, Vec<GuardId>>::filled(Vec::new(), self.alphabet.len());
        for (index, entry) in entries.iter().enumerate() {
            let Some(guard) = self.spec.rules[entry[0]].guard else { continue };
            for &start in apart.starts_of(RuleId::new(index)) {
                for (symbol, _) in apart.moves(start) {
                    if !by_symbol[symbol].contains(&guard) {
                        by_symbol[symbol].push(guard);
                    }
                    if by_symbol[symbol].len() > limits::OVERLAPPING_GUARDS {
                        return Err(Exceeded::from(Limit::Guards).blame(entry[0]));
                    }
                }
            }
        }
        Ok(by_symbol)
    }

    /// Adds the rules that exist for each subset of `guards`.
    fn add_entries(
        &self,
        mode: ModeId,
        rules: &[RuleId],
        guards: &[GuardId],
        entries: &mut Vec<Entry>,
    ) {
        for subset in 0..1_usize << guards.len() {
            let mut existing = Vec::new();
            for &rule in rules {
                let mut exists = self.spec.rules[rule].guard.is_none();
                for (bit, &guard) in guards.iter().enumerate() {
                    exists |= subset >> bit & 1 == 1 && self.spec.rules[rule].guard == Some(guard);
                }
                if exists {
                    existing.push(rule);
                }
            }
            entries.push((mode, existing));
        }
    }

    /// A rule can win because an earlier one gives way to a narrower third, which is listed later.
    /// If that third is switched off, the earlier one wins.
    fn contested(
        &self,
        verdicts: &IdVec<StateId, VerdictId>,
        ranking: &Ranking,
        budget: &mut Budget,
    ) -> Result<IdVec<RuleId, bool>, Exceeded> {
        let rules = &self.spec.rules;
        let mut is_contested = IdVec::filled(false, rules.len());
        for (state, accepts) in self.subsets.labels.entries() {
            for &(third, _) in accepts {
                if rules[third].guard.is_none() {
                    continue;
                }
                for winner in ranking.outcomes(verdicts[state]) {
                    let Some(winner) = winner else { continue };
                    budget.spend(accepts.len())?;
                    for &(earlier, _) in accepts {
                        is_contested[winner] |= earlier < winner
                            && rules[winner].guard != rules[third].guard
                            && rules[winner].priority == rules[earlier].priority
                            && ranking.is_narrower(third, earlier)
                            && !ranking.is_narrower(winner, earlier);
                    }
                }
            }
        }
        Ok(is_contested)
    }
}
