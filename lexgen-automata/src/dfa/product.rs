//! The product construction, which gives intersection and difference.

use super::{Dfa, StateId};
use crate::alphabet::Alphabet;
use crate::ids::{Id, Interner};
use crate::limits::{Budget, Exceeded};

/// Runs two automata side by side, from each pair of corresponding starts.
pub(crate) fn product<A, B, L>(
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
    for index in 0..left.starts.len().min(right.starts.len()) {
        dfa.starts.push(pairs.intern(&(left.starts[index], right.starts[index])));
    }
    while dfa.len() < pairs.len() {
        budget.allow_states(pairs.len() - 1)?;
        budget.spend(6 * alphabet.len())?;
        let (a, b) = pairs[StateId::new(dfa.len())];
        let state = dfa.add_state(label((a, b)));
        for symbol in alphabet.symbols() {
            let target = pairs.intern(&(left.next(a, symbol), right.next(b, symbol)));
            dfa.set_next(state, symbol, target);
        }
    }
    Ok(dfa)
}
