//! Steps eight lanes through a table, in three instructions a byte.
//!
//! This is assembly because the compiler makes five of it: it does not see that a byte of input can
//! be loaded straight into the low end of a lane's last move.

use core::arch::asm;

use crate::kernels::{CAPACITY, Field, Input, LANES, MoveTable, OVERLAP};

/// See `Vectors::step`.
#[inline(never)]
pub(super) fn step<const STRIDE: usize>(
    table: &MoveTable,
    first: u8,
    guess: u8,
    input: &Input,
    moves: &mut Field,
) {
    const { assert!(STRIDE.is_multiple_of(2) && LANES * STRIDE + OVERLAP <= CAPACITY) };
    let (steps, guess) = (STRIDE + OVERLAP, (guess as usize) << 8);
    // SAFETY: `at` goes in pairs from `-steps` up to 0, so that lane `n` reads `input` and writes
    // `moves` at `n * STRIDE + (0..steps)` only, which the assertion keeps within both. A lane
    // always holds a zero-extended 16-bit number, and `table` has an entry for each. Plain loads are
    // relaxed atomic ones on x86-64, and a prefetch may name any address.
    unsafe {
        asm!(
            "2:",
            ".irp second, 0, 1",
            "mov {0:l}, [{input} + {at} + \\second + 0 * {stride}]",
            "mov {1:l}, [{input} + {at} + \\second + 1 * {stride}]",
            "mov {2:l}, [{input} + {at} + \\second + 2 * {stride}]",
            "mov {3:l}, [{input} + {at} + \\second + 3 * {stride}]",
            "mov {4:l}, [{input} + {at} + \\second + 4 * {stride}]",
            "mov {5:l}, [{input} + {at} + \\second + 5 * {stride}]",
            "mov {6:l}, [{input} + {at} + \\second + 6 * {stride}]",
            "mov {7:l}, [{input} + {at} + \\second + 7 * {stride}]",
            "movzx {0:e}, word ptr [{table} + 2 * {0}]",
            "movzx {1:e}, word ptr [{table} + 2 * {1}]",
            "movzx {2:e}, word ptr [{table} + 2 * {2}]",
            "movzx {3:e}, word ptr [{table} + 2 * {3}]",
            "movzx {4:e}, word ptr [{table} + 2 * {4}]",
            "movzx {5:e}, word ptr [{table} + 2 * {5}]",
            "movzx {6:e}, word ptr [{table} + 2 * {6}]",
            "movzx {7:e}, word ptr [{table} + 2 * {7}]",
            "mov [{moves} + 2 * {at} + 2 * \\second + 0 * {stride}], {0:x}",
            "mov [{moves} + 2 * {at} + 2 * \\second + 2 * {stride}], {1:x}",
            "mov [{moves} + 2 * {at} + 2 * \\second + 4 * {stride}], {2:x}",
            "mov [{moves} + 2 * {at} + 2 * \\second + 6 * {stride}], {3:x}",
            "mov [{moves} + 2 * {at} + 2 * \\second + 8 * {stride}], {4:x}",
            "mov [{moves} + 2 * {at} + 2 * \\second + 10 * {stride}], {5:x}",
            "mov [{moves} + 2 * {at} + 2 * \\second + 12 * {stride}], {6:x}",
            "mov [{moves} + 2 * {at} + 2 * \\second + 14 * {stride}], {7:x}",
            ".endr",
            // Eight short streams defeat the processor's own prefetching of the blocks to come.
            "prefetcht0 [{input} + 8 * {at} + 24 * {stride}]",
            "add {at}, 2",
            "jnz 2b",
            inout(reg) (first as usize) << 8 => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            at = inout(reg) steps.wrapping_neg() => _,
            input = in(reg) input.as_ptr().wrapping_add(steps),
            moves = in(reg) moves.as_mut_ptr().wrapping_add(steps),
            table = in(reg) table.as_ptr(),
            stride = const STRIDE,
            options(nostack),
        );
    }
}
