//! Rules that make a scanner read on past a match, so that it may have to go back.

use std::collections::{BTreeMap, HashSet};

use super::RuleName;
use lexgen_automata::alphabet::Symbol;
use lexgen_automata::automata::Automata;
use lexgen_automata::dfa::StateId;
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::RuleId;
use lexgen_core::driver::LoadedSpec;

/// A rule that can fail after a shorter match has been found.
#[derive(Debug)]
pub struct BackingUp {
    /// The rule for whose sake the scanner reads on.
    pub rule: RuleName,
    /// Where the example applies, if there are several modes.
    pub mode: Option<String>,
    /// A shortest text after which the scanner may go back, in quotes.
    pub read: String,
    /// The start of that text, to which it goes back.
    pub matched: String,
    /// The rule that matches that start.
    pub fallback: RuleName,
    /// Whether the way back can be of any length.
    pub is_unbounded: bool,
}

/// Finds the rules that force backing up, in the order of listing.
pub fn backing_up(loaded: &LoadedSpec) -> Vec<BackingUp> {
    let Automata { minimal, ranking, alphabet, .. } = &loaded.automata;
    let outcomes: IdVec<StateId, Vec<Option<RuleId>>> =
        minimal.labels.iter().map(|&verdict| ranking.outcomes(verdict)).collect();
    let winner = |state: StateId| outcomes[state].iter().flatten().next().copied();
    let visits = search(loaded, &outcomes);

    // The states in which a match lies behind and none is certain, with their first visits.
    let mut risky = IdVec::filled(None, minimal.len());
    let mut sources = IdVec::filled(Vec::new(), minimal.len());
    for (index, visit) in visits.iter().enumerate().filter(|(_, visit)| visit.is_past_match) {
        risky[visit.state] = Some(index);
        for (_, target) in minimal.moves(visit.state) {
            sources[target].push(visit.state);
        }
    }
    let mut goals = BTreeMap::<RuleId, Vec<StateId>>::new();
    for (state, outcomes) in outcomes.entries() {
        outcomes.iter().flatten().for_each(|&rule| goals.entry(rule).or_default().push(state));
    }

    let finding = |(rule, mut pending): (RuleId, Vec<StateId>)| {
        let mut on_the_way: HashSet<StateId> =
            pending.iter().copied().filter(|&goal| risky[goal].is_some()).collect();
        while let Some(state) = pending.pop() {
            pending.extend(sources[state].iter().filter(|&&source| on_the_way.insert(source)));
        }
        let mut path = vec![&visits[on_the_way.iter().filter_map(|&state| risky[state]).min()?]];
        while let Some((earlier, _)) = path[path.len() - 1].came_from {
            path.push(&visits[earlier]);
        }
        path.reverse();
        let word: Vec<Symbol> = path.iter().filter_map(|visit| Some(visit.came_from?.1)).collect();
        let (matched, fallback) =
            (0..word.len()).rev().find_map(|length| Some((length, winner(path[length].state)?)))?;
        let mode = loaded.spec.modes.ids().find(|&m| minimal.starts_of(m).contains(&path[0].state));
        Some(BackingUp {
            rule: super::rule_name(loaded, rule),
            mode: loaded.mode_name(mode?),
            read: alphabet.quote(&word),
            matched: alphabet.quote(&word[..matched]),
            fallback: super::rule_name(loaded, fallback),
            is_unbounded: minimal.has_cycle_within(&Vec::from_iter(on_the_way)),
        })
    };
    goals.into_iter().filter_map(finding).collect()
}

struct Visit {
    state: StateId,
    /// A shorter text has matched, and this one may not.
    is_past_match: bool,
    came_from: Option<(usize, Symbol)>,
}

/// Visits each state breadth first: once with a match behind it, and once without.
fn search(loaded: &LoadedSpec, outcomes: &IdVec<StateId, Vec<Option<RuleId>>>) -> Vec<Visit> {
    let minimal = &loaded.automata.minimal;
    let mut seen = IdVec::<StateId, [bool; 2]>::filled([false; 2], minimal.len());
    let mut visit = |visits: &mut Vec<Visit>, state: StateId, is_past_match: bool, came_from| {
        if !std::mem::replace(&mut seen[state][usize::from(is_past_match)], true) {
            visits.push(Visit { state, is_past_match, came_from });
        }
    };
    let mut visits = Vec::new();
    minimal.starts.iter().for_each(|&start| visit(&mut visits, start, false, None));
    let mut done = 0;
    while let Some(&Visit { state, is_past_match, .. }) = visits.get(done) {
        let has_matched = is_past_match || outcomes[state].iter().any(Option::is_some);
        for (symbol, target) in minimal.moves(state) {
            let is_past_match = has_matched && outcomes[target].contains(&None);
            visit(&mut visits, target, is_past_match, Some((done, symbol)));
        }
        done += 1;
    }
    visits
}
