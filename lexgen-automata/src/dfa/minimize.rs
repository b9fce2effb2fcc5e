//! Hopcroft's minimisation.
//!
//! States start in one block for each label. A splitter is a block that may tell others apart: if
//! on some symbol only a part of a block moves into it, that block is cut in two. When no splitter
//! is left, each block is one state of the result.

use std::hash::Hash;
use std::ops::Range;

use super::walk::{Incoming, leading_to};
use super::{Dfa, StateId};
use crate::alphabet::Symbol;
use crate::ids::{Id, IdVec, Interner, define_id};

define_id!(BlockId);

/// The smallest DFA that gives every word the label that `dfa` gives it.
///
/// States that lead to no accepting one become the dead state. The rest are numbered breadth
/// first, so equal languages give equal automata.
pub fn minimize<L: Clone + Eq + Hash>(dfa: &Dfa<L>) -> Dfa<L> {
    // Numbering the labels leaves one copy of the rest to compile, whatever `L` is.
    let mut labels = Interner::<usize, L>::default();
    let mut numbers = IdVec::default();
    for label in dfa.labels.iter() {
        numbers.push(labels.intern(label));
    }
    let Dfa { starts, labels: numbers, width, targets } = minimize_numbered(&dfa.relabel(numbers));
    let mut minimal = Dfa { starts, labels: IdVec::default(), width, targets };
    for &number in numbers.iter() {
        minimal.labels.push(labels[number].clone());
    }
    minimal
}

/// The label 0 rejects.
fn minimize_numbered(dfa: &Dfa<usize>) -> Dfa<usize> {
    let incoming = dfa.incoming();
    let mut partition = Partition::by_label(dfa, &useful_states(dfa, &incoming));

    // Hopcroft's method may leave one first block out. That is the dead one, with the most moves.
    let mut splitters = Vec::new();
    for block in 1..partition.blocks.len() {
        splitters.push(BlockId::new(block));
    }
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
fn useful_states(dfa: &Dfa<usize>, incoming: &Incoming) -> IdVec<StateId, bool> {
    let (mut accepting, mut rejecting) = (IdVec::default(), 0);
    for &label in dfa.labels.iter() {
        accepting.push(label != 0);
        rejecting += usize::from(label == 0);
    }
    if rejecting == 1 { accepting } else { leading_to(incoming, accepting) }
}

struct Partition {
    /// Each block's states are consecutive, with the marked ones first.
    states: Vec<StateId>,
    /// Where each state is in `states`.
    places: IdVec<StateId, usize>,
    block_of: IdVec<StateId, BlockId>,
    blocks: IdVec<BlockId, Block>,
    /// The blocks that have marked states.
    touched: Vec<BlockId>,
}

struct Block {
    members: Range<usize>,
    /// How many members move into the splitter at hand.
    marked: usize,
}

impl Partition {
    /// The first block holds every state that is not `useful`, the dead one among them.
    fn by_label(dfa: &Dfa<usize>, useful: &IdVec<StateId, bool>) -> Self {
        let mut block_of = IdVec::default();
        let mut members: Vec<Vec<StateId>> = Vec::new();
        for state in dfa.states() {
            let block = if useful[state] { dfa.labels[state] + 1 } else { 0 };
            while members.len() <= block {
                members.push(Vec::new());
            }
            members[block].push(state);
            block_of.push(BlockId::new(block));
        }
        let (mut states, mut blocks) = (Vec::new(), IdVec::default());
        let mut places = IdVec::filled(0, dfa.len());
        for members in &members {
            blocks.push(Block { members: states.len()..states.len() + members.len(), marked: 0 });
            for &state in members {
                places[state] = states.len();
                states.push(state);
            }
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

    /// The automaton with one state for each block.
    fn quotient(&self, dfa: &Dfa<usize>) -> Dfa<usize> {
        let mut minimal = Dfa::new(dfa.width, 0);
        let mut numbers = IdVec::<BlockId, Option<StateId>>::filled(None, self.blocks.len());
        numbers[self.block_of[StateId::DEAD]] = Some(StateId::DEAD);
        let mut representatives = vec![StateId::DEAD];
        let mut number =
            |state: StateId, minimal: &mut Dfa<usize>, representatives: &mut Vec<StateId>| {
                *numbers[self.block_of[state]].get_or_insert_with(|| {
                    representatives.push(state);
                    minimal.add_state(dfa.labels[state])
                })
            };
        for &start in &dfa.starts {
            let start = number(start, &mut minimal, &mut representatives);
            minimal.starts.push(start);
        }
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
