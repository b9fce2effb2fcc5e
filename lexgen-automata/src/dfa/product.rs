//! Single languages, and their intersection and difference by the reachable product.

use super::{Dfa, StateId, determinize, minimize};
use crate::alphabet::Alphabet;
use crate::ids::{Id, Interner};
use crate::limits::{Budget, Exceeded};
use crate::nfa::thompson;
use crate::pattern::{Node, Pattern, SetOperator};
use crate::spec::RuleId;

/// The minimal DFA of a pattern without assertions. It starts at `starts[0]`.
pub fn language(
    pattern: &Pattern,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<bool>, Exceeded> {
    // Even the least automaton takes this long to build.
    budget.spend(400)?;
    let mut dfa = if let Node::Combine(left, operator, right) = pattern.node() {
        let (left, right) = (language(left, alphabet, budget)?, language(right, alphabet, budget)?);
        // Automata here are complete, so reading the right side's label negated is its complement.
        product(
            &left,
            &right,
            |&left, &right| left && right == (*operator == SetOperator::And),
            alphabet,
            budget,
        )?
    } else {
        let subsets = determinize(
            &thompson(&[pattern], alphabet, budget)?,
            &[vec![RuleId::new(0)]],
            alphabet,
            budget,
        )?;
        subsets.relabel(subsets.labels.iter().map(|accepts| !accepts.is_empty()).collect())
    };
    dfa.starts.truncate(1);
    budget.spend(4 * dfa.len() * alphabet.len())?;
    Ok(minimize(&dfa))
}

/// Runs two automata side by side, from each pair of corresponding starts.
pub fn product<A, B, L>(
    left: &Dfa<A>,
    right: &Dfa<B>,
    label: impl Fn(&A, &B) -> L,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<L>, Exceeded> {
    let label = |(a, b): (StateId, StateId)| label(&left.labels[a], &right.labels[b]);
    let mut pairs = Interner::<StateId, (StateId, StateId)>::default();
    pairs.intern(&(StateId::DEAD, StateId::DEAD));
    let mut dfa = Dfa::new(alphabet.len(), label(pairs[StateId::DEAD]));
    dfa.starts =
        left.starts.iter().zip(&right.starts).map(|(&a, &b)| pairs.intern(&(a, b))).collect();
    while dfa.len() < pairs.len() {
        budget.allow_states(pairs.len() - 1)?;
        budget.spend(6 * alphabet.len())?;
        let (a, b) = pairs[StateId::new(dfa.len())];
        let state = dfa.add_state(label((a, b)));
        for symbol in alphabet.symbols() {
            dfa.set_next(
                state,
                symbol,
                pairs.intern(&(left.next(a, symbol), right.next(b, symbol))),
            );
        }
    }
    Ok(dfa)
}
