//! The comparison for runs, in SSE2.

use core::arch::x86_64::{
    _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_setzero_si128,
};

use crate::kernels::vector_runs::{Stops, blocks_without_pair};
use crate::tables::Run;

/// Passes runs with SSE2.
pub struct Sse2;

impl Stops for Sse2 {
    const BITS: usize = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stops(run: &Run<&[u8]>, chunk: &[u8; 16]) -> u64 {
        // SAFETY: this module is only compiled with SSE2 enabled. The load needs no alignment, and
        // reads the 16 bytes of `chunk`.
        let listed = unsafe {
            let chunk = _mm_loadu_si128(chunk.as_ptr().cast());
            let mut listed = _mm_setzero_si128();
            for &[first, last] in run.ranges.as_chunks().0 {
                let within = if first == last {
                    _mm_cmpeq_epi8(chunk, _mm_set1_epi8(first as i8))
                } else {
                    // SSE2 compares signed bytes, so the range is moved to end at the highest.
                    let shift = 0x7F_u8.wrapping_sub(last);
                    let below = first.wrapping_add(shift).wrapping_sub(1);
                    let shifted = _mm_add_epi8(chunk, _mm_set1_epi8(shift as i8));
                    _mm_cmpgt_epi8(shifted, _mm_set1_epi8(below as i8))
                };
                listed = _mm_or_si128(listed, within);
            }
            _mm_movemask_epi8(listed) as u32
        };
        (if run.inverted { listed } else { listed ^ 0xFFFF }) as u64
    }

    #[inline(never)]
    fn blocks_without_pair(pair: [u8; 2], firsts: &[u8], seconds: &[u8]) -> usize {
        #[target_feature(enable = "avx2")]
        fn with_avx2(pair: [u8; 2], firsts: &[u8], seconds: &[u8]) -> usize {
            blocks_without_pair(pair, firsts, seconds)
        }
        if has!("avx2") {
            // SAFETY: the processor has AVX2, and the function's body is safe code.
            return unsafe { with_avx2(pair, firsts, seconds) };
        }
        blocks_without_pair(pair, firsts, seconds)
    }
}
