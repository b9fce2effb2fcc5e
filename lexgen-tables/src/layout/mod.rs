//! Each table is a struct of numbers and byte strings, generic over the strings' type `B`. The
//! compiler owns its bytes and the runtime borrows them, so the readers are written for `&[u8]`.

#[macro_use]
mod schema;

mod action;
mod classes;
mod closers;
mod conditions;
mod dfa;
mod fast_path;
mod groups;
mod keywords;
mod lanes;
mod numbers;

pub use self::action::Action;
pub use self::classes::{Classes, Column, LookClass, PAGE};
pub use self::closers::{CLOSER_GROUPS, CLOSER_REGISTERS, Closer, CloserPass, OpenerOffset};
pub use self::conditions::Conditions;
pub use self::dfa::{MEMO_LIMIT, PackedDfa, State, Verdict};
pub use self::fast_path::{FastPath, Run};
pub use self::groups::{GroupDfa, GroupNfa, Instruction, Register};
pub use self::keywords::{HEAD, Keywords, Slot, hash_key, hash_word, mix};
pub use self::lanes::{LaneEntry, LaneRow, LaneTable, Move};
pub use self::numbers::Numbers;
pub use self::schema::{Field, Writer};

table! {
    /// The exact automata, which can decide every match.
    struct Tables {
        /// Characters to columns.
        classes: Classes<B>,
        /// The minimal DFA, with an entry for each mode. Its labels index `verdicts`.
        rules: PackedDfa<B>,
        /// The nodes of the decision trees, each as [`Verdict::encode`] gives it.
        verdicts: Numbers<B>,
        /// An entry for each look-ahead. A label holds the look classes before which it has matched.
        contexts: PackedDfa<B>,
    }
}

impl Tables<&[u8]> {
    /// The node of a decision tree that a state's label or another node names.
    #[inline]
    pub fn verdict(&self, node: usize) -> Verdict {
        Verdict::decode(|field| self.verdicts.get(4 * node + field))
    }
}
