//! One pass over a token, by a tagged DFA or a Pike VM.

use core::mem;

use super::NO_GROUP;
use crate::Span;
use crate::kernels::{RunKernel, Runs};
use crate::tables::{Classes, GroupDfa, GroupNfa, Instruction, LookClass, Register, Run};

/// The bytes that [`Runs`] reads at once.
const VECTOR: usize = 16;

/// The state of the pass, with `N` registers. Match arms drive it, or a table does.
pub struct GroupWalk<'a, const N: usize> {
    /// The DFA's state, for match arms.
    pub state: usize,
    classes: &'a Classes<&'a [u8]>,
    input: &'a [u8],
    /// The input up to the end of the token.
    text: &'a [u8],
    /// The length of the character that was last looked at.
    length: usize,
    registers: [usize; N],
}

impl<'a, const N: usize> GroupWalk<'a, N> {
    /// At the start of `token`.
    #[inline(always)]
    pub fn new(classes: &'a Classes<&'a [u8]>, input: &'a [u8], token: Span) -> Self {
        let mut registers = [NO_GROUP; N];
        registers[Register::HERE.0] = token.start;
        registers[Register::END.0] = token.end;
        Self { state: 0, classes, input, text: &input[..token.end], length: 0, registers }
    }

    /// The look class of what comes before the token.
    #[inline]
    pub fn before(&self) -> usize {
        self.classes.before(self.input, self.registers[Register::HERE.0]).0 as usize
    }

    /// The look class of what comes after it.
    #[inline]
    pub fn after(&self) -> usize {
        self.classes.look_class(self.classes.at(self.input, self.text.len())).0 as usize
    }

    /// The column of the next character, unless the token is over.
    #[inline(always)]
    pub fn column(&mut self) -> Option<usize> {
        let (column, length) = self.classes.at(self.text, self.registers[Register::HERE.0])?;
        self.length = length;
        Some(column.0)
    }

    /// Passes the bytes of `run`, up to the end of the token.
    #[inline(always)]
    pub fn pass(&mut self, run: &Run<&[u8]>) {
        // With room for a whole vector after the token, a short run takes no branch.
        let visible = &self.input[..self.input.len().min(self.text.len() + VECTOR)];
        let here = &mut self.registers[Register::HERE.0];
        *here = Runs::pass(run, visible, *here).min(self.text.len());
    }

    /// Passes the character that was last looked at.
    #[inline(always)]
    pub fn step(&mut self) {
        self.registers[Register::HERE.0] += self.length;
    }

    /// Copies one register to another.
    #[inline]
    pub fn copy(&mut self, to: usize, from: usize) {
        self.registers[to] = self.registers[from];
    }

    /// The position of a tag, once the pass is over.
    #[inline]
    pub fn result(&self, tag: usize) -> usize {
        self.registers[Register::RESULTS.0 + tag]
    }

    /// Makes the whole pass from a table.
    #[inline(always)]
    pub fn run(&mut self, dfa: &GroupDfa<&[u8]>) {
        let (states, columns) = (dfa.states as usize, self.classes.look_classes.len());
        let mut state = dfa.starts.get(self.before());
        while state < states {
            let column = match self.column() {
                Some(column) => column,
                None => columns + self.after(),
            };
            state = dfa.cells.get(state * (columns + LookClass::COUNT) + column);
            if let Some(program) = state.checked_sub(states) {
                state = dfa.programs.get(program);
                for copy in 1..dfa.programs.get(program + 1) + 1 {
                    let at = program + 2 * copy;
                    self.copy(dfa.programs.get(at), dfa.programs.get(at + 1));
                }
            }
            self.step();
        }
    }

    /// Makes the whole pass as a Pike VM, for at most two results and `NODES` instructions.
    pub fn simulate<const NODES: usize>(&mut self, nfa: &GroupNfa<&[u8]>) {
        // A thread is an instruction and its results so far. Lists have the best thread first.
        let first = (nfa.start as usize, [NO_GROUP; 2]);
        let [threads, moved, stack] = &mut [[first; NODES]; 3];
        let (mut threads, mut moved, mut count) = (threads, moved, 1);
        let mut visited_at = [NO_GROUP; NODES];
        let mut before = self.before();
        while count > 0 {
            let (here, column) = (self.registers[Register::HERE.0], self.column());
            let after = match column {
                Some(column) => self.classes.look_classes[column] as usize,
                None => self.after(),
            };
            for &thread in &threads[..mem::take(&mut count)] {
                let mut depth = 1;
                stack[0] = thread;
                while depth > 0 {
                    depth -= 1;
                    let (node, mut results) = stack[depth];
                    if mem::replace(&mut visited_at[node], here) == here {
                        continue;
                    }
                    let [kind, operand, next] = [0, 1, 2].map(|at| nfa.program.get(3 * node + at));
                    let is_flagged = |index: usize| nfa.flags[operand + index] != 0;
                    match (kind, column) {
                        (Instruction::READ, Some(column)) if is_flagged(column) => {
                            moved[count] = (next, results);
                            count += 1;
                        }
                        (Instruction::SPLIT, _) => {
                            (stack[depth].0, stack[depth + 1]) = (next, (operand, results));
                            depth += 2;
                        }
                        (Instruction::LOOK, _) if is_flagged(before * LookClass::COUNT + after) => {
                            stack[depth].0 = next;
                            depth += 1;
                        }
                        (Instruction::TAG, _) => {
                            results[operand] = here;
                            stack[depth] = (next, results);
                            depth += 1;
                        }
                        (Instruction::ACCEPT, None) => {
                            self.registers[Register::RESULTS.0..][..2].copy_from_slice(&results);
                            return;
                        }
                        _ => {}
                    }
                }
            }
            mem::swap(&mut threads, &mut moved);
            before = after;
            self.step();
        }
    }
}
