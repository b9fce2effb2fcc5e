//! The lanes' kernels in SSSE3.

use core::arch::x86_64::{
    __m128i, _mm_add_epi16, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi16, _mm_movemask_epi8,
    _mm_or_si128, _mm_packs_epi16, _mm_set1_epi8, _mm_shuffle_epi8,
};
use core::mem::transmute;

use crate::kernels::shuffle::{self, Shuffle, Words};
use crate::kernels::records::Vectors;
use crate::kernels::{CAPACITY, Counts, Field, Input, MoveTable, Records, Width};

/// Proof that this processor has SSSE3 and POPCNT.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Ssse3(());

/// Unoptimised, a move through this is many times quicker than the intrinsics for it.
#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Unaligned(__m128i);

impl Vectors for Ssse3 {
    #[inline]
    fn detect(_: Width) -> Option<Self> {
        #[cfg(feature = "std")]
        let found =
            std::is_x86_feature_detected!("ssse3") && std::is_x86_feature_detected!("popcnt");
        #[cfg(not(feature = "std"))]
        let found = cfg!(all(target_feature = "ssse3", target_feature = "popcnt"));
        if found { Some(Self(())) } else { None }
    }

    #[inline]
    fn step<const STRIDE: usize>(
        self,
        table: &MoveTable,
        first: u8,
        guess: u8,
        input: &Input,
        moves: &mut Field,
    ) {
        super::step::step::<STRIDE>(table, first, guess, input, moves);
    }

    #[inline(always)]
    fn find_exit(self, exits: [u8; 3], chunk: &[u8; 16]) -> usize {
        // SAFETY: this module is only compiled with SSE2 enabled, and any 16 bytes are a vector.
        let found = unsafe {
            let chunk = transmute::<[u8; 16], __m128i>(*chunk);
            let a = _mm_cmpeq_epi8(chunk, _mm_set1_epi8(exits[0] as i8));
            let b = _mm_cmpeq_epi8(chunk, _mm_set1_epi8(exits[1] as i8));
            let c = _mm_cmpeq_epi8(chunk, _mm_set1_epi8(exits[2] as i8));
            _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(a, b), c))
        };
        (found | 1 << 16).trailing_zeros() as usize
    }

    #[inline]
    fn compact(self, moves: &Field, length: usize, identifiers: u16, out: &mut Records) -> Counts {
        // SAFETY: `self` is only made where the features that `compact` enables were detected.
        unsafe { compact(self, moves, length, identifiers, out) }
    }
}

#[target_feature(enable = "ssse3,popcnt")]
fn compact(
    cpu: Ssse3,
    moves: &Field,
    length: usize,
    identifiers: u16,
    out: &mut Records,
) -> Counts {
    shuffle::compact(cpu, moves, length, identifiers, out)
}

impl Words for Ssse3 {
    type Vector = __m128i;

    #[inline(always)]
    fn load(self, field: &Field, at: usize) -> __m128i {
        // SAFETY: a field has more than eight words past `CAPACITY`, and no alignment is needed.
        unsafe { (*((field as *const u16).wrapping_add(at % CAPACITY) as *const Unaligned)).0 }
    }

    #[inline(always)]
    fn store(self, field: &mut Field, at: usize, words: __m128i) {
        let place = (field as *mut u16).wrapping_add(at % CAPACITY) as *mut Unaligned;
        // SAFETY: as for `load`.
        unsafe { (*place).0 = words }
    }

    #[inline(always)]
    fn vector(self, words: [u16; 8]) -> __m128i {
        // SAFETY: any 16 bytes are a vector.
        unsafe { transmute(words) }
    }

    #[inline(always)]
    fn add(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: this module is only compiled with SSE2 enabled.
        unsafe { _mm_add_epi16(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: as for `add`.
        unsafe { _mm_and_si128(a, b) }
    }

    #[inline(always)]
    fn greater(self, a: __m128i, b: __m128i) -> u8 {
        // SAFETY: as for `add`.
        unsafe {
            let greater = _mm_cmpgt_epi16(a, b);
            _mm_movemask_epi8(_mm_packs_epi16(greater, greater)) as u8
        }
    }

    #[inline(always)]
    fn shuffle(self, words: __m128i, shuffle: &Shuffle) -> __m128i {
        // SAFETY: `self` proves SSSE3, and any 16 bytes are a vector.
        unsafe { _mm_shuffle_epi8(words, transmute::<[u8; 16], __m128i>(shuffle.0)) }
    }

    #[inline(always)]
    fn count(self, set: u8) -> usize {
        (set as u32).count_ones() as usize
    }
}
