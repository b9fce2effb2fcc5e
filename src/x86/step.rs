//! Steps eight lanes through a table, in three instructions a byte.
//!
//! This is assembly because the compiler makes six of it: it does not see that a byte of input can
//! be loaded straight into the low end of a lane's last move.

use core::arch::asm;
use core::arch::x86_64::{
    _mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8,
};
use core::ops::Range;
use core::sync::atomic::AtomicU16;

/// Enough independent loads to hide their latency, and few enough to stay in registers.
pub(crate) const LANES: usize = 8;

/// By state in the high byte and input in the low one. A move has its target in the high byte,
/// and in the low one the action of the token that it ends.
pub(crate) type Moves = [AtomicU16; 1 << 16];

/// Takes each lane over the bytes at `offsets` from its start, and notes each move's action.
///
/// Lane `n` starts at `n * STRIDE`. Returns the last move of each.
#[inline(always)]
pub(crate) fn step<const STRIDE: usize>(
    moves: &Moves,
    lanes: [u16; LANES],
    offsets: Range<usize>,
    block: &[u8],
    notes: &mut [u8],
) -> [u16; LANES] {
    let reach = (LANES - 1) * STRIDE + offsets.end;
    assert!(
        !offsets.is_empty()
            && offsets.len().is_multiple_of(2)
            && reach <= block.len()
            && reach <= notes.len()
    );
    let mut lanes = lanes.map(usize::from);
    // SAFETY: `at` goes in pairs from `-offsets.len()` up to 0, so that lane `n` reads `block` and
    // writes `notes` at `n * STRIDE + offsets` only, which the assertion keeps within both. A lane
    // always holds a zero-extended 16-bit number, and `moves` has an entry for each. Plain loads are
    // relaxed atomic ones on x86-64, and a prefetch may name any address.
    unsafe {
        asm!(
            "2:",
            ".irp second, 0, 1",
            "mov {0:l}, [{block} + {at} + \\second]",
            "mov {1:l}, [{block} + {at} + \\second + {stride}]",
            "mov {2:l}, [{block} + {at} + \\second + 2 * {stride}]",
            "mov {3:l}, [{block} + {at} + \\second + 3 * {stride}]",
            "mov {4:l}, [{block} + {at} + \\second + 4 * {stride}]",
            "mov {5:l}, [{block} + {at} + \\second + 5 * {stride}]",
            "mov {6:l}, [{block} + {at} + \\second + 6 * {stride}]",
            "mov {7:l}, [{block} + {at} + \\second + 7 * {stride}]",
            "movzx {0:e}, word ptr [{moves} + 2 * {0}]",
            "movzx {1:e}, word ptr [{moves} + 2 * {1}]",
            "movzx {2:e}, word ptr [{moves} + 2 * {2}]",
            "movzx {3:e}, word ptr [{moves} + 2 * {3}]",
            "movzx {4:e}, word ptr [{moves} + 2 * {4}]",
            "movzx {5:e}, word ptr [{moves} + 2 * {5}]",
            "movzx {6:e}, word ptr [{moves} + 2 * {6}]",
            "movzx {7:e}, word ptr [{moves} + 2 * {7}]",
            "mov [{notes} + {at} + \\second], {0:l}",
            "mov [{notes} + {at} + \\second + {stride}], {1:l}",
            "mov [{notes} + {at} + \\second + 2 * {stride}], {2:l}",
            "mov [{notes} + {at} + \\second + 3 * {stride}], {3:l}",
            "mov [{notes} + {at} + \\second + 4 * {stride}], {4:l}",
            "mov [{notes} + {at} + \\second + 5 * {stride}], {5:l}",
            "mov [{notes} + {at} + \\second + 6 * {stride}], {6:l}",
            "mov [{notes} + {at} + \\second + 7 * {stride}], {7:l}",
            ".endr",
            // Eight short streams defeat the processor's own prefetching of the blocks to come.
            "prefetcht0 [{block} + 8 * {at} + 24 * {stride}]",
            "add {at}, 2",
            "jnz 2b",
            inout(reg) lanes[0],
            inout(reg) lanes[1],
            inout(reg) lanes[2],
            inout(reg) lanes[3],
            inout(reg) lanes[4],
            inout(reg) lanes[5],
            inout(reg) lanes[6],
            inout(reg) lanes[7],
            at = inout(reg) offsets.len().wrapping_neg() => _,
            block = in(reg) block.as_ptr().wrapping_add(offsets.end),
            notes = in(reg) notes.as_mut_ptr().wrapping_add(offsets.end),
            moves = in(reg) moves.as_ptr(),
            stride = const STRIDE,
            options(nostack),
        );
    }
    lanes.map(|lane| lane as u16)
}

/// Passes `bytes` up to one of `exits`, or to within 16 of the end, and clears their notes.
///
/// Returns how many it passed.
#[inline(always)]
pub(crate) fn clear_until(exits: [u8; 3], bytes: &[u8], notes: &mut [u8]) -> usize {
    let mut passed = 0;
    for (chunk, notes) in bytes.as_chunks::<16>().0.iter().zip(notes.as_chunks_mut::<16>().0) {
        // SAFETY: this module is only compiled with SSE2 enabled. The load needs no alignment, and
        // reads the 16 bytes of `chunk`.
        let found = unsafe {
            let chunk = _mm_loadu_si128(chunk.as_ptr().cast());
            let [a, b, c] = exits.map(|exit| _mm_cmpeq_epi8(chunk, _mm_set1_epi8(exit as i8)));
            _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(a, b), c))
        };
        if found != 0 {
            let count = found.trailing_zeros();
            *notes = (u128::from_le_bytes(*notes) & u128::MAX << (8 * count)).to_le_bytes();
            return passed + count as usize;
        }
        *notes = [0; 16];
        passed += 16;
    }
    passed
}
