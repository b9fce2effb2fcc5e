//! Patterns to automata.
//!
//! An NFA has no fragment for `and` or `except`. Such a pattern becomes a DFA by the product
//! construction, and that DFA is copied into the NFA. So [`build_nfa`] and [`language`] call each
//! other, here, and `nfa` need not know of `dfa`.

use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, determinize, minimize, product};
use crate::ids::{Id, RuleId, sort_by_key};
use crate::limits::{Budget, Exceeded};
use crate::nfa::{Nfa, Subautomaton, thompson};
use crate::pattern::{Node, Pattern, SetOperator};

/// The ε-NFA whose rule `n` is `patterns[n]`.
pub fn build_nfa(
    patterns: &[&Pattern],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Nfa, Exceeded> {
    thompson(patterns, alphabet, subautomaton, budget)
}

/// The minimal DFA of a pattern without assertions. It starts at `starts[0]`.
pub fn language(
    pattern: &Pattern,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<bool>, Exceeded> {
    // The fixed cost of building any automaton.
    budget.spend(400)?;
    let mut dfa = if let Node::Combine(left, operator, right) = pattern.node() {
        let (left, right) = (language(left, alphabet, budget)?, language(right, alphabet, budget)?);
        let wanted = *operator == SetOperator::And;
        product(&left, &right, |&left, &right| left && right == wanted, alphabet, budget)?
    } else {
        let nfa = build_nfa(&[pattern], alphabet, budget)?;
        let subsets = determinize(&nfa, &[vec![RuleId::new(0)]], alphabet, budget)?;
        subsets.accepting()
    };
    dfa.starts.truncate(1);
    budget.spend(4 * dfa.len() * alphabet.len())?;
    Ok(minimize(&dfa))
}

pub(crate) fn subautomaton(
    pattern: &Pattern,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Subautomaton, Exceeded> {
    let dfa = language(pattern, alphabet, budget)?;
    let mut copy = Subautomaton { start: dfa.starts[0].index(), states: Vec::new() };
    for state in dfa.states() {
        let mut moves = dfa.moves(state);
        sort_by_key(&mut moves, &|step| step.1.index() as u64);
        let mut by_target: Vec<(usize, Vec<_>)> = Vec::new();
        for &(symbol, target) in &moves {
            match &mut by_target[..] {
                [.., (last, symbols)] if *last == target.index() => symbols.push(symbol),
                _ => by_target.push((target.index(), vec![symbol])),
            }
        }
        copy.states.push((dfa.labels[state], by_target));
    }
    Ok(copy)
}
