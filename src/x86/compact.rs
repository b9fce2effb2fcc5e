//! Turns the lanes' notes into records, eight at a time.

use core::arch::x86_64::{
    __m128i, _mm_add_epi16, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi16, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_packs_epi16, _mm_set1_epi16, _mm_setr_epi16, _mm_setzero_si128,
    _mm_shuffle_epi8, _mm_storeu_si128, _mm_unpackhi_epi8, _mm_unpacklo_epi8,
};

use crate::engine::Action;
use crate::lanes::{CAPACITY, Field, Records};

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

    /// Writes a record for each note but the plain skips, and lists those whose action is from
    /// [`Action::FIRST_LOOKUP`] up to `lookups_end`.
    ///
    /// Returns how many there are of each. `notes` is taken in whole 16s.
    pub(crate) fn compact(
        self,
        notes: &[u8],
        lookups_end: Option<u32>,
        records: &Records,
    ) -> (usize, usize) {
        // SAFETY: `self` is only made where the features that `compact` enables were detected.
        unsafe {
            match lookups_end {
                Some(end) => compact::<true>(notes, end, records),
                None => compact::<false>(notes, 0, records),
            }
        }
    }
}

#[target_feature(enable = "ssse3,popcnt")]
fn compact<const LOOKS_UP: bool>(
    notes: &[u8],
    lookups_end: u32,
    records: &Records,
) -> (usize, usize) {
    assert!(notes.len() + 16 <= CAPACITY);
    // SAFETY: no index below grows faster than the notes are read, or passes their number by more
    // than one. So the assertion leaves room for eight words, which need no alignment.
    let load = |field: &Field, at: usize| unsafe { _mm_loadu_si128(word(field, at)) };
    // SAFETY: as for `load`. Cells may be written through a shared reference.
    let store =
        |field: &Field, at: usize, words| unsafe { _mm_storeu_si128(word(field, at), words) };

    let Records { starts, ends, actions, .. } = records;
    let (zero, eight) = (_mm_setzero_si128(), _mm_set1_epi16(8));
    let first_eight = _mm_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7);
    let shuffle = |set: usize| load_bytes(&PACK[set & 0xFF]);
    let set_of = |words: __m128i| _mm_movemask_epi8(_mm_packs_epi16(words, zero)) as usize;

    // First with the skips, so that each token ends where the next starts.
    let mut boundaries = 0;
    let mut positions = first_eight;
    starts[0].set(0);
    for chunk in notes.as_chunks().0 {
        let chunk = load_bytes(chunk);
        let noted = (_mm_movemask_epi8(_mm_cmpeq_epi8(chunk, zero)) ^ 0xFFFF) as usize;
        let mut pack = |set: usize, words: __m128i| {
            store(actions, boundaries, _mm_shuffle_epi8(words, shuffle(set)));
            store(starts, boundaries + 1, _mm_shuffle_epi8(positions, shuffle(set)));
            boundaries += set.count_ones() as usize;
            positions = _mm_add_epi16(positions, eight);
        };
        pack(noted & 0xFF, _mm_unpacklo_epi8(chunk, zero));
        pack(noted >> 8, _mm_unpackhi_epi8(chunk, zero));
    }
    store(actions, boundaries, zero);

    let skip = _mm_set1_epi16(Action::SKIP.0 as i16);
    let below_hosts = _mm_set1_epi16(Action::FIRST_LOOKUP.0 as i16 - 1);
    let above_hosts = _mm_set1_epi16(lookups_end as i16);
    let (mut next, mut count, mut host_count) = (0, 0, 0);
    while next < boundaries {
        let (words, firsts, lasts) =
            (load(actions, next), load(starts, next), load(starts, next + 1));
        let kept = set_of(_mm_cmpgt_epi16(words, skip));
        let words = _mm_shuffle_epi8(words, shuffle(kept));
        store(actions, count, words);
        store(starts, count, _mm_shuffle_epi8(firsts, shuffle(kept)));
        store(ends, count, _mm_shuffle_epi8(lasts, shuffle(kept)));

        if LOOKS_UP {
            let hosting = _mm_and_si128(
                _mm_cmpgt_epi16(words, below_hosts),
                _mm_cmpgt_epi16(above_hosts, words),
            );
            let hosting = set_of(hosting);
            let indices = _mm_add_epi16(first_eight, _mm_set1_epi16(count as i16));
            store(&records.hosts, host_count, _mm_shuffle_epi8(indices, shuffle(hosting)));
            host_count += hosting.count_ones() as usize;
        }
        count += kept.count_ones() as usize;
        next += 8;
    }
    (count, host_count)
}

#[inline(always)]
fn word(field: &Field, at: usize) -> *mut __m128i {
    debug_assert!(at + 8 <= field.len());
    field.as_ptr().wrapping_add(at).cast_mut().cast()
}

#[inline(always)]
fn load_bytes(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the load needs no alignment, and reads the 16 bytes of the array.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}
