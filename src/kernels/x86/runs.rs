//! Runs, 16 bytes a step.

use core::arch::x86_64::{
    _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_setzero_si128,
};

use crate::kernels::runs::{Bytewise, RunKernel};
use crate::tables::Run;

/// Passes runs with SSE2.
pub struct Sse2;

impl RunKernel for Sse2 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(run: &Run<&[u8]>, bytes: &[u8], mut at: usize) -> usize {
        if run.ranges.is_empty() || bytes.len() < 16 {
            return Bytewise::pass(run, bytes, at);
        }
        loop {
            // Near the end the load moves back, as a branch there would be hard to predict.
            let from = at.min(bytes.len() - 16);
            let Some(chunk) = bytes[from..].first_chunk() else { return at };
            let stops = stops(run, chunk) >> (at - from);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at = from + 16;
            if at == bytes.len() {
                return at;
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_expected(run: &Run<&[u8]>, bytes: &[u8], mut at: usize) -> usize {
        if at >= bytes.len() || run.members[bytes[at] as usize] == 0 {
            return at;
        }
        while !run.ranges.is_empty() && at + 16 <= bytes.len() {
            let Some(chunk) = bytes[at..].first_chunk() else { break };
            let stops = stops(run, chunk);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += 16;
        }
        Bytewise::pass(run, bytes, at)
    }
}

/// A bit for each byte of `chunk` that is not in `run`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn stops(run: &Run<&[u8]>, chunk: &[u8; 16]) -> u32 {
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
    if run.inverted { listed } else { listed ^ 0xFFFF }
}
