//! Compaction by AVX-512's `vpcompress`, which packs 64 bytes or 32 words at once.
//!
//! This is assembly because the intrinsics need Rust 1.89. It keeps to `zmm16` and above, which
//! code without AVX cannot see, so it needs no `vzeroupper`.

use core::arch::asm;
use core::mem::{MaybeUninit, offset_of};

use crate::kernels::{CAPACITY, Counts, Field, Records};
use crate::tables::Action;

/// The note of each boundary, and room for a vector after the last.
type Notes = MaybeUninit<[u8; CAPACITY + 64]>;

/// Each byte is its own index.
static INDICES: [u8; 64] = {
    let (mut indices, mut index) = ([0; 64], 0);
    while index < 64 {
        indices[index] = index as u8;
        index += 1;
    }
    indices
};

/// Proof that this processor has AVX-512 F, BW, VBMI and VBMI2, and POPCNT.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

impl Avx512 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        has!("avx512f", "avx512bw", "avx512vbmi", "avx512vbmi2", "popcnt").then_some(Self(()))
    }

    /// See `Vectors::compact`.
    #[inline(never)]
    pub(super) fn compact(
        self,
        moves: &Field,
        length: usize,
        identifiers: u16,
        out: &mut Records,
    ) -> Counts {
        let mut notes = Notes::uninit();
        let boundaries = self.list_boundaries(moves, length, &mut notes, &mut out.boundaries);
        // SAFETY: the count and the notes are those that `list_boundaries` gave.
        unsafe { self.drop_skips(&notes, boundaries, identifiers, out) }
    }

    /// Lists the moves that end a token or a skip, and returns how many there are: at most `CAPACITY`.
    ///
    /// Their notes are followed by 32 zeros, and their offsets come after a first offset of zero.
    #[inline(always)]
    fn list_boundaries(
        self,
        moves: &Field,
        length: usize,
        notes: &mut Notes,
        offsets: &mut Field,
    ) -> usize {
        assert!(length <= CAPACITY);
        offsets[0] = 0;
        let mut count = 0;
        // SAFETY: `self` proves the instructions. Each round reads 64 moves, from a multiple of 64
        // below `CAPACITY`. It writes 64 notes and 64 offsets from `count`, which is no more than the
        // moves before that round. The arrays have room for that, and for the zeros after the last.
        unsafe {
            asm!(
                "vmovdqu8 zmm16, [{indices}]",
                "vpaddb zmm17, zmm16, zmm16", // where the notes are in two vectors of moves
                "vpxord zmm18, zmm18, zmm18", // the offset of this round
                "vpbroadcastw zmm19, {scratch:e}",
                "2:",
                "vmovdqu8 zmm20, [{moves}]",
                "vpermt2b zmm20, zmm17, [{moves} + 64]",
                "vptestmb k1, zmm20, zmm20",
                "vpcompressb zmm20 {{k1}}{{z}}, zmm20",
                "vmovdqu8 [{notes} + {count}], zmm20",
                "vmovdqa64 zmm21, zmm16",
                "vpcompressb zmm21 {{k1}}{{z}}, zmm21",
                "vpmovzxbw zmm20, ymm21",
                "vextracti64x4 ymm21, zmm21, 1",
                "vpmovzxbw zmm21, ymm21",
                "vpaddw zmm20, zmm20, zmm18",
                "vpaddw zmm21, zmm21, zmm18",
                "vmovdqu16 [{offsets} + 2 * {count} + 2], zmm20",
                "vmovdqu16 [{offsets} + 2 * {count} + 66], zmm21",
                "kmovq {scratch}, k1",
                "popcnt {scratch}, {scratch}",
                "add {count}, {scratch}",
                "vpaddw zmm18, zmm18, zmm19",
                "add {moves}, 128",
                "sub {left}, 64",
                "jg 2b",
                "vpxord zmm18, zmm18, zmm18",
                "vmovdqu8 [{notes} + {count}], zmm18",
                indices = in(reg) INDICES.as_ptr(),
                moves = inout(reg) moves.as_ptr() => _,
                left = inout(reg) length => _,
                notes = in(reg) notes.as_mut_ptr(),
                offsets = in(reg) offsets.as_mut_ptr(),
                count = inout(reg) count,
                scratch = inout(reg) 64_usize => _,
                out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _, out("zmm20") _,
                out("zmm21") _, out("k1") _,
                options(nostack),
            );
        }
        count
    }

    /// Makes a record of each boundary that ends no skip. It starts at the boundary before.
    ///
    /// # Safety
    ///
    /// `notes` and `count` must be from one call of [`Self::list_boundaries`].
    #[inline(always)]
    unsafe fn drop_skips(
        self,
        notes: &Notes,
        count: usize,
        identifiers: u16,
        out: &mut Records,
    ) -> Counts {
        let (base, mut records, mut lookups) = (core::ptr::from_mut(out), 0, 0);
        // SAFETY: `self` proves the instructions. Each round reads 32 notes, which were written, and
        // 33 offsets, from a multiple of 32 below `CAPACITY`. It writes 32 words to each field, from an
        // index that is no more than the boundaries before that round.
        unsafe {
            asm!(
                "vpmovzxbw zmm16, [{scratch}]",
                "vpbroadcastw zmm17, {identifiers:e}",
                "mov {scratch:e}, {skip}",
                "vpbroadcastw zmm18, {scratch:e}",
                "mov {scratch:e}, {first_lookup}",
                "vpbroadcastw zmm19, {scratch:e}",
                "2:",
                "vpmovzxbw zmm20, [{notes}]",
                "vmovdqu16 zmm21, [{offsets}]",
                "vmovdqu16 zmm22, [{offsets} + 2]",
                "vpcmpnleuw k1, zmm20, zmm18",
                "vpcompressw zmm20 {{k1}}{{z}}, zmm20",
                "vpcompressw zmm21 {{k1}}{{z}}, zmm21",
                "vpcompressw zmm22 {{k1}}{{z}}, zmm22",
                "vmovdqu16 [{out} + 2 * {records} + {actions}], zmm20",
                "vmovdqu16 [{out} + 2 * {records} + {starts}], zmm21",
                "vmovdqu16 [{out} + 2 * {records} + {ends}], zmm22",
                // The indices of the records that ask for a keyword lookup.
                "vpsubw zmm20, zmm20, zmm19",
                "vpcmpltuw k2, zmm20, zmm17",
                "vpbroadcastw zmm20, {records:e}",
                "vpaddw zmm20, zmm20, zmm16",
                "vpcompressw zmm20 {{k2}}{{z}}, zmm20",
                "vmovdqu16 [{out} + 2 * {lookups} + {lookup_list}], zmm20",
                "kmovd {scratch:e}, k1",
                "popcnt {scratch:e}, {scratch:e}",
                "add {records}, {scratch}",
                "kmovd {scratch:e}, k2",
                "popcnt {scratch:e}, {scratch:e}",
                "add {lookups}, {scratch}",
                "add {notes}, 32",
                "add {offsets}, 64",
                "sub {left}, 32",
                "jg 2b",
                scratch = inout(reg) INDICES.as_ptr() => _,
                identifiers = in(reg) u32::from(identifiers),
                notes = inout(reg) notes.as_ptr() => _,
                left = inout(reg) count => _,
                out = in(reg) base,
                offsets = inout(reg) base.wrapping_byte_add(offset_of!(Records, boundaries)) => _,
                records = inout(reg) records,
                lookups = inout(reg) lookups,
                skip = const Action::SKIP.0,
                first_lookup = const Action::FIRST_LOOKUP.0,
                actions = const offset_of!(Records, actions),
                starts = const offset_of!(Records, starts),
                ends = const offset_of!(Records, ends),
                lookup_list = const offset_of!(Records, lookups),
                out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _, out("zmm20") _,
                out("zmm21") _, out("zmm22") _, out("k1") _, out("k2") _,
                options(nostack),
            );
        }
        Counts { records, lookups, reach: out.boundaries[count] }
    }
}
