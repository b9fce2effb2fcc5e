//! Kernels for 64-bit ARM, where every processor has NEON.

#![allow(unsafe_code)]

#[cfg(feature = "lanes")]
mod lanes;

use core::arch::aarch64::{
    uint8x16_t, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8,
    vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

#[cfg(feature = "lanes")]
pub(super) use self::Runs as Vectors;
use super::vector_runs::Stops;
use crate::tables::Run;

/// NEON needs no detecting, so one type serves for runs and for lanes.
#[derive(Clone, Copy)]
pub struct Runs;

impl Stops for Runs {
    const BITS: usize = 4;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stops(run: &Run<&[u8]>, chunk: &[u8; 16]) -> u64 {
        // SAFETY: this module is only compiled with NEON enabled. The load needs no alignment, and
        // reads the 16 bytes of `chunk`.
        let listed = unsafe {
            let (chunk, mut listed) = (vld1q_u8(chunk.as_ptr()), vdupq_n_u8(0));
            for &[first, last] in run.ranges.as_chunks().0 {
                let within = if first == last {
                    vceqq_u8(chunk, vdupq_n_u8(first))
                } else {
                    vcleq_u8(vsubq_u8(chunk, vdupq_n_u8(first)), vdupq_n_u8(last - first))
                };
                listed = vorrq_u8(listed, within);
            }
            mask(listed)
        };
        if run.inverted { listed } else { !listed }
    }
}

/// Four bits of each byte. NEON has no instruction that gathers one.
#[inline(always)]
fn mask(bytes: uint8x16_t) -> u64 {
    // SAFETY: this module is only compiled with NEON enabled.
    unsafe {
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(bytes))))
    }
}
