//! The lanes' kernels in safe Rust, for any processor. Words of 64 bits serve as small vectors.

use core::sync::atomic::Ordering::Relaxed;

use super::records::Vectors;
use super::{CAPACITY, Counts, Field, Input, LANES, MOST_OVERLAP, MoveTable, Records, Width};
use crate::tables::Action;

/// The lowest bit of each 16.
const WORDS: u64 = 0x0001_0001_0001_0001;
/// The lowest bit of each byte.
const BYTES: u64 = 0x0101_0101_0101_0101;

/// For each set of eight bits, their indices in order, and how many there are.
pub(super) static MEMBERS: ([[u8; 8]; 256], [u8; 256]) = {
    let (mut members, mut counts) = ([[0; 8]; 256], [0; 256]);
    let mut set = 0_usize;
    while set < 256 {
        let mut rest = set;
        while rest != 0 {
            members[set][counts[set] as usize] = rest.trailing_zeros() as u8;
            counts[set] += 1;
            rest &= rest - 1;
        }
        set += 1;
    }
    (members, counts)
};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Vectors for Portable {
    fn detect(_: Width) -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn find_exit(self, exits: [u8; 3], chunk: &[u8; 16]) -> usize {
        let in_word = |word: u64| {
            // A borrow can mark bytes after the first zero one, but never before it.
            let zeros = |exit: u8| {
                let differing = word ^ (BYTES * exit as u64);
                differing.wrapping_sub(BYTES) & !differing
            };
            (zeros(exits[0]) | zeros(exits[1]) | zeros(exits[2])) & BYTES << 7
        };
        let chunk = u128::from_le_bytes(*chunk);
        let found = in_word(chunk as u64) as u128 | (in_word((chunk >> 64) as u64) as u128) << 64;
        found.trailing_zeros() as usize / 8
    }

    fn compact(self, moves: &Field, length: usize, identifiers: u16, out: &mut Records) -> Counts {
        let boundaries = list_boundaries(&moves[..length], &mut out.boundaries).min(CAPACITY);
        if identifiers == 0 {
            drop_skips::<false>(moves, boundaries, 0, out)
        } else {
            drop_skips::<true>(moves, boundaries, identifiers, out)
        }
    }
}

/// See [`Vectors::step`]. Vectors are no help here, as each move is a load from its own address.
#[inline(never)]
pub(super) fn step<const STRIDE: usize>(
    table: &MoveTable,
    [first, guess]: [u8; 2],
    overlap: usize,
    input: &Input,
    moves: &mut Field,
) {
    let mut lanes = [(guess as u16) << 8; LANES];
    lanes[0] = (first as u16) << 8;
    let mut offset = 0;
    while offset < STRIDE + overlap.min(MOST_OVERLAP) {
        // Written out, as not every target's optimiser unrolls a loop over the lanes. Each takes two
        // steps at a time, as stores to one cache line are quicker in a row.
        macro_rules! step {
            ($($lane:literal)*) => {$(
                let at = $lane * STRIDE + offset;
                let one = table[(lanes[$lane] & 0xFF00 | input[at] as u16) as usize].load(Relaxed);
                let two = table[(one & 0xFF00 | input[at + 1] as u16) as usize].load(Relaxed);
                (moves[at], moves[at + 1], lanes[$lane]) = (one, two, two);
            )*};
        }
        step!(0 1 2 3 4 5 6 7);
        offset += 2;
    }
}

/// Writes the offset of each move that ends a token or a skip, and returns how many there are.
#[inline(never)]
fn list_boundaries(moves: &[u16], offsets: &mut Field) -> usize {
    let (mut count, mut first) = (0, 0);
    for moves in moves.as_chunks::<8>().0 {
        // Adding 255 to a note carries into the next bit unless the note is zero.
        let noted = |at: usize| {
            let word = moves[at] as u64
                | (moves[at + 1] as u64) << 16
                | (moves[at + 2] as u64) << 32
                | (moves[at + 3] as u64) << 48;
            ((word & (0xFF * WORDS)) + 0xFF * WORDS) & WORDS << 8
        };
        // The product gathers the eight bits in its top byte.
        let set = ((noted(0) >> 4 | noted(4)).wrapping_mul(0x0010_0020_0040_0080) >> 56) as usize;
        let slots = &mut offsets[count % CAPACITY..][..8];
        for (slot, member) in slots.iter_mut().zip(&MEMBERS.0[set]) {
            *slot = *member as u16 + first;
        }
        count += MEMBERS.1[set] as usize;
        first += 8;
    }
    count
}

/// Every boundary is written as a record, and the next overwrites it if it was a skip's.
#[inline(never)]
fn drop_skips<const LOOKS_UP: bool>(
    moves: &Field,
    boundaries: usize,
    identifiers: u16,
    out: &mut Records,
) -> Counts {
    let (mut records, mut lookups, mut start) = (0, 0, 0);
    for boundary in 0..boundaries.min(CAPACITY) {
        let end = out.boundaries[boundary];
        let note = moves[end as usize % CAPACITY] & 0xFF;
        let index = records % CAPACITY;
        (out.starts[index], out.ends[index], out.actions[index]) = (start, end, note);
        if LOOKS_UP {
            out.lookups[lookups % CAPACITY] = index as u16;
            lookups += (note.wrapping_sub(Action::FIRST_LOOKUP.0 as u16) < identifiers) as usize;
        }
        records += (note > Action::SKIP.0 as u16) as usize;
        start = end;
    }
    Counts { records, lookups, reach: start }
}
