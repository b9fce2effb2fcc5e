//! Steps eight lanes through a block, and notes before which bytes a token ends.

use core::array;
use core::sync::atomic::{AtomicU16, Ordering::Relaxed};
use std::sync::Once;

use crate::engine::Action;
use crate::engine::classes::Neighbour;

/// Enough independent loads to hide their latency, and few enough to stay in registers.
const LANES: usize = 8;
/// How far each lane runs into the next, which started from a guess.
const OVERLAP: usize = 32;
const LONG_STRIDE: usize = 512;
const SHORT_STRIDE: usize = 64;

pub(crate) const BLOCK: usize = LANES * LONG_STRIDE + OVERLAP;
pub(super) const SHORT_BLOCK: usize = LANES * SHORT_STRIDE + OVERLAP;

/// A move has its target in the high byte, and in the low one the action of the token it ends.
type Moves = [AtomicU16; 1 << 16];

/// The moves by state and byte. It is all zero, and so no part of the binary, until first used.
#[derive(Debug)]
pub struct LaneCache {
    filled: Once,
    moves: Moves,
}

impl LaneCache {
    /// For a `static`.
    pub const fn empty() -> Self {
        Self { filled: Once::new(), moves: [const { AtomicU16::new(0) }; 1 << 16] }
    }
}

/// An automaton that goes straight from the end of one token into the next.
#[derive(Debug)]
pub struct LaneTable {
    cache: &'static LaneCache,
    starts: [u8; Neighbour::COUNT],
    columns: &'static [u8; 256],
    width: usize,
    rows: &'static [u8],
}

impl LaneTable {
    /// `rows` has `width` little-endian moves for each state, by the `columns` of the bytes.
    pub const fn new(
        cache: &'static LaneCache,
        starts: [u8; Neighbour::COUNT],
        columns: &'static [u8; 256],
        width: usize,
        rows: &'static [u8],
    ) -> Self {
        Self { cache, starts, columns, width, rows }
    }

    fn moves(&self) -> &Moves {
        self.cache.filled.call_once(|| {
            let rows = self.rows.as_chunks().0.chunks(self.width);
            for (row, moves) in rows.zip(self.cache.moves.chunks(256)) {
                for (&column, entry) in self.columns.iter().zip(moves) {
                    entry.store(u16::from_le_bytes(row[column as usize]), Relaxed);
                }
            }
        });
        &self.cache.moves
    }

    /// Notes for each byte of a block the action of the token that ends before it, or zero.
    ///
    /// Returns the length of the block, which is zero if too little input is left.
    pub(super) fn step(&self, bytes: &[u8], before: Neighbour, notes: &mut [u8; BLOCK]) -> usize {
        let start = (self.starts[before.0 as usize] as usize) << 8;
        if let Some(block) = bytes.first_chunk() {
            step::<LONG_STRIDE, BLOCK>(self.moves(), start, block, notes)
        } else if let (Some(block), Some(notes)) = (bytes.first_chunk(), notes.first_chunk_mut()) {
            step::<SHORT_STRIDE, SHORT_BLOCK>(self.moves(), start, block, notes)
        } else {
            0
        }
    }
}

#[inline(never)]
fn step<const STRIDE: usize, const LENGTH: usize>(
    moves: &Moves,
    start: usize,
    block: &[u8; LENGTH],
    notes: &mut [u8; LENGTH],
) -> usize {
    let mut states = [start; LANES];
    let mut advance = |states: &mut [usize; LANES], offset: usize| {
        *states = array::from_fn(|lane| {
            let at = lane * STRIDE + offset;
            let entry = moves[states[lane] & 0xFF00 | block[at] as usize].load(Relaxed);
            notes[at] = entry as u8;
            entry as usize
        });
    };
    for offset in 0..OVERLAP {
        advance(&mut states, offset);
    }
    let guessed = states;
    for offset in OVERLAP..STRIDE + OVERLAP {
        advance(&mut states, offset);
    }
    // Where a lane has not fallen in with the one before, the token across the seam is unknown.
    for lane in 1..LANES {
        if states[lane - 1] >> 8 != guessed[lane] >> 8
            && let Some(note) = notes[lane * STRIDE + OVERLAP..].iter_mut().find(|note| **note != 0)
        {
            *note = Action::BAIL.0 as u8;
        }
    }
    LENGTH
}
