//! The tables that the compiler emits.

use super::Action;
use super::classes::{Classes, Column, Neighbour};
use super::keywords::Keywords;
use crate::lanes::LaneTable;

/// Little-endian numbers in a byte string, which rustc compiles far faster than an array.
#[derive(Clone, Copy, Debug)]
pub enum Numbers {
    /// One byte each.
    U8(&'static [u8]),
    /// Two bytes each.
    U16(&'static [u8]),
    /// Four bytes each.
    U32(&'static [u8]),
}

impl Numbers {
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        match *self {
            Self::U8(bytes) => bytes[index] as usize,
            Self::U16(bytes) => u16::from_le_bytes(bytes.as_chunks().0[index]) as usize,
            Self::U32(bytes) => u32::from_le_bytes(bytes.as_chunks().0[index]) as usize,
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        match *self {
            Self::U8(bytes) => bytes.len(),
            Self::U16(bytes) => bytes.len() / 2,
            Self::U32(bytes) => bytes.len() / 4,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct State(pub(crate) usize);

impl State {
    pub(crate) const DEAD: Self = Self(0);
}

/// A compressed DFA: states share rows, and each lists the few moves in which it differs.
#[derive(Debug)]
pub struct Machine {
    /// For each entry, a state for each kind of character that can come before.
    pub starts: Numbers,
    /// What each state accepts.
    pub labels: Numbers,
    /// Where each state's row starts in `cells`.
    pub rows: Numbers,
    /// The rows, by column.
    pub cells: Numbers,
    /// Where each state's exceptions start, and where the last state's end.
    pub bounds: Numbers,
    /// Pairs of a column and a target.
    pub exceptions: Numbers,
}

impl Machine {
    #[inline(always)]
    pub(crate) fn start(&self, entry: usize, before: Neighbour) -> State {
        State(self.starts.get(entry * Neighbour::COUNT + before.0 as usize))
    }

    #[inline(always)]
    pub(crate) fn label(&self, state: State) -> usize {
        self.labels.get(state.0)
    }

    #[inline(always)]
    pub(crate) fn next(&self, state: State, column: Column) -> State {
        if self.exceptions.len() != 0 {
            for exception in self.bounds.get(state.0)..self.bounds.get(state.0 + 1) {
                if self.exceptions.get(2 * exception) == column.0 {
                    return State(self.exceptions.get(2 * exception + 1));
                }
            }
        }
        State(self.cells.get(self.rows.get(state.0) + column.0))
    }
}

/// One node of the decision tree that labels a state.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Verdict {
    Reject,
    Accept(Action),
    /// Is the next character one of these neighbours, as bits?
    IfNext(usize),
    /// Does this look-ahead match here?
    IfContext(usize),
}

/// Everything about a grammar that is data.
#[derive(Debug)]
pub struct Grammar {
    /// Characters to columns.
    pub classes: Classes,
    /// The minimal DFA, with an entry for each mode. Its labels index `verdicts`.
    pub exact: Machine,
    /// Four numbers a node: its kind, its operand, and the nodes for yes and for no.
    pub verdicts: Numbers,
    /// An entry for each look-ahead. A label holds the neighbours before which it has matched.
    pub contexts: Machine,
    /// The keywords of each mode, which the shortcut leaves out.
    pub keywords: &'static [Keywords],
    /// The first mode's shortcut, as lanes step through it.
    pub lanes: LaneTable,
}

impl Grammar {
    #[inline]
    pub(crate) fn verdict(&self, node: usize) -> Verdict {
        let operand = self.verdicts.get(4 * node + 1);
        match self.verdicts.get(4 * node) {
            0 => Verdict::Reject,
            1 => Verdict::Accept(Action(operand as u32)),
            2 => Verdict::IfNext(operand),
            _ => Verdict::IfContext(operand),
        }
    }

    pub(crate) fn branch(&self, node: usize, answer: bool) -> usize {
        self.verdicts.get(4 * node + if answer { 2 } else { 3 })
    }
}
