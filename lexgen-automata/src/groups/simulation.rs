//! The NFA as a program for the runtime's Pike VM, which finds one group in linear time.
//!
//! It stands in where the tagged DFA would be large. After `.*`, say, each of n branches that
//! loop may be the preferred one, in any order, and that takes n! states.

use lexgen_tables::Instruction;

use super::nfa::{Node, TaggedNfa};
use crate::alphabet::Alphabet;
use crate::ids::{Id, Interner};
use crate::pattern::LookClass;

pub struct Simulation {
    pub(crate) start: usize,
    /// An [`Instruction`] and its two operands for each node.
    pub(crate) program: Vec<usize>,
    /// The rows of flags that instructions test.
    pub(crate) flags: Vec<u8>,
    pub(super) has_look: bool,
}

impl Simulation {
    /// `bits` has 1 and 2 for the tags that become the results.
    pub(super) fn new(nfa: &TaggedNfa, bits: &[u64], alphabet: &Alphabet) -> Self {
        let (mut rows, mut starts) = (Interner::<usize, Vec<usize>>::default(), Vec::new());
        let mut flags = Vec::new();
        let length = alphabet.len().max(LookClass::ALL.len().pow(2));
        let mut row = |set: Vec<usize>| {
            let index = rows.intern(&set);
            if index == starts.len() {
                starts.push(flags.len());
                flags.resize(flags.len() + length, 0);
                set.iter().for_each(|member| flags[starts[index] + member] = 1);
            }
            starts[index]
        };
        let (mut program, mut added) = (Vec::new(), Vec::new());
        for node in nfa.nodes.iter() {
            program.extend_from_slice(&match node {
                Node::Read(symbols, next) => {
                    let mut set = Vec::new();
                    symbols.iter().for_each(|symbol| set.push(symbol.index()));
                    [Instruction::READ, row(set), next.index()]
                }
                Node::Look(look, next) => {
                    let mut set = Vec::new();
                    for before in LookClass::ALL {
                        for after in LookClass::ALL {
                            if before.satisfies(*look, after) {
                                set.push(before as usize * LookClass::ALL.len() + after as usize);
                            }
                        }
                    }
                    [Instruction::LOOK, row(set), next.index()]
                }
                Node::Tag(tag, next) if bits[*tag] != 0 => {
                    [Instruction::TAG, bits[*tag].ilog2() as usize, next.index()]
                }
                Node::Tag(_, next) => [Instruction::SPLIT, next.index(), next.index()],
                Node::Split(targets) => match &targets[..] {
                    [] => [Instruction::READ, row(Vec::new()), 0],
                    [only] => [Instruction::SPLIT, only.index(), only.index()],
                    [first, middle @ .., last] => {
                        let mut rest = last.index();
                        for target in middle.iter().rev() {
                            added.extend_from_slice(&[Instruction::SPLIT, target.index(), rest]);
                            rest = nfa.nodes.len() + added.len() / 3 - 1;
                        }
                        [Instruction::SPLIT, first.index(), rest]
                    }
                },
                Node::Accept => [Instruction::ACCEPT, 0, 0],
            });
        }
        program.append(&mut added);
        Self { start: nfa.start.index(), program, flags, has_look: nfa.has_look }
    }

    /// How many instructions it has.
    pub fn len(&self) -> usize {
        self.program.len() / 3
    }
}

impl TaggedNfa {
    /// How many instructions its [`Simulation`] would have.
    pub(super) fn instructions(&self) -> usize {
        let mut count = self.nodes.len();
        for node in self.nodes.iter() {
            if let Node::Split(targets) = node {
                count += targets.len().saturating_sub(2);
            }
        }
        count
    }
}
