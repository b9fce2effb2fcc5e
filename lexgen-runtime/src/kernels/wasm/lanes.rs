//! The lanes' kernels in simd128.

use core::arch::wasm32::{
    i16x8_bitmask, i16x8_gt, u8x16_bitmask, u8x16_eq, u8x16_narrow_i16x8, u8x16_splat,
    u8x16_swizzle, u16x8, u16x8_add, u16x8_shr, u16x8_shuffle, v128, v128_and, v128_load, v128_or,
    v128_store,
};

use super::{Runs as Simd128, load};
use crate::kernels::records::Vectors;
use crate::kernels::shuffle::{self, Shuffle, Words};
use crate::kernels::{Counts, Field, Records, Width};

impl Vectors for Simd128 {
    #[inline]
    fn detect(_: Width) -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn find_exit(self, exits: [u8; 3], chunk: &[u8; 16]) -> usize {
        let is = |exit| u8x16_eq(load(chunk), u8x16_splat(exit));
        let found = v128_or(v128_or(is(exits[0]), is(exits[1])), is(exits[2]));
        u8x16_bitmask(found).trailing_zeros() as usize
    }

    #[inline(never)]
    fn compact(self, moves: &Field, length: usize, identifiers: u16, out: &mut Records) -> Counts {
        shuffle::compact(self, moves, length, identifiers, out)
    }
}

impl Words for Simd128 {
    type Vector = v128;

    #[inline(always)]
    fn load(self, field: &Field, at: usize) -> v128 {
        // SAFETY: the slice has the eight words, and no alignment is needed.
        unsafe { v128_load(field[at..][..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, field: &mut Field, at: usize, words: v128) {
        // SAFETY: as for `load`.
        unsafe { v128_store(field[at..][..8].as_mut_ptr().cast(), words) }
    }

    #[inline(always)]
    fn vector(self, [a, b, c, d, e, f, g, h]: [u16; 8]) -> v128 {
        u16x8(a, b, c, d, e, f, g, h)
    }

    #[inline(always)]
    fn add(self, a: v128, b: v128) -> v128 {
        u16x8_add(a, b)
    }

    #[inline(always)]
    fn and(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    #[inline(always)]
    fn high_bytes(self, words: v128) -> v128 {
        u16x8_shr(words, 8)
    }

    #[inline(always)]
    fn shift_in(self, earlier: v128, words: v128) -> v128 {
        u16x8_shuffle::<7, 8, 9, 10, 11, 12, 13, 14>(earlier, words)
    }

    #[inline(always)]
    fn greater(self, a: v128, b: v128) -> u8 {
        i16x8_bitmask(i16x8_gt(a, b))
    }

    #[inline(always)]
    fn nonzero(self, low: v128, high: v128) -> [u8; 2] {
        let zeros = u8x16_bitmask(u8x16_eq(u8x16_narrow_i16x8(low, high), u8x16_splat(0)));
        [!zeros as u8, (!zeros >> 8) as u8]
    }

    #[inline(always)]
    fn shuffle(self, words: v128, shuffle: &Shuffle) -> v128 {
        u8x16_swizzle(words, load(&shuffle.0))
    }

    #[inline(always)]
    fn count(self, set: u8) -> usize {
        set.count_ones() as usize
    }
}
