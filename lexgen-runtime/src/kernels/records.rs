//! What the lanes' kernels read and write.

use core::sync::atomic::AtomicU16;

use super::Width;
use crate::tables::HEAD;

/// Enough independent loads to hide their latency, and few enough to stay in registers.
pub(crate) const LANES: usize = 8;
/// How far each lane runs into the next, which started from a guess.
pub(crate) const OVERLAP: usize = 16;
/// Where guesses take long to come right, it runs further, up to this.
pub(crate) const MOST_OVERLAP: usize = 6 * OVERLAP;
/// A power of two, and more than a block has bytes. An index that is cut to it needs no other check.
pub(crate) const CAPACITY: usize = 2048;
/// The most moves that a compaction reads at once.
pub(crate) const PADDING: usize = 64;

/// A number for each byte or token of a block, with room for vectors to reach past them.
pub(crate) type Field = [u16; CAPACITY + 96];
/// A block's bytes, and whatever follows them.
pub(crate) type Input = [u8; CAPACITY + HEAD];
/// Each `Move`, by state in the high byte and input in the low one.
pub(crate) type MoveTable = [AtomicU16; 1 << 16];

/// The tokens of a block in order, without plain skips. Offsets count from the block's start.
#[repr(C, align(64))]
pub(crate) struct Records {
    pub(crate) starts: Field,
    pub(crate) ends: Field,
    pub(crate) actions: Field,
    /// The indices of the records that need a keyword lookup.
    pub(crate) lookups: Field,
    /// Where a compaction lists the ends of tokens and skips on the way.
    pub(crate) boundaries: Field,
}

/// What a compaction found.
pub(crate) struct Counts {
    pub(crate) records: usize,
    pub(crate) lookups: usize,
    /// Where the last token or skip ends.
    pub(crate) reach: u16,
}

/// One processor's kernels for lanes. A value proves that the processor has their instructions.
pub(super) trait Vectors: Copy {
    /// The widest within `width` that this processor has.
    fn detect(width: Width) -> Option<Self>;

    /// Takes lane `n` from `n * STRIDE` over `STRIDE + overlap` bytes, and writes each move.
    ///
    /// The first lane starts in the first of `starts`, and the others in the second. Where two lanes
    /// overlap, the moves of the earlier one stay.
    fn step<const STRIDE: usize>(
        self,
        table: &MoveTable,
        starts: [u8; 2],
        overlap: usize,
        input: &Input,
        moves: &mut Field,
    ) {
        super::portable::step::<STRIDE>(table, starts, overlap, input, moves);
    }

    /// The index of the first of `exits` in `chunk`, or 16.
    fn find_exit(self, exits: [u8; 3], chunk: &[u8; 16]) -> usize;

    /// Writes a record for each move whose note is above `SKIP`, and lists those whose note is one
    /// of the `identifiers` from `FIRST_LOOKUP` on. `length` is a multiple of 16, and the moves from
    /// there to the next multiple of [`PADDING`] have no note.
    fn compact(self, moves: &Field, length: usize, identifiers: u16, out: &mut Records) -> Counts;

    /// Whether its vectors have more than 16 bytes.
    #[cfg(test)]
    fn is_wide(self) -> bool {
        false
    }
}
