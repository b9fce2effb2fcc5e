//! Compaction for any processor that can shuffle 16 bytes: SSSE3, NEON and wasm's simd128.

use crate::kernels::{CAPACITY, Counts, Field, Records};
use crate::tables::Action;

/// How many moves an offset of one byte can tell apart.
const SEGMENT: usize = 256;
const SEGMENTS: usize = CAPACITY / SEGMENT;
/// The most boundaries that a segment has, and the zeros after them.
const SEGMENT_ROOM: usize = SEGMENT + 8;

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
    fn high_bytes(self, words: Self::Vector) -> Self::Vector;
    /// The last word of `earlier`, and then the first seven of `words`.
    fn shift_in(self, earlier: Self::Vector, words: Self::Vector) -> Self::Vector;
    /// A bit for each word of `a` that is greater than that of `b`, as signed numbers.
    fn greater(self, a: Self::Vector, b: Self::Vector) -> u8;
    /// A bit for each word of `low`, and of `high`, that is not zero. None is above 255.
    fn nonzero(self, low: Self::Vector, high: Self::Vector) -> [u8; 2];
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
    assert!(length < CAPACITY);
    let (mut counts, mut segment) = ([0; SEGMENTS], 0);
    while segment * SEGMENT < length {
        let end = if (segment + 1) * SEGMENT < length { (segment + 1) * SEGMENT } else { length };
        counts[segment] = list_boundaries(cpu, moves, segment, end, &mut out.boundaries);
        segment += 1;
    }
    if identifiers == 0 {
        drop_skips::<W, false>(cpu, &counts[..segment], 0, out)
    } else {
        drop_skips::<W, true>(cpu, &counts[..segment], identifiers, out)
    }
}

/// Packs the moves of one segment that end a token or a skip, and returns how many there are.
///
/// Stores are what this loop waits for, so each boundary is one word: its note in the low byte, and
/// its offset within the segment in the high one. Zeros follow the last.
#[inline(always)]
fn list_boundaries<W: Words>(
    cpu: W,
    moves: &Field,
    segment: usize,
    end: usize,
    boundaries: &mut Field,
) -> usize {
    let (eight, low_byte) = (cpu.vector([8 << 8; 8]), cpu.vector([0xFF; 8]));
    let mut offsets = cpu.vector([0, 1 << 8, 2 << 8, 3 << 8, 4 << 8, 5 << 8, 6 << 8, 7 << 8]);
    // The remainders here change nothing, but spare the loads and stores their bounds checks.
    let (mut at, first) = (segment * SEGMENT, segment % SEGMENTS * SEGMENT_ROOM);
    let mut count = 0;
    while at < end {
        let low = cpu.and(cpu.load(moves, at % CAPACITY), low_byte);
        let high = cpu.and(cpu.load(moves, at % CAPACITY + 8), low_byte);
        let noted = cpu.nonzero(low, high);
        count %= SEGMENT;
        macro_rules! pack {
            ($notes:ident, $set:expr) => {
                let packed = cpu.shuffle(cpu.add($notes, offsets), &PACK[$set as usize]);
                cpu.store(boundaries, first + count, packed);
                count += cpu.count($set);
                offsets = cpu.add(offsets, eight);
            };
        }
        pack!(low, noted[0]);
        pack!(high, noted[1]);
        at += 16;
    }
    cpu.store(boundaries, first + count, cpu.vector([0; 8]));
    count
}

/// Makes a record of each boundary that ends no skip. It starts at the boundary before.
#[inline(always)]
fn drop_skips<W: Words, const LOOKS_UP: bool>(
    cpu: W,
    counts: &[usize],
    identifiers: u16,
    out: &mut Records,
) -> Counts {
    let (skip, low_byte) = (cpu.vector([Action::SKIP.0 as u16; 8]), cpu.vector([0xFF; 8]));
    // Moves the first lookup to the lowest signed number, so that one comparison finds them all.
    let to_lowest = cpu.vector([0x8000 - Action::FIRST_LOOKUP.0 as u16; 8]);
    let past_lookups = cpu.vector([0x8000 + identifiers; 8]);
    let first_eight = cpu.vector([0, 1, 2, 3, 4, 5, 6, 7]);
    let (mut segment, mut records, mut lookups, mut reach) = (0, 0, 0, 0);
    while segment < counts.len() {
        let (mut next, base) = (segment * SEGMENT_ROOM, (segment * SEGMENT) as u16);
        let (end, bases) = (next + counts[segment], cpu.vector([base; 8]));
        let mut ends = cpu.vector([reach; 8]);
        if next < end {
            reach = base + (out.boundaries[end - 1] >> 8);
        }
        while next < end && next < SEGMENTS * SEGMENT_ROOM {
            let boundaries = cpu.load(&out.boundaries, next);
            let (earlier, notes) = (ends, cpu.and(boundaries, low_byte));
            ends = cpu.add(cpu.high_bytes(boundaries), bases);
            let kept = cpu.greater(notes, skip);
            let pack = &PACK[kept as usize];
            let actions = cpu.shuffle(notes, pack);
            (records, lookups) = (records % CAPACITY, lookups % CAPACITY);
            cpu.store(&mut out.actions, records, actions);
            cpu.store(&mut out.starts, records, cpu.shuffle(cpu.shift_in(earlier, ends), pack));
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
        segment += 1;
    }
    Counts { records, lookups, reach }
}
