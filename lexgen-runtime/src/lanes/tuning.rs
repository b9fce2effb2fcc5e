//! The numbers that say when lanes pay. None of them can change a token.

/// The most bytes in a lane. A block and its records then stay in the first-level cache.
pub(super) const LONG_STRIDE: usize = 240;
/// The bytes in a lane while it is doubtful whether lanes pay.
pub(super) const MIDDLE_STRIDE: usize = 64;
/// How many blocks a grammar is refused before its table is unpacked. Unpacking takes as long as
/// scanning many blocks, which a process with little to scan is spared.
pub(super) const REFUSALS: u32 = 8;
/// In a repair, a state that has stayed this often is taken to be in a long token.
pub(super) const RUN: usize = 6;

/// A scanner that is asked for only a few tokens should not pay for a block.
pub(super) const WARM_UP: usize = 256;
/// An input this short is nearly always scanned to its end, so it needs almost no warm-up.
pub(super) const SHORT_INPUT: usize = 4096;
pub(super) const SHORT_WARM_UP: usize = 8;
/// A scanner that `morph` has made may hand back after a few tokens.
pub(super) const MORPH_WARM_UP: usize = 32;
/// With fewer bytes left than this, the fast path alone is quicker.
pub(super) const FEWEST_BYTES: usize = 160;
/// A clone that tries a few tokens should not pay for a block that is dropped with it.
pub(super) const TRIAL: usize = 96;
/// A token that is this long and still unfinished at a block's end is left to the fast path's runs.
pub(super) const LONG_TOKEN: usize = 64;
/// With fewer tokens than one in this many bytes, the fast path's runs are quicker.
pub(super) const SPARSE: usize = 100;
/// A block is wasted if the fast path had to find more than one token for this many records.
pub(super) const UNRELIABLE: usize = 3;
/// A `morph` there and back, and joining the block again, cost about as much as this many misses.
pub(super) const MISSES_PER_MORPH: u16 = 2;
/// This many repaired moves cost about as much as one token found by the fast path.
pub(super) const REPAIRS_PER_MISS: usize = 12;
/// If more than one token in this many changes the mode, branchless mode changes are faster.
pub(super) const OFTEN: usize = 12;
/// For how many blocks the mode is then taken to go on changing that often.
pub(super) const MODAL_BLOCKS: u8 = 15;
/// After a wasted block lanes rest for this many bytes, doubled with each further one.
pub(super) const FIRST_REST: usize = 256;
pub(super) const MOST_DOUBLINGS: u8 = 10;
/// How many tokens a scanner that may soon be dropped must find by itself before it gets a block.
pub(super) const PATIENCE: u8 = 4;

/// How many misses it counts as when a callback bumps over this many records. A short jump is free,
/// and a block is wasted if four fifths of it are jumped over.
pub(super) const fn misses_for_jumping(records: usize) -> u16 {
    (records / 7 * UNRELIABLE) as u16
}
