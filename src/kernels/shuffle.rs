//! Compaction for any processor that can shuffle 16 bytes: SSSE3, NEON and wasm's simd128.

use crate::kernels::{CAPACITY, Counts, Field, Records};
use crate::tables::Action;

/// Keeps each shuffle within a cache line.
#[repr(align(16))]
pub(super) struct Shuffle(pub(super) [u8; 16]);

/// For each set of eight words, the shuffle that packs them at the front and clears the rest.
pub(super) static PACK: [Shuffle; 256] = {
    let mut shuffles = [const { Shuffle([0x80; 16]) }; 256];
    let mut set = 0_usize;
    while set < 256 {
        let (mut rest, mut packed) = (set, 0);
        while rest != 0 {
            let word = rest.trailing_zeros() as u8;
            (shuffles[set].0[packed], shuffles[set].0[packed + 1]) = (2 * word, 2 * word + 1);
            (rest, packed) = (rest & (rest - 1), packed + 2);
        }
        set += 1;
    }
    shuffles
};

/// Operations on vectors of eight 16-bit words. A value proves that the processor has them.
pub(super) trait Words: Copy {
    type Vector: Copy;

    /// The words from `at`.
    fn load(self, field: &Field, at: usize) -> Self::Vector;
    /// Writes them there.
    fn store(self, field: &mut Field, at: usize, words: Self::Vector);
    fn vector(self, words: [u16; 8]) -> Self::Vector;
    /// Wraps around.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// A bit for each word of `a` that is greater than that of `b`, as signed numbers.
    fn greater(self, a: Self::Vector, b: Self::Vector) -> u8;
    /// A bit for each word of `low`, and of `high`, that is not zero. None is above 255.
    #[inline(always)]
    fn nonzero(self, low: Self::Vector, high: Self::Vector) -> [u8; 2] {
        let zero = self.vector([0; 8]);
        [self.greater(low, zero), self.greater(high, zero)]
    }
    fn shuffle(self, words: Self::Vector, shuffle: &Shuffle) -> Self::Vector;
    fn count(self, set: u8) -> usize;
}

/// See `Vectors::compact`.
#[inline(always)]
pub(super) fn compact<W: Words>(
    cpu: W,
    moves: &Field,
    length: usize,
    identifiers: u16,
    out: &mut Records,
) -> Counts {
    let boundaries = list_boundaries(cpu, moves, length, out);
    if identifiers == 0 {
        drop_skips::<W, false>(cpu, boundaries, 0, out)
    } else {
        drop_skips::<W, true>(cpu, boundaries, identifiers, out)
    }
}

/// Writes a record for each token and skip, so that each ends where the next starts.
#[inline(always)]
fn list_boundaries<W: Words>(cpu: W, moves: &Field, length: usize, out: &mut Records) -> usize {
    let (eight, low_byte) = (cpu.vector([8; 8]), cpu.vector([0xFF; 8]));
    let mut offsets = cpu.vector([0, 1, 2, 3, 4, 5, 6, 7]);
    let (mut at, mut count) = (0, 0);
    assert!(length < CAPACITY);
    while at < length {
        let low = cpu.and(cpu.load(moves, at), low_byte);
        let high = cpu.and(cpu.load(moves, at + 8), low_byte);
        let noted = cpu.nonzero(low, high);
        // This changes nothing, but spares the stores their bounds checks.
        count %= CAPACITY;
        macro_rules! pack {
            ($notes:ident, $set:expr) => {
                let pack = &PACK[$set as usize];
                cpu.store(&mut out.actions, count, cpu.shuffle($notes, pack));
                cpu.store(&mut out.starts, count + 1, cpu.shuffle(offsets, pack));
                count += cpu.count($set);
                offsets = cpu.add(offsets, eight);
            };
        }
        pack!(low, noted[0]);
        pack!(high, noted[1]);
        at += 16;
    }
    count % CAPACITY
}

/// Packs the records that are no skips at the front, and gives them their ends.
#[inline(always)]
fn drop_skips<W: Words, const LOOKS_UP: bool>(
    cpu: W,
    boundaries: usize,
    identifiers: u16,
    out: &mut Records,
) -> Counts {
    out.starts[0] = 0;
    cpu.store(&mut out.actions, boundaries, cpu.vector([0; 8]));
    let reach = out.starts[boundaries];
    let skip = cpu.vector([Action::SKIP.0 as u16; 8]);
    // Moves the first lookup to the lowest signed number, so that one comparison finds them all.
    let to_lowest = cpu.vector([0x8000 - Action::FIRST_LOOKUP.0 as u16; 8]);
    let past_lookups = cpu.vector([0x8000 + identifiers; 8]);
    let first_eight = cpu.vector([0, 1, 2, 3, 4, 5, 6, 7]);
    let (mut next, mut records, mut lookups) = (0, 0, 0);
    while next < boundaries {
        (records, lookups) = (records % CAPACITY, lookups % CAPACITY);
        let (starts, ends) = (cpu.load(&out.starts, next), cpu.load(&out.starts, next + 1));
        let actions = cpu.load(&out.actions, next);
        let kept = cpu.greater(actions, skip);
        let pack = &PACK[kept as usize];
        let actions = cpu.shuffle(actions, pack);
        cpu.store(&mut out.actions, records, actions);
        cpu.store(&mut out.starts, records, cpu.shuffle(starts, pack));
        cpu.store(&mut out.ends, records, cpu.shuffle(ends, pack));
        if LOOKS_UP {
            let wanted = cpu.greater(past_lookups, cpu.add(actions, to_lowest));
            let indices = cpu.add(first_eight, cpu.vector([records as u16; 8]));
            cpu.store(&mut out.lookups, lookups, cpu.shuffle(indices, &PACK[wanted as usize]));
            lookups += cpu.count(wanted);
        }
        records += cpu.count(kept);
        next += 8;
    }
    Counts { records, lookups, reach }
}
