//! Hopcroft's minimisation.

use std::hash::Hash;
use std::ops::Range;

use super::walk::{Incoming, leading_to};
use super::{Dfa, StateId};
use crate::alphabet::Symbol;
use crate::ids::{Id, IdVec, Interner, define_id};

define_id!(BlockId);

/// The least DFA that gives every word the label that `dfa` gives it.
///
/// States that lead to no accepting one become the dead state. The rest are numbered breadth
/// first, so equal languages give equal automata.
pub fn minimize<L: Clone + Eq + Hash>(dfa: &Dfa<L>) -> Dfa<L> {
    let incoming = dfa.incoming();
    let mut partition = Partition::by_label(dfa, &useful_states(dfa, &incoming));

    // Every block but the dead one is a splitter at first, so moves to the dead state need no list.
    let mut splitters: Vec<BlockId> = partition.blocks.ids().skip(1).collect();
    let mut sources = IdVec::<Symbol, Vec<StateId>>::filled(Vec::new(), dfa.width);
    let mut symbols = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for &state in &partition.states[partition.blocks[splitter].members.clone()] {
            for &(symbol, source) in &incoming[state] {
                let sources = &mut sources[symbol];
                if sources.is_empty() {
                    symbols.push(symbol);
                }
                sources.push(source);
            }
        }
        while let Some(symbol) = symbols.pop() {
            partition.split(&sources[symbol], &mut splitters);
            sources[symbol].clear();
        }
    }
    partition.quotient(dfa)
}

/// Which states lead to an accepting one.
fn useful_states<L: Eq>(dfa: &Dfa<L>, incoming: &Incoming) -> IdVec<StateId, bool> {
    let accepting: IdVec<StateId, bool> =
        dfa.labels.iter().map(|label| *label != dfa.labels[StateId::DEAD]).collect();
    if accepting.iter().skip(1).all(|&accepts| accepts) {
        accepting
    } else {
        leading_to(incoming, accepting)
    }
}

struct Partition {
    /// Each block's states are consecutive, with the marked ones first.
    states: Vec<StateId>,
    places: IdVec<StateId, usize>,
    block_of: IdVec<StateId, BlockId>,
    blocks: IdVec<BlockId, Block>,
    touched: Vec<BlockId>,
}

#[derive(Clone)]
struct Block {
    members: Range<usize>,
    marked: usize,
}

impl Partition {
    /// The first block holds the dead state and all that are as good as dead.
    fn by_label<L: Clone + Eq + Hash>(dfa: &Dfa<L>, useful: &IdVec<StateId, bool>) -> Self {
        let mut labels = Interner::default();
        let block_of: IdVec<StateId, BlockId> = dfa
            .labels
            .entries()
            .map(|(state, label)| labels.intern(&useful[state].then_some(label)))
            .collect();
        let mut members = IdVec::filled(Vec::new(), labels.len());
        for (state, &block) in block_of.entries() {
            members[block].push(state);
        }
        let (mut states, mut blocks) = (Vec::new(), IdVec::default());
        for members in members.iter() {
            blocks.push(Block { members: states.len()..states.len() + members.len(), marked: 0 });
            states.extend_from_slice(members);
        }
        let mut places = IdVec::filled(0, dfa.len());
        for (place, &state) in states.iter().enumerate() {
            places[state] = place;
        }
        Self { states, places, block_of, blocks, touched: Vec::new() }
    }

    /// Splits each block that `chosen` cuts in two. The smaller part is new, and a new splitter.
    fn split(&mut self, chosen: &[StateId], splitters: &mut Vec<BlockId>) {
        let states = self.states.as_mut_slice();
        for &state in chosen {
            let id = self.block_of[state];
            let block = &mut self.blocks[id];
            if block.marked == 0 {
                self.touched.push(id);
            }
            let (from, to) = (self.places[state], block.members.start + block.marked);
            block.marked += 1;
            let displaced = states[to];
            (states[from], states[to]) = (displaced, state);
            (self.places[displaced], self.places[state]) = (from, to);
        }
        while let Some(id) = self.touched.pop() {
            let block = &mut self.blocks[id];
            let Range { start, end } = block.members;
            let cut = start + std::mem::take(&mut block.marked);
            if cut == end {
                continue;
            }
            let (smaller, larger) = if cut - start <= end - cut {
                (start..cut, cut..end)
            } else {
                (cut..end, start..cut)
            };
            block.members = larger;
            let new = self.blocks.push(Block { members: smaller.clone(), marked: 0 });
            for &state in &states[smaller] {
                self.block_of[state] = new;
            }
            splitters.push(new);
        }
    }

    fn quotient<L: Clone>(&self, dfa: &Dfa<L>) -> Dfa<L> {
        let mut minimal = Dfa::new(dfa.width, dfa.labels[StateId::DEAD].clone());
        let mut numbers = IdVec::<BlockId, Option<StateId>>::filled(None, self.blocks.len());
        numbers[self.block_of[StateId::DEAD]] = Some(StateId::DEAD);
        let mut representatives = vec![StateId::DEAD];
        let mut number =
            |state: StateId, minimal: &mut Dfa<L>, representatives: &mut Vec<StateId>| {
                *numbers[self.block_of[state]].get_or_insert_with(|| {
                    representatives.push(state);
                    minimal.add_state(dfa.labels[state].clone())
                })
            };
        minimal.starts = dfa
            .starts
            .iter()
            .map(|&start| number(start, &mut minimal, &mut representatives))
            .collect();
        let mut done = 1;
        while done < representatives.len() {
            for (symbol, target) in dfa.moves(representatives[done]) {
                let target = number(target, &mut minimal, &mut representatives);
                minimal.set_next(StateId::new(done), symbol, target);
            }
            done += 1;
        }
        minimal
    }
}
