//! The automaton that scanners run first: no keywords, one character of look-ahead, no backing up.

use lexgen_tables::Action;

use super::text::add_text_states;
use super::{Actions, Column, Columns, Keywords};
use crate::alphabet::Symbol;
use crate::automata::Automata;
use crate::dfa::{Dfa, StateId, minimize};
use crate::ids::IdVec;
use crate::pattern::{CharSet, LookClass};
use crate::rank::{Test, Verdict, VerdictId};
use crate::spec::{RuleId, Spec};

/// The UTF-8 of a class such as `\p{L}` takes hundreds of states, which would crowd those for ASCII out
/// of the lanes. Past this many, longer characters are left to the full search, or all but ASCII are.
const MOST_STATES_WITH_UTF8: usize = 160;
const LAST_LEAD_OF_TWO_BYTES: u32 = 0xDF;

/// What a state does on seeing the next character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    Go(StateId),
    /// The match ends before the character. [`Action::BAIL`] leaves it to the full search.
    Stop(Action),
}

pub struct FastPath {
    pub dfa: Dfa<VerdictId>,
    pub steps: IdVec<StateId, IdVec<Column, Step>>,
    pub at_end: IdVec<StateId, Action>,
    /// The action of each state if what follows cannot change it, and else [`Action::BAIL`].
    pub certain: IdVec<StateId, Action>,
}

impl FastPath {
    pub(super) fn new(
        spec: &Spec,
        automata: &Automata,
        columns: &Columns,
        actions: &Actions,
        keywords: &Keywords,
    ) -> Self {
        let mut dfa = if keywords.is_keyword.contains(&true) {
            minimize(&automata.subsets.relabel(keywords.verdicts.clone()))
        } else {
            automata.minimal.clone()
        };
        let mut bail_outs = Vec::new();
        if spec.spells_utf8 && dfa.len() > MOST_STATES_WITH_UTF8 {
            let mut pruned = up_to_byte(LAST_LEAD_OF_TWO_BYTES, &dfa, automata, columns);
            if pruned.0.len() > MOST_STATES_WITH_UTF8 {
                pruned = up_to_byte(0x7F, &dfa, automata, columns);
            }
            (dfa, bail_outs) = pruned;
        }
        let before_text = add_text_states(&mut dfa, &spec.with_heirs(&spec.fallback_modes));
        // A state that no earlier match leads to has nothing to back up to.
        let matched: Vec<StateId> =
            dfa.states().filter(|&state| dfa.labels[state] != VerdictId::REJECT).collect();
        let mut failures = IdVec::filled(Action::UNMATCHED, dfa.len());
        for state in dfa.reach(&matched).states {
            failures[state] = Action::BAIL;
        }
        for &state in &before_text {
            failures[state] = Action::BAIL;
        }
        let stop = |state: StateId, next| match settle(automata, dfa.labels[state], next) {
            Some(rule) if automata.is_contested(rule) => Action::BAIL,
            Some(rule) => actions.of_rule[rule],
            None => failures[state],
        };
        let verdict = |state: StateId| automata.ranking.verdicts[dfa.labels[state]];
        let row = |state: StateId| {
            let constant =
                (!matches!(verdict(state), Verdict::If { .. })).then(|| stop(state, None));
            let step = |&symbol: &Symbol| match dfa.next(state, symbol) {
                StateId::DEAD => Step::Stop(constant.unwrap_or_else(|| stop(state, Some(symbol)))),
                target => Step::Go(target),
            };
            columns.symbols.iter().map(step).collect()
        };
        let mut steps: IdVec<StateId, IdVec<Column, Step>> = dfa.states().map(row).collect();
        if !columns.apart.is_empty() {
            let spelling = keyword_symbols(automata, keywords);
            for state in dfa.reach_by(&dfa.starts, |symbol| spelling[symbol]).states {
                for &column in &columns.apart {
                    steps[state][column] = Step::Stop(Action::BAIL);
                }
            }
        }
        for (state, column) in bail_outs {
            steps[state][column] = Step::Stop(Action::BAIL);
        }
        let at_end: IdVec<StateId, Action> = dfa.states().map(|state| stop(state, None)).collect();
        let is_certain = |state| !matches!(verdict(state), Verdict::If { .. });
        let certain = dfa
            .states()
            .map(|state| if is_certain(state) { at_end[state] } else { Action::BAIL })
            .collect();
        Self { dfa, steps, at_end, certain }
    }

    /// The action of a state that stops in the same way whatever follows.
    pub fn only_stop(&self, state: StateId) -> Option<Action> {
        let action = self.at_end[state];
        self.steps[state].iter().all(|&step| step == Step::Stop(action)).then_some(action)
    }

    /// The step of `state` on every character of several bytes, if it is the same for all.
    pub fn wide_step(&self, state: StateId, columns: &Columns) -> Option<Step> {
        let step = self.steps[state][*columns.wide.first()?];
        columns.wide.iter().all(|&column| self.steps[state][column] == step).then_some(step)
    }
}

/// `dfa` without its moves on bytes above `highest`, and without the states that only they reach.
/// Also returns the steps that must bail out in their place.
fn up_to_byte(
    highest: u32,
    dfa: &Dfa<VerdictId>,
    automata: &Automata,
    columns: &Columns,
) -> (Dfa<VerdictId>, Vec<(StateId, Column)>) {
    let is_wide =
        |symbol: Symbol| automata.alphabet.members[symbol].within(0, highest).ranges().is_empty();
    let wide = Vec::from_iter(columns.symbols.entries().filter(|entry| is_wide(*entry.1)));
    // The mark keeps a state that could have gone on apart from one that could not.
    let mut marked = dfa.relabel(dfa.labels.iter().map(|&verdict| (verdict, false)).collect());
    for state in dfa.states() {
        for &(_, &symbol) in &wide {
            marked.labels[state].1 |= !dfa.next(state, symbol).is_dead();
            marked.set_next(state, symbol, StateId::DEAD);
        }
    }
    let marked = minimize(&marked);
    let mut bail_outs = Vec::new();
    for state in marked.states().filter(|&state| marked.labels[state].1) {
        bail_outs.extend(wide.iter().map(|&(column, _)| (state, column)));
    }
    (marked.relabel(marked.labels.iter().map(|label| label.0).collect()), bail_outs)
}

/// The rule that `verdict` gives before `next`, unless it rejects or needs to see further.
fn settle(automata: &Automata, mut verdict: VerdictId, next: Option<Symbol>) -> Option<RuleId> {
    let Automata { ranking, contexts, alphabet, .. } = automata;
    loop {
        match ranking.verdicts[verdict] {
            Verdict::Reject => return None,
            Verdict::Accept(rule) => return Some(rule),
            Verdict::If { test, then, otherwise } => {
                let holds = match test {
                    Test::Next(allowed) => allowed.contains(
                        next.map_or(LookClass::Edge, |symbol| alphabet.look_classes[symbol]),
                    ),
                    Test::Context(context) => contexts.settled_by(context, next, alphabet)?,
                };
                verdict = if holds { then } else { otherwise };
            }
        }
    }
}

/// Which symbols occur in keywords.
fn keyword_symbols(automata: &Automata, keywords: &Keywords) -> IdVec<Symbol, bool> {
    let mut bytes = [false; 256];
    for (_, word) in keywords.tables.iter().flat_map(|table| &table.words) {
        for (&byte, &care) in word.text.iter().zip(&word.care) {
            (bytes[usize::from(byte)], bytes[usize::from(byte & care)]) = (true, true);
        }
    }
    let any_wide = bytes[0x80..].contains(&true);
    let occurs = |members: &CharSet| {
        let occurs = |&(first, last): &(u32, u32)| {
            (any_wide && last >= 0x80) || (first..=last.min(0x7F)).any(|byte| bytes[byte as usize])
        };
        members.ranges().iter().any(occurs)
    };
    automata.alphabet.members.iter().map(occurs).collect()
}
