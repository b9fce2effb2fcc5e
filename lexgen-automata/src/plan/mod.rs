//! Decides how to scan quickly, from the automata alone. All tuning of a grammar is here.
//!
//! The minimal DFA serves the runtime's *full search*, which can back up. Beside it comes the
//! *fast path*, which has no keywords and never backs up, and from that the lanes' automata.

mod actions;
mod columns;
mod fast_path;
mod keyword_prefix;
mod keywords;
mod lanes;
mod nesting;
mod perfect_hash;
mod runs;
mod text;

pub use actions::Actions;
pub use columns::{Column, Columns};
pub use fast_path::{FastPath, Step};
pub use keywords::Keywords;
pub use lanes::LaneAutomaton;
pub use perfect_hash::PerfectHash;
pub use runs::Run;

use crate::automata::Automata;
use crate::dfa::{Dfa, StateId};
use crate::groups::Groups;
use crate::limits::Exceeded;
use crate::rank::Verdict;
use crate::spec::{Backend, Spec};

/// Past this many states, match arms take long to compile and no longer fit the processor's caches.
const MOST_STATES_AS_CODE: usize = 400;
/// Up to this many states, a grammar is taken to be for data rather than for a language.
const MOST_STATES_FOR_DATA: usize = 40;

/// What the fast path's code expects of the input.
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
    pub fast_path: FastPath,
    pub lanes: Vec<LaneAutomaton>,
    pub backend: Backend,
    pub groups: Groups,
    /// How many entries each failure memo can need.
    pub rule_memo: usize,
    pub context_memo: usize,
}

impl Plan {
    pub fn new(spec: &Spec, automata: &mut Automata) -> Result<Self, Exceeded> {
        let keywords = Keywords::new(spec, automata, &mut spec.budget())?;
        let columns = Columns::new(&automata.alphabet, &keywords.strays);
        let actions = Actions::new(spec, &keywords);
        let fast_path = FastPath::new(spec, automata, &columns, &actions, &keywords);
        let prefixes = keyword_prefix::Prefixes::new(automata, &fast_path, &actions, &keywords);
        let lanes = lanes::lane_automata(spec, &fast_path, &columns, &actions, &prefixes);
        let small = fast_path.dfa.len() <= MOST_STATES_AS_CODE;
        let backend = spec.backend.unwrap_or(if small { Backend::Match } else { Backend::Table });
        let style = if fast_path.dfa.len() <= MOST_STATES_FOR_DATA {
            Style::Regular
        } else {
            Style::Irregular
        };

        let (exact, Automata { ranking, contexts, guarded, .. }) = (automata.exact(), &*automata);
        let may_reject =
            |state| !matches!(ranking.verdicts[exact.labels[state]], Verdict::Accept(_));
        // The memo also notes how far the fast path went for a rule that is switched off.
        let rule_memo = memo_capacity(exact, may_reject).max(guarded.is_some().into());
        let context_memo = memo_capacity(&contexts.dfa, |_| true);
        Ok(Self {
            style,
            columns,
            actions,
            keywords,
            fast_path,
            lanes,
            backend,
            groups: Groups::new(spec)?,
            rule_memo,
            context_memo,
        })
    }
}

/// A search can only waste unbounded work by going round a cycle of undecided states.
fn memo_capacity<L>(dfa: &Dfa<L>, is_undecided: impl Fn(StateId) -> bool) -> usize {
    let undecided: Vec<StateId> =
        dfa.states().skip(1).filter(|&state| is_undecided(state)).collect();
    if dfa.has_cycle_within(&undecided) {
        (undecided.len() + 1).min(lexgen_tables::MEMO_LIMIT)
    } else {
        0
    }
}
