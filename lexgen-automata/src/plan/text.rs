//! Lets the fast path, and so the lanes, pass the text between tokens.
//!
//! In a mode with a fallback token, a run of characters that start no rule is one step of the fast
//! path, with [`Action::UNMATCHED`](lexgen_tables::Action). The runtime then sees whether the text
//! goes on. A rule that starts and fails is left to the full search, as another may start inside it.

use crate::dfa::{Dfa, StateId};
use crate::ids::{Id, ids};
use crate::pattern::LookClass;
use crate::rank::VerdictId;
use crate::spec::ModeId;

/// Gives each of `modes` a state for plain text. Returns the states of their rules.
pub(super) fn add_text_states(dfa: &mut Dfa<VerdictId>, modes: &[ModeId]) -> Vec<StateId> {
    let (width, mut all_starts) = (dfa.row(StateId::DEAD).len(), Vec::new());
    for &mode in modes {
        all_starts.extend_from_slice(dfa.starts_of(mode));
    }
    let of_rules = dfa.reach(&all_starts).states;
    for (&mode, starts) in modes.iter().zip(all_starts.chunks(LookClass::ALL.len())) {
        let text = dfa.add_state(VerdictId::REJECT);
        for symbol in ids(width) {
            if starts.iter().all(|&start| dfa.next(start, symbol).is_dead()) {
                dfa.set_next(text, symbol, text);
            }
        }
        // A start is copied, as another mode may share it or a rule may come back to it.
        let first = mode.index() * LookClass::ALL.len();
        for (before, &start) in starts.iter().enumerate() {
            if let Some(same) = starts[..before].iter().position(|&other| other == start) {
                dfa.starts[first + before] = dfa.starts[first + same];
                continue;
            }
            let copy = dfa.add_state(VerdictId::REJECT);
            for symbol in ids(width) {
                let target = dfa.next(start, symbol);
                dfa.set_next(copy, symbol, if target.is_dead() { text } else { target });
            }
            dfa.starts[first + before] = copy;
        }
    }
    of_rules
}
