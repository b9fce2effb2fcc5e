//! Lays the fast path's states out as nested blocks and loops, as Rust has no `goto`.
//!
//! A state with one way in is written where that way ends. The others are *blocks*, in reverse
//! postorder, so that a `break` reaches each from all before it. A move back is a `continue` if
//! its target encloses it, and otherwise goes through a dispatch loop.

use lexgen_automata::dfa::StateId;
use lexgen_automata::ids::{IdVec, sort_and_dedup};
use lexgen_automata::plan::{FastPath, Step};

/// rustc recurses over nested blocks, on a stack that is not ours to size.
const DEEPEST: usize = 16;
const MOST_NESTED_BLOCKS: usize = 100;

/// How one state's code reaches another's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Jump {
    Inline,
    Continue,
    Break,
    Dispatch,
}

pub(super) struct Layout {
    pub(super) blocks: Vec<StateId>,
    /// The state in whose code each is written, unless it is a block.
    parents: IdVec<StateId, Option<StateId>>,
    ranks: IdVec<StateId, usize>,
}

impl Layout {
    pub(super) fn new(fast_path: &FastPath) -> Self {
        let targets: IdVec<StateId, Vec<StateId>> =
            fast_path.dfa.states().map(|state| targets(fast_path, state)).collect();
        let order = reverse_postorder(&fast_path.dfa.starts, &targets);
        let mut ranks = IdVec::filled(0, targets.len());
        for (rank, &state) in order.iter().enumerate() {
            ranks[state] = rank;
        }
        let mut ways_in = IdVec::<StateId, Vec<StateId>>::filled(Vec::new(), targets.len());
        let mut backward = Vec::new();
        for &state in &order {
            for &target in &targets[state] {
                if ranks[target] > ranks[state] {
                    ways_in[target].push(state);
                } else {
                    backward.push((state, target));
                }
            }
        }
        for &start in &fast_path.dfa.starts {
            ways_in[start].clear();
        }
        let mut layout =
            Self { blocks: Vec::new(), parents: IdVec::filled(None, targets.len()), ranks };
        let mut depths = IdVec::filled(0, targets.len());
        for &state in &order {
            if let [parent] = ways_in[state][..]
                && depths[parent] < DEEPEST
            {
                (layout.parents[state], depths[state]) = (Some(parent), depths[parent] + 1);
            }
        }
        // Making one state a block can take a move out of the loop that enclosed it.
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(state, target) in &backward {
                changed |=
                    !layout.encloses(target, state) && layout.parents[target].take().is_some();
            }
        }
        layout.blocks =
            order.into_iter().filter(|&state| layout.parents[state].is_none()).collect();
        layout
    }

    /// If not, the blocks are the arms of one `match`.
    pub(super) fn nests(&self) -> bool {
        self.blocks.len() <= MOST_NESTED_BLOCKS
    }

    pub(super) fn jump(&self, from: StateId, to: StateId) -> Jump {
        if self.encloses(to, from) {
            Jump::Continue
        } else if self.parents[to] == Some(from) {
            Jump::Inline
        } else if self.ranks[to] > self.ranks[from] && self.nests() {
            Jump::Break
        } else {
            Jump::Dispatch
        }
    }

    fn encloses(&self, outer: StateId, inner: StateId) -> bool {
        std::iter::successors(Some(inner), |&state| self.parents[state]).any(|state| state == outer)
    }
}

/// Without the states that only stop, whose one line is repeated wherever it is needed.
fn targets(fast_path: &FastPath, state: StateId) -> Vec<StateId> {
    let target = |step: &Step| if let Step::Go(target) = *step { Some(target) } else { None };
    let mut targets: Vec<StateId> = fast_path.steps[state].iter().filter_map(target).collect();
    sort_and_dedup(&mut targets);
    targets.retain(|&target| fast_path.only_stop(target).is_none());
    targets
}

fn reverse_postorder(starts: &[StateId], targets: &IdVec<StateId, Vec<StateId>>) -> Vec<StateId> {
    let mut order = Vec::new();
    let mut seen = IdVec::filled(false, targets.len());
    let mut path = Vec::new();
    for &start in starts.iter().rev() {
        if !std::mem::replace(&mut seen[start], true) {
            path.push((start, targets[start].iter()));
        }
        while let Some((state, pending)) = path.last_mut() {
            match pending.find(|&&target| !std::mem::replace(&mut seen[target], true)) {
                Some(&target) => path.push((target, targets[target].iter())),
                None => {
                    order.push(*state);
                    path.pop();
                }
            }
        }
    }
    order.reverse();
    order
}
