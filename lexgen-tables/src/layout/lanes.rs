//! The automata that lanes step through, packed: in full, each would add 128 KB to a binary.

use super::{Action, Field, LookClass, Writer};

/// A step of a lane. The target is the high byte, so that the next byte of input can replace the
/// low one to make the index of the next move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Move(pub u16);

impl Move {
    /// A move to `target` that ends a token with the action `note`, unless that is zero.
    #[inline(always)]
    pub fn new(note: u8, target: u8) -> Self {
        Self((target as u16) << 8 | note as u16)
    }

    /// The action of the token that ends before the byte, or [`Action::NONE`].
    #[inline(always)]
    pub fn note(self) -> Action {
        Action(self.0 as u32 & 0xFF)
    }

    /// The state after the byte.
    #[inline(always)]
    pub fn target(self) -> u8 {
        (self.0 >> 8) as u8
    }
}

table! {
    /// An automaton over bytes that goes straight from the end of one token into the next.
    struct LaneTable {
        /// The modes in which a scanner should choose this table.
        serves: B,
        /// Where lanes can start, each as [`LaneEntry::encode`] gives it.
        entries: B,
        /// For each state, the mode in which its token began.
        modes: B,
        /// The column of each byte.
        columns: B,
        /// For each state, a [`LaneRow`].
        rows: B,
        /// Whether the states are of more than one mode.
        has_modes: bool,
        /// Whether some move asks for a keyword lookup.
        looks_up: bool,
    }
}

/// Where a lane starts.
pub struct LaneEntry {
    /// The current mode.
    pub mode: u8,
    /// The mode under it on the stack, unless this entry serves for any.
    pub below: Option<u8>,
    /// The state, by what comes before.
    pub starts: [u8; LookClass::COUNT],
}

impl LaneEntry {
    /// The bytes that a table holds for it.
    pub fn encode(&self) -> [u8; 3 + LookClass::COUNT] {
        let [a, b, c, d, e, f] = self.starts;
        [self.mode, self.below.is_some() as u8, self.below.unwrap_or(0), a, b, c, d, e, f]
    }
}

/// A state's moves, as those of an earlier state with some changes.
pub struct LaneRow<'t> {
    /// The state to copy.
    pub model: u8,
    /// A note to replace in the copy.
    pub old_note: u8,
    /// What replaces it.
    pub new_note: u8,
    /// The moves that still differ: a column, its note and its target.
    pub exceptions: &'t [[u8; 3]],
}

impl<'t> LaneRow<'t> {
    /// Gives the bytes that a table holds for it.
    pub fn pack(&self, push: &mut dyn FnMut(&[u8])) {
        push(&[self.model, self.old_note, self.new_note]);
        push(&(self.exceptions.len() as u16).to_le_bytes());
        push(self.exceptions.as_flattened());
    }

    /// Takes the first row off `rows`.
    pub fn unpack(rows: &mut &'t [u8]) -> Option<Self> {
        let (&[model, old_note, new_note, low, high], rest) = rows.split_first_chunk()?;
        let (exceptions, rest) = rest.split_at(3 * u16::from_le_bytes([low, high]) as usize);
        *rows = rest;
        Some(Self { model, old_note, new_note, exceptions: exceptions.as_chunks().0 })
    }
}

impl LaneTable<&[u8]> {
    /// The state in which a lane starts, if this table has the mode. Later entries are narrower.
    pub fn start(&self, mode: u8, below: Option<u8>, before: LookClass) -> Option<u8> {
        let mut entries = self.entries.as_chunks::<{ 3 + LookClass::COUNT }>().0.iter();
        let entry = entries.rfind(|it| it[0] == mode && (it[1] == 0 || Some(it[2]) == below))?;
        Some(entry[3 + before.0 as usize])
    }
}
