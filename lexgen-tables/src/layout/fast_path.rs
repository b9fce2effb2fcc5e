//! The fast path as data, for the table back end. The match back end has it as code.

use super::{Field, Numbers, PackedDfa, State, Writer};

table! {
    /// The bytes on which a state stays where it is, so that vectors can pass many at once.
    struct Run {
        /// By byte, not zero for each of them.
        members: B,
        /// The set as pairs of a first and a last byte. It is empty if there would be too many.
        ranges: B,
        /// Whether `ranges` lists the other bytes instead.
        inverted: bool,
    }
}

table! {
    /// The automaton without its keywords, which never backs up.
    struct FastPath {
        /// Its labels are actions.
        dfa: PackedDfa<B>,
        /// For each state, where its run starts in `runs`, or a number past them.
        run_of: Numbers<B>,
        /// Each as [`Run::pack`] gives it.
        runs: B,
    }
}

impl<'t> Run<&'t [u8]> {
    /// Gives the bytes that [`FastPath::runs`] holds for it.
    pub fn pack(&self, push: &mut dyn FnMut(&[u8])) {
        push(&[self.inverted as u8, self.ranges.len() as u8]);
        push(self.members);
        push(self.ranges);
    }

    /// The run that `packed` starts with, unless it is empty.
    #[inline(always)]
    pub(super) fn unpack(packed: &'t [u8]) -> Option<Self> {
        let (&[inverted, length], rest) = packed.split_first_chunk()?;
        let (members, rest) = rest.split_at(256);
        Some(Run { members, ranges: &rest[..length as usize], inverted: inverted != 0 })
    }
}

impl<'t> FastPath<&'t [u8]> {
    /// The run of `state`, if it has one.
    #[inline(always)]
    pub fn run(&self, state: State) -> Option<Run<&'t [u8]>> {
        Run::unpack(self.runs.get(self.run_of.get(state.0)..)?)
    }
}
