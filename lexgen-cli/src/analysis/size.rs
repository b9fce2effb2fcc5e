//! How large the automata are, and which rules make them so.

use std::ops::Range;

use super::RuleName;
use lexgen_automata::compile::build_nfa;
use lexgen_automata::dfa::determinize;
use lexgen_automata::limits::Budget;
use lexgen_automata::pipeline::build_automata;
use lexgen_automata::spec::RuleId;
use lexgen_core::driver::LoadedSpec;

/// A minimal DFA is never large below this range of states, and always above it. Within it, it is
/// large if it has outgrown the NFA: keywords add states to both, however many they are.
const LARGE: Range<usize> = 256..8192;
/// Each suspect costs one more build.
const SUSPECTS: usize = 4;

/// The size of a lexer at each stage. As in the pictures, dead states are left out.
#[derive(Debug)]
pub struct Sizes {
    /// Without the default rule of a `.l` file.
    pub rules: usize,
    /// With ε-edges.
    pub nfa_states: usize,
    /// After the subset construction.
    pub dfa_states: usize,
    /// After minimisation.
    pub minimal_states: usize,
}

impl Sizes {
    /// Measures `loaded`.
    pub fn of(LoadedSpec { spec, automata, origins, .. }: &LoadedSpec) -> Self {
        let patterns = Vec::from_iter(spec.rules.iter().map(|rule| &rule.pattern));
        let nfa = build_nfa(&patterns, &automata.alphabet, &mut Budget::new(spec.max_states));
        Self {
            rules: origins.iter().filter(|origin| origin.line.is_some()).count(),
            nfa_states: nfa.expect("it was built within the limits before").states.len(),
            dfa_states: automata.subsets.len() - 1,
            minimal_states: automata.minimal.len() - 1,
        }
    }
}

/// A rule without which the minimal DFA would be at least a fifth smaller.
#[derive(Debug)]
pub struct Heavy {
    /// The rule.
    pub rule: RuleName,
    /// The states of the minimal DFA without it.
    pub states_without: usize,
}

/// The heavy rules, heaviest first, or `None` if the automaton is not large.
pub fn heavy_rules(loaded: &LoadedSpec, sizes: &Sizes) -> Option<Vec<Heavy>> {
    let total = sizes.minimal_states;
    if total < sizes.nfa_states.clamp(LARGE.start, LARGE.end) {
        return None;
    }
    let mut alone = states_alone(loaded);
    // Rules add their sizes, or multiply them. If they only add, a small one cannot matter.
    if total <= alone.iter().map(|entry| entry.1).sum() {
        alone.retain(|entry| 10 * entry.1 >= total);
    }
    // A rule of bounded length cannot run alongside others for long, so it is a lesser suspect.
    alone.sort_by_key(|&(_, states, loops)| std::cmp::Reverse(states * if loops { 8 } else { 1 }));

    let weigh = |&(rule, ..): &(RuleId, usize, bool)| {
        let mut spec = loaded.spec.clone();
        spec.rules[rule].modes.clear();
        let states_without = build_automata(&spec).ok()?.minimal.len() - 1;
        (5 * states_without <= 4 * total)
            .then(|| Heavy { rule: super::rule_name(loaded, rule), states_without })
    };
    let mut heavy: Vec<Heavy> = alone.iter().take(SUSPECTS).filter_map(weigh).collect();
    heavy.sort_by_key(|heavy| heavy.states_without);
    Some(heavy)
}

/// For each rule, the states of its own DFA in each of its modes, and whether they hold a loop.
fn states_alone(loaded: &LoadedSpec) -> Vec<(RuleId, usize, bool)> {
    let (spec, alphabet) = (&loaded.spec, &loaded.automata.alphabet);
    let measure = |rule: RuleId| {
        let budget = &mut Budget::new(spec.max_states);
        let nfa = build_nfa(&[&spec.rules[rule].pattern], alphabet, budget).ok()?;
        let dfa = determinize(&nfa, &[nfa.fragments.ids().collect()], alphabet, budget).ok()?;
        let states: Vec<_> = dfa.states().skip(1).collect();
        Some((
            rule,
            states.len() * spec.with_heirs(&spec.rules[rule].modes).len(),
            dfa.has_cycle_within(&states),
        ))
    };
    spec.rules.ids().filter_map(measure).collect()
}
