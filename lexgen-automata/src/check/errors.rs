//! Mistakes that only the automaton shows: rules that match the empty string, or never win.

use super::example;
use crate::automata::Automata;
use crate::dfa::StateId;
use crate::ids::{IdVec, sort_and_dedup};
use crate::problem::Problem;
use crate::rank::Rank;
use crate::spec::{Rule, RuleId, Spec};

/// Rules that match the empty string, on which a scanner would never move.
pub fn empty_matches(spec: &Spec, automata: &Automata) -> Vec<Problem> {
    let Automata { subsets, .. } = automata;
    let mut rules = Vec::new();
    for &start in &subsets.starts {
        for &(rule, _) in &subsets.labels[start] {
            rules.push(rule);
        }
    }
    sort_and_dedup(&mut rules);
    let problem = |rule| Problem {
        rule: Some(rule),
        message: format!(
            "{} matches the empty string, so the scanner would never move on; \
             make it need a character, with `+` for `*`, say",
            spec.rules[rule].label
        ),
    };
    rules.into_iter().map(problem).collect()
}

/// For each rule, whether it can win in one of these `states` of [`Automata::exact`].
pub(super) fn winners(spec: &Spec, automata: &Automata, states: &[StateId]) -> IdVec<RuleId, bool> {
    let (exact, ranking) = (automata.exact(), &automata.ranking);
    let mut wins = IdVec::filled(false, spec.rules.len());
    let mut seen = IdVec::filled(false, ranking.verdicts.len());
    for &state in states {
        let verdict = exact.labels[state];
        if std::mem::replace(&mut seen[verdict], true) {
            continue;
        }
        for rule in ranking.outcomes(verdict).into_iter().flatten() {
            wins[rule] = true;
        }
    }
    wins
}

/// Rules that win on no text in any of their modes.
pub fn unreachable_rules(spec: &Spec, automata: &Automata) -> Vec<Problem> {
    let Automata { subsets, ranking, alphabet, .. } = automata;
    let wins = winners(spec, automata, &Vec::from_iter(automata.exact().states()));
    if wins.iter().all(|&wins| wins) {
        return Vec::new();
    }

    let reached = subsets.reach(&subsets.starts);
    let mut nearest = IdVec::filled(None, spec.rules.len());
    for &state in &reached.states {
        for &(rule, _) in &subsets.labels[state] {
            nearest[rule].get_or_insert(state);
        }
    }
    let problem = |rule: RuleId| {
        let possible = nearest[rule].filter(|_| automata.contexts.can_hold(rule));
        let rival = possible.and_then(|state| {
            let winner =
                ranking.outcomes(automata.verdicts[state]).into_iter().flatten().next_back()?;
            Some((example(&reached.word_to(state), alphabet), winner, automata.modes[state]))
        });
        let cause = match rival {
            Some((text, winner, mode)) => {
                const RAISE: &str = "remove this rule or give it a higher `priority`";
                let [winning, own] = [winner, rule].map(|rule| Rank::of(spec, rule, mode));
                let (reason, advice) = if winning.is_opener && !own.is_opener {
                    ("has `until`, and so counts as longer", "remove this rule")
                } else if winning.priority > own.priority {
                    let advice = if winning.priority > Rule::DEFAULT_PRIORITY
                        && ranking.is_narrower(rule, winner)
                    {
                        "drop that rule's `priority`, as the narrower rule wins without one, or give this rule a higher one"
                    } else {
                        RAISE
                    };
                    ("has a higher priority", advice)
                } else if winning.level > own.level {
                    ("belongs to a mode that only inherits this rule", RAISE)
                } else if ranking.is_narrower(winner, rule) {
                    ("is narrower", RAISE)
                } else {
                    ("is listed first", RAISE)
                };
                let winner = &spec.rules[winner].label;
                format!("{text}, for one, goes to {winner}, which {reason}; {advice}")
            }
            None if nearest[rule].is_some() => "its look-ahead holds nowhere".to_owned(),
            None if spec.has_closers() && spec.rules[rule].closer.is_none() => {
                "no text matches it, or each starts with the opener of a rule with `until`, \
                 which counts as longer"
                    .to_owned()
            }
            None => "no text matches it".to_owned(),
        };
        Problem {
            rule: Some(rule),
            message: format!("{} can never win: {cause}", spec.rules[rule].label),
        }
    };
    spec.rules.ids().filter(|&rule| !wins[rule]).map(problem).collect()
}
