//! Turns the lanes' notes into records, eight at a time.

use core::arch::x86_64::{
    __m128i, _mm_add_epi16, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi16, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_packs_epi16, _mm_set1_epi16, _mm_setr_epi16, _mm_setzero_si128,
    _mm_shuffle_epi8, _mm_storeu_si128, _mm_unpackhi_epi8, _mm_unpacklo_epi8,
};
use core::cell::Cell;

use crate::engine::Action;
use crate::lanes::{BLOCK, CAPACITY, Records};

/// A power of two. A block with more tokens and skips is cut short.
const BOUNDARIES: usize = 4096;

/// For each set of eight words, the shuffle that packs them at the front and clears the rest.
static PACK: [[u8; 16]; 256] = {
    let mut shuffles = [[0x80; 16]; 256];
    let mut set = 0;
    while set < 256 {
        let (mut word, mut packed) = (0, 0);
        while word < 8 {
            if set >> word & 1 != 0 {
                (shuffles[set][packed], shuffles[set][packed + 1]) = (2 * word, 2 * word + 1);
                packed += 2;
            }
            word += 1;
        }
        set += 1;
    }
    shuffles
};

/// Proof that this processor has SSSE3 and POPCNT.
#[derive(Clone, Copy)]
pub(crate) struct Compactor(());

impl Compactor {
    pub(crate) fn detect() -> Option<Self> {
        let found =
            std::is_x86_feature_detected!("ssse3") && std::is_x86_feature_detected!("popcnt");
        found.then_some(Self(()))
    }

    /// Writes a record for each note but the plain skips, and lists in `hosts` those whose action
    /// is within `host_actions`. Returns how many there are of each.
    pub(crate) fn compact(
        self,
        notes: &[u8],
        host_actions: (u16, u16),
        records: &Records,
        hosts: &mut [u16; CAPACITY + 8],
    ) -> (usize, usize) {
        // SAFETY: `self` is only made where the features that `compact` enables were detected.
        unsafe {
            compact(
                notes,
                host_actions,
                records,
                Cell::from_mut(&mut hosts[..]).as_slice_of_cells(),
            )
        }
    }
}

#[target_feature(enable = "ssse3,popcnt")]
fn compact(
    notes: &[u8],
    host_actions: (u16, u16),
    records: &Records,
    hosts: &[Cell<u16>],
) -> (usize, usize) {
    const { assert!(BLOCK.is_multiple_of(16) && BLOCK <= u16::MAX as usize) };
    let (zero, eight) = (_mm_setzero_si128(), _mm_set1_epi16(8));
    let first_eight = _mm_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7);
    let shuffle = |set: u8| load_bytes(&PACK[set as usize]);
    let set_of = |words: __m128i| _mm_movemask_epi8(_mm_packs_epi16(words, zero)) as u8;

    // Boundary `n` ends a token that has `actions[n]` and lies from `edges[n]` to `edges[n + 1]`.
    let edges = [const { Cell::new(0) }; BOUNDARIES + 16];
    let actions = [const { Cell::new(0) }; BOUNDARIES + 16];
    let mut boundaries = 0;
    let mut positions = first_eight;
    for chunk in notes.as_chunks().0 {
        if boundaries >= BOUNDARIES - 16 {
            break;
        }
        let chunk = load_bytes(chunk);
        let [low, high, ..] = (!_mm_movemask_epi8(_mm_cmpeq_epi8(chunk, zero))).to_le_bytes();
        let mut pack = |set: u8, words: __m128i| {
            store(&actions, boundaries, _mm_shuffle_epi8(words, shuffle(set)));
            store(&edges, boundaries + 1, _mm_shuffle_epi8(positions, shuffle(set)));
            boundaries += set.count_ones() as usize;
            positions = _mm_add_epi16(positions, eight);
        };
        pack(low, _mm_unpacklo_epi8(chunk, zero));
        pack(high, _mm_unpackhi_epi8(chunk, zero));
    }

    let skip = _mm_set1_epi16(Action::SKIP.0 as i16);
    let below_hosts = _mm_set1_epi16(host_actions.0 as i16 - 1);
    let above_hosts = _mm_set1_epi16(host_actions.1 as i16 + 1);
    let (mut count, mut host_count) = (0, 0);
    let mut next = 0;
    while next < boundaries.min(BOUNDARIES) && count < CAPACITY - 8 {
        let words = load(&actions, next);
        let kept = set_of(_mm_cmpgt_epi16(words, skip));
        let words = _mm_shuffle_epi8(words, shuffle(kept));
        store(&records.actions, count, words);
        store(&records.starts, count, _mm_shuffle_epi8(load(&edges, next), shuffle(kept)));
        store(&records.ends, count, _mm_shuffle_epi8(load(&edges, next + 1), shuffle(kept)));

        let hosting =
            _mm_and_si128(_mm_cmpgt_epi16(words, below_hosts), _mm_cmpgt_epi16(above_hosts, words));
        let indices = _mm_add_epi16(first_eight, _mm_set1_epi16(count as i16));
        store(hosts, host_count % CAPACITY, _mm_shuffle_epi8(indices, shuffle(set_of(hosting))));
        host_count += set_of(hosting).count_ones() as usize;
        count += kept.count_ones() as usize;
        next += 8;
    }
    (count, host_count)
}

#[inline(always)]
fn load_bytes(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the load needs no alignment, and reads the 16 bytes of the array.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

#[inline(always)]
fn load(words: &[Cell<u16>], at: usize) -> __m128i {
    // SAFETY: the load needs no alignment, and the slice is checked to hold its 16 bytes.
    unsafe { _mm_loadu_si128(words[at..at + 8].as_ptr().cast()) }
}

#[inline(always)]
fn store(words: &[Cell<u16>], at: usize, vector: __m128i) {
    // SAFETY: the store needs no alignment, and the slice is checked to hold its 16 bytes. Cells
    // may be written through a shared reference, and any bits are a `u16`.
    unsafe { _mm_storeu_si128(words[at..at + 8].as_ptr().cast_mut().cast(), vector) }
}
