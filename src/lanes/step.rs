//! Steps eight lanes through a block, and notes before which bytes a token ends.

use core::mem;
use core::sync::atomic::Ordering::Relaxed;

use super::{LaneCache, Records};
use crate::engine::classes::Neighbour;
use crate::x86::{self, LANES};

/// How far each lane runs into the next, which started from a guess.
const OVERLAP: usize = 16;
/// Short enough for a block and its records to stay in the first-level cache.
const LONG_STRIDE: usize = 248;
const SHORT_STRIDE: usize = 64;

pub(super) const BLOCK: usize = LANES * LONG_STRIDE + OVERLAP;
pub(super) const SHORT_BLOCK: usize = LANES * SHORT_STRIDE + OVERLAP;

/// A grammar's own copy of [`Records::look_up`].
type LookUp = fn(&Records, usize, &[u8]);

/// An automaton that goes straight from the end of one token into the next.
#[derive(Debug)]
pub struct LaneTable {
    cache: &'static LaneCache,
    starts: [u8; Neighbour::COUNT],
    columns: &'static [u8; 256],
    rows: &'static [u8],
    /// None if the moves follow every keyword to its end.
    pub(super) look_up: Option<LookUp>,
}

impl LaneTable {
    /// See [`LaneCache`] for the form of `columns` and `rows`.
    pub const fn new(
        cache: &'static LaneCache,
        starts: [u8; Neighbour::COUNT],
        columns: &'static [u8; 256],
        rows: &'static [u8],
        look_up: Option<LookUp>,
    ) -> Self {
        Self { cache, starts, columns, rows, look_up }
    }

    /// Notes for each byte of a block the action of the token that ends before it, or zero.
    pub(super) fn step(&self, bytes: &[u8], before: Neighbour, notes: &mut [u8; BLOCK]) -> Stepped {
        let start = (self.starts[before.0 as usize] as u16) << 8;
        let cache = || self.cache.filled(self.columns, self.rows);
        match bytes.len() {
            BLOCK.. => step::<LONG_STRIDE>(cache(), start, bytes, notes),
            SHORT_BLOCK.. => step::<SHORT_STRIDE>(cache(), start, bytes, notes),
            _ => Stepped { length: 0, repairs: 0 },
        }
    }
}

pub(super) struct Stepped {
    /// Of the block. It is zero if too little input is left.
    pub(super) length: usize,
    /// How many moves to another state had to be made again, one after the other.
    pub(super) repairs: usize,
}

fn step<const STRIDE: usize>(
    cache: &LaneCache,
    start: u16,
    bytes: &[u8],
    notes: &mut [u8],
) -> Stepped {
    let notes = &mut notes[..LANES * STRIDE + OVERLAP];
    let guessed = x86::step::<STRIDE>(&cache.moves, [start; LANES], 0..OVERLAP, bytes, notes);
    let reached =
        x86::step::<STRIDE>(&cache.moves, guessed, OVERLAP..STRIDE + OVERLAP, bytes, notes);
    let (mut last, mut repairs) = (reached[0], 0);
    for lane in 1..LANES {
        let own = lane * STRIDE + OVERLAP..(lane + 1) * STRIDE + OVERLAP;
        let guessed_well = last >> 8 == guessed[lane] >> 8;
        let repaired = if guessed_well {
            None
        } else {
            repair(cache, last, &bytes[own.clone()], &mut notes[own], &mut repairs)
        };
        last = repaired.unwrap_or(reached[lane]);
    }
    Stepped { length: notes.len(), repairs }
}

/// Steps again over a lane that started from a wrong guess, as it does inside a comment or string.
///
/// Stops where both runs end a token, as the lane starts afresh there. If they never do, returns
/// the last move.
fn repair(
    cache: &LaneCache,
    mut last: u16,
    bytes: &[u8],
    notes: &mut [u8],
    repairs: &mut usize,
) -> Option<u16> {
    let mut at = 0;
    loop {
        let stay = last & 0xFF00;
        if let Some(exits) = cache.exits(stay as usize >> 8) {
            at += x86::clear_until(exits, &bytes[at..], &mut notes[at..]);
        }
        // While the state stays, no load waits for the one before.
        let guessed = loop {
            let Some(&byte) = bytes.get(at) else { return Some(stay) };
            last = cache.moves[(stay | byte as u16) as usize].load(Relaxed);
            let guessed = mem::replace(&mut notes[at], last as u8);
            at += 1;
            if last != stay {
                break guessed;
            }
        };
        *repairs += 1;
        if guessed != 0 && last as u8 != 0 {
            return None;
        }
    }
}
