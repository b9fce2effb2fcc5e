//! Rules that match the same text with the same priority, which is an error in the logos dialect.

use super::example;
use crate::automata::Automata;
use crate::dfa::StateId;
use crate::ids::IdVec;
use crate::pattern::LookClass;
use crate::problem::Problem;
use crate::rank::Rank;
use crate::spec::{RuleId, Spec};

/// The rules that share a text, and its highest priority, with an earlier rule.
///
/// A rule with a look-ahead or a guard, which logos lacks, ties with none.
pub fn ties(spec: &Spec, automata: &Automata) -> Vec<Problem> {
    let Automata { subsets, alphabet, .. } = automata;
    let reached = subsets.reach(&subsets.starts);
    let mut is_reported = IdVec::filled(false, spec.rules.len());
    let mut problems = Vec::new();
    for &state in &reached.states {
        for next in LookClass::ALL {
            if let Some((first, second)) = tie(spec, automata, state, next)
                && !std::mem::replace(&mut is_reported[second], true)
            {
                let message = format!(
                    "{} and {} both match {}, each with the priority {}; \
                     give the one that should win a higher `priority`",
                    spec.rules[second].label,
                    spec.rules[first].label,
                    example(&reached.word_to(state), alphabet),
                    spec.rules[first].priority,
                );
                problems.push(Problem { rule: Some(second), message });
            }
        }
    }
    problems
}

/// The first two rules of the highest rank, among those that match before `next`.
fn tie(
    spec: &Spec,
    automata: &Automata,
    state: StateId,
    next: LookClass,
) -> Option<(RuleId, RuleId)> {
    let (mut best, mut rival) = (None, None);
    for &(rule, allowed) in &automata.subsets.labels[state] {
        let has_context =
            !automata.contexts.required[rule].is_empty() || spec.rules[rule].guard.is_some();
        if !allowed.contains(next) || has_context {
            continue;
        }
        let rank = |rule: RuleId| Rank::of(spec, rule, automata.modes[state]);
        let highest = best.map(rank);
        if Some(rank(rule)) > highest {
            (best, rival) = (Some(rule), None);
        } else if Some(rank(rule)) == highest {
            rival = rival.or(Some(rule));
        }
    }
    best.zip(rival)
}
