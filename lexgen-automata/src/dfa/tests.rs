//! Minimisation, on random automata and against the plainest test of equivalence.

use std::collections::HashSet;

use fastrand::Rng;

use super::{Dfa, StateId, minimize};
use crate::ids::{Id, ids};

/// Copies of a small automaton's states, with moves to any copy, so that many are equivalent.
fn random_dfa(rng: &mut Rng) -> Dfa<u8> {
    let (width, originals, copies) = (rng.usize(1..4), rng.usize(2..12), rng.usize(1..5));
    let labels: Vec<u8> = (0..originals).map(|_| [0, 0, 0, 1, 1, 2][rng.usize(..6)]).collect();
    let moves: Vec<usize> = (0..originals * width).map(|_| rng.usize(..originals)).collect();
    let mut dfa = Dfa::new(width, 0);
    for index in 1..originals * copies {
        let original = index % originals;
        let state = dfa.add_state(if original == 0 { 0 } else { labels[original] });
        for symbol in 0..width {
            let target = if original == 0 { 0 } else { moves[original * width + symbol] };
            let copy = StateId::new(target + originals * rng.usize(..copies));
            dfa.set_next(state, Id::new(symbol), copy);
        }
    }
    dfa.starts = (0..3).map(|_| StateId::new(rng.usize(..dfa.len()))).collect();
    dfa
}

/// Whether every word gets one label from both states.
fn are_equivalent(left: &Dfa<u8>, right: &Dfa<u8>, pair: (StateId, StateId)) -> bool {
    let (mut seen, mut pending) = (HashSet::from([pair]), vec![pair]);
    while let Some((a, b)) = pending.pop() {
        if left.labels[a] != right.labels[b] {
            return false;
        }
        let next = ids(left.width).map(|symbol| (left.next(a, symbol), right.next(b, symbol)));
        pending.extend(next.filter(|&pair| seen.insert(pair)));
    }
    true
}

#[test]
fn minimising_keeps_the_language_and_leaves_no_two_equivalent_states() {
    let rng = &mut Rng::with_seed(1);
    let mut merged = 0;
    for _ in 0..2000 {
        let dfa = random_dfa(rng);
        let minimal = minimize(&dfa);
        assert_eq!(minimal.starts.len(), dfa.starts.len());
        for (&start, &minimal_start) in dfa.starts.iter().zip(&minimal.starts) {
            assert!(are_equivalent(&dfa, &minimal, (start, minimal_start)), "{dfa:?}");
        }
        for a in minimal.states() {
            for b in ids(a.index()) {
                assert!(!are_equivalent(&minimal, &minimal, (a, b)), "{dfa:?}");
            }
        }
        assert_eq!(minimal.reach(&minimal.starts).states.len() + 1, minimal.len(), "{dfa:?}");
        assert_eq!(minimize(&minimal), minimal);
        merged += dfa.reach(&dfa.starts).states.len() + 1 - minimal.len();
    }
    assert!(merged > 2000);
}
