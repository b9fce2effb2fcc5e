//! Kernels for WebAssembly with the feature `simd128`.

#![allow(unsafe_code)]

#[cfg(feature = "lanes")]
mod lanes;

use core::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_splat, u8x16_sub, v128, v128_load, v128_or,
};

#[cfg(feature = "lanes")]
pub(super) use self::Runs as Vectors;
use super::vector_runs::Stops;
use crate::tables::Run;

/// A module that uses simd128 does not load without it, so one type serves for runs and for lanes.
#[derive(Clone, Copy)]
pub struct Runs;

impl Stops for Runs {
    const BITS: usize = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stops(run: &Run<&[u8]>, chunk: &[u8; 16]) -> u64 {
        let (chunk, mut listed) = (load(chunk), u8x16_splat(0));
        for &[first, last] in run.ranges.as_chunks().0 {
            let within = if first == last {
                u8x16_eq(chunk, u8x16_splat(first))
            } else {
                u8x16_le(u8x16_sub(chunk, u8x16_splat(first)), u8x16_splat(last - first))
            };
            listed = v128_or(listed, within);
        }
        let listed = u8x16_bitmask(listed);
        (if run.inverted { listed } else { !listed }) as u64
    }
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> v128 {
    // SAFETY: the load needs no alignment, and reads the 16 bytes of the array.
    unsafe { v128_load(bytes.as_ptr().cast()) }
}
