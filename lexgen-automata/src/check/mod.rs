//! Mistakes that only the automaton shows: rules that match nothing at all, or never win.

use crate::automata::Automata;
use crate::ids::IdVec;
use crate::problem::Problem;
use crate::spec::{RuleId, Spec};

const LONGEST_EXAMPLE: usize = 60;

/// Rules that match the empty string, on which a scanner would never move.
pub fn empty_matches(spec: &Spec, automata: &Automata) -> Vec<Problem> {
    let Automata { subsets, .. } = automata;
    let mut rules: Vec<RuleId> = subsets
        .starts
        .iter()
        .flat_map(|&start| &subsets.labels[start])
        .map(|accept| accept.0)
        .collect();
    rules.sort_unstable();
    rules.dedup();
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

/// Rules that win on no text in any of their modes.
pub fn unreachable_rules(spec: &Spec, automata: &Automata) -> Vec<Problem> {
    let Automata { subsets, minimal, ranking, alphabet, .. } = automata;
    let mut wins = IdVec::<RuleId, bool>::filled(false, spec.rules.len());
    let mut seen = IdVec::filled(false, ranking.verdicts.len());
    for &verdict in minimal.labels.iter() {
        if std::mem::replace(&mut seen[verdict], true) {
            continue;
        }
        for rule in ranking.outcomes(verdict).into_iter().flatten() {
            wins[rule] = true;
        }
    }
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
            let word = reached.word_to(state);
            let cut = if word.len() > LONGEST_EXAMPLE { "…" } else { "" };
            Some((alphabet.quote(&word[..word.len().min(LONGEST_EXAMPLE)]) + cut, winner))
        });
        let cause = match rival {
            Some((text, winner)) => {
                let reason = if spec.rules[winner].priority > spec.rules[rule].priority {
                    "has a higher priority"
                } else if ranking.is_narrower(winner, rule) {
                    "is narrower"
                } else {
                    "is listed first"
                };
                format!(
                    "{text}, for one, goes to {}, which {reason}; remove this rule or give it a higher `priority`",
                    spec.rules[winner].label
                )
            }
            None if nearest[rule].is_some() => "its look-ahead holds nowhere".to_owned(),
            None => "no text matches it".to_owned(),
        };
        Problem {
            rule: Some(rule),
            message: format!("{} can never win: {cause}", spec.rules[rule].label),
        }
    };
    spec.rules.ids().filter(|&rule| !wins[rule]).map(problem).collect()
}
