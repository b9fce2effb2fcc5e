//! The lanes' kernels in NEON.

use core::arch::aarch64::{
    uint16x8_t, vaddq_u16, vaddvq_u16, vandq_u16, vceqq_u8, vcgtq_s16, vdupq_n_u8, vextq_u16,
    vld1q_u8, vld1q_u16, vorrq_u8, vqtbl1q_u8, vreinterpretq_s16_u16, vreinterpretq_u8_u16,
    vreinterpretq_u16_u8, vshlq_n_u16, vshrq_n_u16, vst1q_u16, vtstq_u16,
};

use super::{Runs as Neon, mask};
use crate::kernels::portable::MEMBERS;
use crate::kernels::records::Vectors;
use crate::kernels::shuffle::{self, Shuffle, Words};
use crate::kernels::{Counts, Field, Records, Width};

impl Vectors for Neon {
    #[inline]
    fn detect(_: Width) -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn find_exit(self, exits: [u8; 3], chunk: &[u8; 16]) -> usize {
        // SAFETY: this module is only compiled with NEON enabled. The load reads all of `chunk`.
        let found = unsafe {
            let chunk = vld1q_u8(chunk.as_ptr());
            let is = |exit| vceqq_u8(chunk, vdupq_n_u8(exit));
            vorrq_u8(vorrq_u8(is(exits[0]), is(exits[1])), is(exits[2]))
        };
        mask(found).trailing_zeros() as usize / 4
    }

    #[inline(never)]
    fn compact(self, moves: &Field, length: usize, identifiers: u16, out: &mut Records) -> Counts {
        shuffle::compact(self, moves, length, identifiers, out)
    }
}

impl Words for Neon {
    type Vector = uint16x8_t;

    #[inline(always)]
    fn load(self, field: &Field, at: usize) -> uint16x8_t {
        // SAFETY: this module is only compiled with NEON enabled. The slice has the eight words.
        unsafe { vld1q_u16(field[at..][..8].as_ptr()) }
    }

    #[inline(always)]
    fn store(self, field: &mut Field, at: usize, words: uint16x8_t) {
        // SAFETY: as for `load`.
        unsafe { vst1q_u16(field[at..][..8].as_mut_ptr(), words) }
    }

    #[inline(always)]
    fn vector(self, words: [u16; 8]) -> uint16x8_t {
        // SAFETY: as for `load`.
        unsafe { vld1q_u16(words.as_ptr()) }
    }

    #[inline(always)]
    fn add(self, a: uint16x8_t, b: uint16x8_t) -> uint16x8_t {
        // SAFETY: this module is only compiled with NEON enabled.
        unsafe { vaddq_u16(a, b) }
    }

    #[inline(always)]
    fn and(self, a: uint16x8_t, b: uint16x8_t) -> uint16x8_t {
        // SAFETY: as for `add`.
        unsafe { vandq_u16(a, b) }
    }

    #[inline(always)]
    fn high_bytes(self, words: uint16x8_t) -> uint16x8_t {
        // SAFETY: as for `add`.
        unsafe { vshrq_n_u16::<8>(words) }
    }

    #[inline(always)]
    fn shift_in(self, earlier: uint16x8_t, words: uint16x8_t) -> uint16x8_t {
        // SAFETY: as for `add`.
        unsafe { vextq_u16::<7>(earlier, words) }
    }

    #[inline(always)]
    fn greater(self, a: uint16x8_t, b: uint16x8_t) -> u8 {
        let bits = self.vector([1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: as for `add`.
        unsafe {
            let greater = vcgtq_s16(vreinterpretq_s16_u16(a), vreinterpretq_s16_u16(b));
            vaddvq_u16(vandq_u16(greater, bits)) as u8
        }
    }

    /// One trip out of the vector registers serves both sets.
    #[inline(always)]
    fn nonzero(self, low: uint16x8_t, high: uint16x8_t) -> [u8; 2] {
        let low_bits = self.vector([1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: as for `add`.
        let sets = unsafe {
            let low = vandq_u16(vtstq_u16(low, low), low_bits);
            let high = vandq_u16(vtstq_u16(high, high), vshlq_n_u16::<8>(low_bits));
            vaddvq_u16(vaddq_u16(low, high))
        };
        [sets as u8, (sets >> 8) as u8]
    }

    #[inline(always)]
    fn shuffle(self, words: uint16x8_t, shuffle: &Shuffle) -> uint16x8_t {
        // SAFETY: as for `add`. The load reads the 16 bytes of `shuffle`.
        unsafe {
            let shuffle = vld1q_u8(shuffle.0.as_ptr());
            vreinterpretq_u16_u8(vqtbl1q_u8(vreinterpretq_u8_u16(words), shuffle))
        }
    }

    /// Counting bits would take a trip through a vector register.
    #[inline(always)]
    fn count(self, set: u8) -> usize {
        MEMBERS.1[set as usize] as usize % 16
    }
}
