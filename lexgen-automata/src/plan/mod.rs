//! Decides how to scan quickly, from the automata alone. All tuning of a grammar is here.
//!
//! The minimal DFA stays as the runtime's careful search. Beside it comes the *shortcut*, which
//! has no keywords and never backs up, and from that the table that the lanes step through.

mod actions;
mod columns;
mod keywords;
mod lanes;
mod perfect_hash;
mod runs;
mod shortcut;
mod spelling;

pub use actions::{Action, Actions};
pub use columns::{Column, Columns};
pub use keywords::Keywords;
pub use lanes::Lanes;
pub use perfect_hash::{HEAD, PerfectHash};
pub use runs::Run;
pub use shortcut::{Shortcut, Step};

use crate::automata::Automata;
use crate::dfa::{Dfa, StateId};
use crate::limits::{Budget, Exceeded};
use crate::rank::Verdict;
use crate::spec::{Backend, Spec};

/// Past this many states, match arms take long to compile and no longer fit the processor's caches.
const MOST_STATES_AS_CODE: usize = 400;
/// Up to this many states, a grammar is taken to be for data rather than for a language.
const MOST_STATES_FOR_DATA: usize = 40;
/// The most failed searches that a scanner remembers at once, which bounds its size.
const MOST_TRAILS: usize = 1024;

/// What the shortcut's code expects of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Few kinds of token, in an order that the processor learns. Such code branches freely, and is
    /// small enough to go inside the user's loop.
    Regular,
    /// Each branch may be mispredicted, so it pays to do more work without one.
    Irregular,
}

pub struct Plan {
    pub style: Style,
    pub columns: Columns,
    pub actions: Actions,
    pub keywords: Keywords,
    pub shortcut: Shortcut,
    pub lanes: Lanes,
    pub backend: Backend,
    pub rule_trails: usize,
    pub context_trails: usize,
}

impl Plan {
    pub fn new(spec: &Spec, automata: &mut Automata) -> Result<Self, Exceeded> {
        let keywords = Keywords::new(spec, automata, &mut Budget::new(spec.max_states))?;
        let columns = Columns::new(&automata.alphabet, &keywords.strays);
        let actions = Actions::new(spec, &keywords);
        let shortcut = Shortcut::new(automata, &columns, &actions, &keywords);
        let lanes = Lanes::new(
            &shortcut,
            &columns,
            &spelling::Spelling::new(automata, &shortcut, &actions, &keywords),
        );
        let small = shortcut.dfa.len() <= MOST_STATES_AS_CODE;
        let backend = spec.backend.unwrap_or(if small { Backend::Match } else { Backend::Table });
        let style = if shortcut.dfa.len() <= MOST_STATES_FOR_DATA {
            Style::Regular
        } else {
            Style::Irregular
        };

        let Automata { minimal, ranking, contexts, .. } = automata;
        let may_reject =
            |state| !matches!(ranking.verdicts[minimal.labels[state]], Verdict::Accept(_));
        let rule_trails = trail_capacity(minimal, may_reject);
        let context_trails = trail_capacity(&contexts.dfa, |_| true);
        Ok(Self {
            style,
            columns,
            actions,
            keywords,
            shortcut,
            lanes,
            backend,
            rule_trails,
            context_trails,
        })
    }
}

/// A search can only waste unbounded work by going round a cycle of undecided states.
fn trail_capacity<L>(dfa: &Dfa<L>, is_undecided: impl Fn(StateId) -> bool) -> usize {
    let undecided: Vec<StateId> =
        dfa.states().skip(1).filter(|&state| is_undecided(state)).collect();
    if dfa.has_cycle_within(&undecided) { (undecided.len() + 1).min(MOST_TRAILS) } else { 0 }
}
