//! The automata that find the groups in a token.

use super::{Field, Numbers, Writer};

/// A place for a position in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(pub usize);

impl Register {
    /// Holds the position of the next character.
    pub const HERE: Self = Self(0);
    /// Holds the end of the token.
    pub const END: Self = Self(1);
    /// The first of those that hold the results. The rest come after them.
    pub const RESULTS: Self = Self(2);
}

table! {
    /// A row has a cell for each column, and then for each look class that may follow the token.
    struct GroupDfa {
        /// How many rows there are.
        states: u32,
        /// By the look class before the token.
        starts: Numbers<B>,
        /// Below `states`, the next state. From there on, where an edge starts in `programs`.
        cells: Numbers<B>,
        /// For each edge: the next state, or `states` to stop; how many copies it makes; and for
        /// each of those the [`Register`] to write and the one to read.
        programs: Numbers<B>,
    }
}

/// The kinds of instruction in a [`GroupNfa`]. Each but the last goes on to its second operand.
pub struct Instruction;

impl Instruction {
    /// Takes a character, if its column is flagged in the row that starts at the first operand.
    pub const READ: usize = 0;
    /// Tries the first operand before the second.
    pub const SPLIT: usize = 1;
    /// Requires a flag in that row, by the look class before and then by the one after.
    pub const LOOK: usize = 2;
    /// Notes the position as the result that the first operand numbers.
    pub const TAG: usize = 3;
    /// Matches, at the end of the token.
    pub const ACCEPT: usize = 4;
}

table! {
    /// A program for a Pike VM, for patterns whose [`GroupDfa`] would be large.
    struct GroupNfa {
        /// The first instruction to run.
        start: u32,
        /// For each instruction, its [`Instruction`] and two operands.
        program: Numbers<B>,
        /// The rows of flags.
        flags: B,
    }
}
