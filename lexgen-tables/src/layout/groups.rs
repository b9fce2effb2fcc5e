//! The tagged DFA that finds the groups in a token.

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
