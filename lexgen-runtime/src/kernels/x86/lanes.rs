//! The lanes' kernels in SSSE3.

use core::arch::x86_64::{
    __m128i, _mm_add_epi16, _mm_alignr_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi16,
    _mm_movemask_epi8, _mm_or_si128, _mm_packs_epi16, _mm_packus_epi16, _mm_set1_epi8,
    _mm_shuffle_epi8, _mm_srli_epi16,
};
use core::mem::transmute;

use super::avx512::Avx512;
use crate::kernels::records::Vectors;
use crate::kernels::shuffle::{self, Shuffle, Words};
use crate::kernels::{Counts, Field, Input, MoveTable, Records, Width};

/// The last index of a field at which a vector fits.
const LAST_VECTOR: usize = size_of::<Field>() / 2 - 8;

/// Proof that this processor has SSSE3 and POPCNT.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Ssse3 {
    avx512: Option<Avx512>,
}

/// Unoptimised, a move through this is many times quicker than the intrinsics for it.
#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Unaligned(__m128i);

impl Vectors for Ssse3 {
    #[inline]
    fn detect(width: Width) -> Option<Self> {
        if !has!("ssse3", "popcnt") {
            return None;
        }
        Some(Self { avx512: Avx512::detect().filter(|_| width == Width::Widest) })
    }

    #[inline]
    fn step<const STRIDE: usize>(
        self,
        table: &MoveTable,
        starts: [u8; 2],
        overlap: usize,
        input: &Input,
        moves: &mut Field,
    ) {
        super::step::step::<STRIDE>(table, starts, overlap, input, moves);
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
        match self.avx512 {
            Some(avx512) => avx512.compact(moves, length, identifiers, out),
            // SAFETY: `self` says that the features which the function enables were detected.
            None => unsafe { compact_ssse3(self, moves, length, identifiers, out) },
        }
    }

    #[cfg(test)]
    fn is_wide(self) -> bool {
        self.avx512.is_some()
    }
}

#[target_feature(enable = "ssse3,popcnt")]
fn compact_ssse3(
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
        assert!(at <= LAST_VECTOR);
        // SAFETY: the field has eight words from `at`, and no alignment is needed.
        unsafe { (*((field as *const u16).wrapping_add(at) as *const Unaligned)).0 }
    }

    #[inline(always)]
    fn store(self, field: &mut Field, at: usize, words: __m128i) {
        assert!(at <= LAST_VECTOR);
        let place = (field as *mut u16).wrapping_add(at) as *mut Unaligned;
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
    fn high_bytes(self, words: __m128i) -> __m128i {
        // SAFETY: as for `add`.
        unsafe { _mm_srli_epi16::<8>(words) }
    }

    #[inline(always)]
    fn shift_in(self, earlier: __m128i, words: __m128i) -> __m128i {
        // SAFETY: `self` proves SSSE3.
        unsafe { _mm_alignr_epi8::<14>(words, earlier) }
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
    fn nonzero(self, low: __m128i, high: __m128i) -> [u8; 2] {
        // SAFETY: as for `add`.
        let zeros = unsafe {
            _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_packus_epi16(low, high), self.vector([0; 8])))
        };
        [!zeros as u8, (!zeros >> 8) as u8]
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
