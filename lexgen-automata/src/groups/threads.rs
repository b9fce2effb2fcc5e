//! The subset construction, with subsets in order of preference.
//!
//! A state is the list of *threads* that a Pike VM would hold: the NFA's states after the last
//! character, best first. An edge says which thread each new one descends from, and which tags it
//! has passed since. At the end of the token the best thread that accepts is the match.

use super::nfa::{Node, NodeId, TaggedNfa};
use crate::alphabet::Alphabet;
use crate::ids::{Id, IdVec, Interner};
use crate::limits::{Budget, Exceeded};
use crate::pattern::LookClass;

/// The steps that one cell of the table counts for.
const STEPS_PER_CELL: usize = 8;

pub(super) struct ThreadDfa {
    /// By the look class before the token. A start has one thread.
    pub(super) starts: Vec<usize>,
    pub(super) states: Vec<ThreadState>,
}

pub(super) struct ThreadState {
    pub(super) threads: usize,
    pub(super) edges: Vec<ThreadEdge>,
    /// An index into `edges` for each symbol, and then for each look class that may follow the
    /// token. None where the token could not have matched.
    pub(super) columns: Vec<Option<usize>>,
}

#[derive(PartialEq)]
pub(super) struct ThreadEdge {
    /// None at the end of the token, where the match is the one descendant.
    pub(super) target: Option<usize>,
    /// For each thread of the target. Their parents are in ascending order.
    pub(super) descents: Vec<Descent>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Descent {
    pub(super) parent: usize,
    /// The tags that were passed before the character, as bits.
    pub(super) tags: u64,
}

/// `bits` has the bit for each tag of the NFA, or zero if it is not wanted.
pub(super) fn determinize(
    nfa: &TaggedNfa,
    bits: &[u64],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<ThreadDfa, Exceeded> {
    let marks = IdVec::filled(0, nfa.nodes.len());
    let mut builder = Builder { nfa, bits, alphabet, keys: Interner::default(), marks, round: 0 };
    let mut dfa = ThreadDfa { starts: Vec::new(), states: Vec::new() };
    for before in LookClass::ALL {
        dfa.starts.push(builder.state(vec![nfa.start.index()], before));
    }
    while dfa.states.len() < builder.keys.len() {
        budget.allow_states(builder.keys.len())?;
        dfa.states.push(builder.expand(dfa.states.len(), budget)?);
    }
    Ok(dfa)
}

struct Builder<'a> {
    nfa: &'a TaggedNfa,
    bits: &'a [u64],
    alphabet: &'a Alphabet,
    /// The threads of each state, and last the look class of the character before it.
    keys: Interner<usize, Vec<usize>>,
    /// A node has been visited in the current search if its mark is `round`.
    marks: IdVec<NodeId, usize>,
    round: usize,
}

impl Builder<'_> {
    fn state(&mut self, mut threads: Vec<usize>, before: LookClass) -> usize {
        threads.push(if self.nfa.has_look { before as usize } else { 0 });
        self.keys.intern(&threads)
    }

    fn expand(&mut self, index: usize, budget: &mut Budget) -> Result<ThreadState, Exceeded> {
        let (nfa, alphabet) = (self.nfa, self.alphabet);
        let mut threads = self.keys[index].clone();
        let before = LookClass::ALL[threads.pop().unwrap_or_default()];
        let width = alphabet.len() + LookClass::ALL.len();
        budget.spend(STEPS_PER_CELL * width)?;

        let mut by_column = vec![Vec::new(); width];
        for &after in &LookClass::ALL[..if nfa.has_look { LookClass::ALL.len() } else { 1 }] {
            for (node, descent) in self.closure(&threads, (before, after), budget)? {
                let Node::Read(symbols, next) = &nfa.nodes[node] else {
                    for class in LookClass::ALL {
                        if class == after || !nfa.has_look {
                            by_column[alphabet.len() + class as usize].push((node, descent));
                        }
                    }
                    continue;
                };
                budget.spend(4 * symbols.len())?;
                for &symbol in symbols {
                    if alphabet.look_classes[symbol] == after || !nfa.has_look {
                        by_column[symbol.index()].push((*next, descent));
                    }
                }
            }
        }

        let mut state = ThreadState { threads: threads.len(), edges: Vec::new(), columns: vec![] };
        for (column, reached) in by_column.iter().enumerate() {
            if reached.is_empty() {
                state.columns.push(None);
                continue;
            }
            let edge = self.edge(column, reached);
            let known = state.edges.iter().position(|known| *known == edge);
            state.columns.push(known.or(Some(state.edges.len())));
            if known.is_none() {
                state.edges.push(edge);
            }
        }
        Ok(state)
    }

    fn edge(&mut self, column: usize, reached: &[(NodeId, Descent)]) -> ThreadEdge {
        let (mut threads, mut descents) = (Vec::new(), Vec::new());
        self.round += 1;
        for &(node, descent) in reached {
            if std::mem::replace(&mut self.marks[node], self.round) != self.round {
                threads.push(node.index());
                descents.push(descent);
            }
        }
        let target = self.alphabet.look_classes.get(column).map(|&read| self.state(threads, read));
        ThreadEdge { target, descents }
    }

    /// The nodes that read or accept among those that `threads` reach by ε-edges, best first.
    fn closure(
        &mut self,
        threads: &[usize],
        (before, after): (LookClass, LookClass),
        budget: &mut Budget,
    ) -> Result<Vec<(NodeId, Descent)>, Exceeded> {
        let (mut reached, mut stack) = (Vec::new(), Vec::new());
        self.round += 1;
        for (parent, &thread) in threads.iter().enumerate() {
            stack.push((NodeId::new(thread), Descent { parent, tags: 0 }));
            while let Some((node, descent)) = stack.pop() {
                budget.spend(2)?;
                if std::mem::replace(&mut self.marks[node], self.round) == self.round {
                    continue;
                }
                match self.nfa.nodes[node] {
                    Node::Read(..) | Node::Accept => reached.push((node, descent)),
                    Node::Split(ref targets) => {
                        for &target in targets.iter().rev() {
                            stack.push((target, descent));
                        }
                    }
                    Node::Look(look, next) if before.satisfies(look, after) => {
                        stack.push((next, descent));
                    }
                    Node::Look(..) => {}
                    Node::Tag(tag, next) => {
                        stack.push((next, Descent { parent, tags: descent.tags | self.bits[tag] }));
                    }
                }
            }
        }
        Ok(reached)
    }
}
