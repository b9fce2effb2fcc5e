//! Compressed DFAs, and the decision trees that label their states.

use super::{Action, Classes, Column, Field, LookClass, Numbers, Writer};

/// A state of a [`PackedDfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub usize);

impl State {
    /// It rejects, and never leaves itself.
    pub const DEAD: Self = Self(0);
}

table! {
    /// A DFA whose states share rows, and each list the few moves in which they differ.
    struct PackedDfa {
        /// For each entry, a state for each look class that can come before.
        starts: Numbers<B>,
        /// What each state accepts.
        labels: Numbers<B>,
        /// Where each state's row starts in `cells`.
        rows: Numbers<B>,
        /// The rows, by column.
        cells: Numbers<B>,
        /// Where each state's exceptions start, and where the last state's end.
        bounds: Numbers<B>,
        /// Pairs of a column and a target.
        exceptions: Numbers<B>,
        /// If there are any, a cell is no target but an index into its state's list of them. Then
        /// the many states of a counted repetition share rows, though their targets differ.
        targets: Numbers<B>,
        /// Where each state's list starts in `targets`.
        target_starts: Numbers<B>,
    }
}

impl PackedDfa<&[u8]> {
    /// Where a search from an entry, such as a mode, starts.
    #[inline(always)]
    pub fn start(&self, entry: usize, before: LookClass) -> State {
        State(self.starts.get(entry * LookClass::COUNT + before.0 as usize))
    }

    /// What `state` accepts.
    #[inline(always)]
    pub fn label(&self, state: State) -> usize {
        self.labels.get(state.0)
    }

    /// The move from `state` on a character of `column`.
    #[inline(never)]
    pub fn next(&self, state: State, column: Column) -> State {
        self.next_inline(state, column)
    }

    /// Like [`Self::next`], but inlined, for the hottest loops.
    #[inline(always)]
    pub fn next_inline(&self, state: State, column: Column) -> State {
        if !self.exceptions.bytes.is_empty() {
            for exception in self.bounds.get(state.0)..self.bounds.get(state.0 + 1) {
                if self.exceptions.get(2 * exception) == column.0 {
                    return State(self.exceptions.get(2 * exception + 1));
                }
            }
        }
        let cell = self.cells.get(self.rows.get(state.0) + column.0);
        if self.targets.bytes.is_empty() {
            return State(cell);
        }
        State(self.targets.get(self.target_starts.get(state.0) + cell))
    }

    /// Passes the characters of one byte on which `state` stays where it is.
    ///
    /// This is several times quicker than stepping, as no load waits for the one before.
    pub fn pass_loop(&self, classes: &Classes<&[u8]>, state: State, bytes: &[u8]) -> usize {
        /// After this many bytes it pays to list those that stay.
        const SHORT: usize = 256;
        let stays = |byte: usize| {
            byte < classes.narrow.count()
                && self.next(state, Column(classes.narrow.get(byte))) == state
        };
        let mut at = 0;
        while at < bytes.len().min(SHORT) && stays(bytes[at] as usize) {
            at += 1;
        }
        if at == SHORT {
            let staying: [bool; 256] = core::array::from_fn(stays);
            while at < bytes.len() && staying[bytes[at] as usize] {
                at += 1;
            }
        }
        at
    }

    /// Whether any character takes `state` to a live one.
    pub fn can_move(&self, classes: &Classes<&[u8]>, state: State) -> bool {
        (0..classes.look_classes.len())
            .any(|column| self.next(state, Column(column)) != State::DEAD)
    }
}

/// One node of the decision tree that labels a state. The node 0 rejects.
#[derive(Clone, Copy, Debug)]
pub enum Verdict {
    /// No rule matches here.
    Reject,
    /// This one does.
    Accept(Action),
    /// Is the next character in these look classes, as bits? Then the nodes for yes and for no.
    IfNext(usize, [usize; 2]),
    /// Does this look-ahead match here? Then the nodes for yes and for no.
    IfContext(usize, [usize; 2]),
}

impl Verdict {
    /// The four numbers that a table holds for it.
    pub fn encode(self) -> [usize; 4] {
        match self {
            Self::Reject => [0; 4],
            Self::Accept(action) => [1, action.0 as usize, 0, 0],
            Self::IfNext(classes, [yes, no]) => [2, classes, yes, no],
            Self::IfContext(context, [yes, no]) => [3, context, yes, no],
        }
    }

    #[inline(always)]
    pub(super) fn decode(field: impl Fn(usize) -> usize) -> Self {
        match field(0) {
            0 => Self::Reject,
            1 => Self::Accept(Action(field(1) as u32)),
            2 => Self::IfNext(field(1), [field(2), field(3)]),
            _ => Self::IfContext(field(1), [field(2), field(3)]),
        }
    }
}

/// The most failed searches that a scanner's memo holds at once. Past that, only time is lost.
pub const MEMO_LIMIT: usize = 1024;
