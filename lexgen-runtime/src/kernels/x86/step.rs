//! Steps eight lanes through a table.
//!
//! This is assembly for two things that the compiler does not find. A byte of input is loaded
//! straight into the low end of a lane's last move, which makes the index of the next. And two moves
//! are stored as one, as narrow stores to eight cache lines would take as long as all else.

use core::arch::asm;

use crate::kernels::{CAPACITY, Field, Input, LANES, MoveTable};

/// Takes each of the lanes, whose operands have these numbers, over the bytes at `$at` and after it.
/// All take their first step before any takes its second, so that fewer instructions wait for a load.
macro_rules! two_steps {
    ($at:literal: $($lane:literal)*) => {
        concat!($(
            "mov {", $lane, ":l}, [{input} + ", $lane, " * {stride} + ", $at, "]\n",
            "movzx {", $lane, ":e}, word ptr [{table} + 2 * {", $lane, "}]\n",
        )* $(
            "mov {pair:e}, {", $lane, ":e}\n",
            "mov {", $lane, ":l}, [{input} + ", $lane, " * {stride} + ", $at, " + 1]\n",
            "movzx {", $lane, ":e}, word ptr [{table} + 2 * {", $lane, "}]\n",
            "mov {second:e}, {", $lane, ":e}\n",
            "shl {second:e}, 16\n",
            "or {pair:e}, {second:e}\n",
            "mov [{moves} + 2 * (", $lane, " * {stride} + ", $at, ")], {pair:e}\n",
        )*)
    };
}

/// See `Vectors::step`.
#[inline(never)]
pub(super) fn step<const STRIDE: usize>(
    table: &MoveTable,
    [first, guess]: [u8; 2],
    overlap: usize,
    input: &Input,
    moves: &mut Field,
) {
    let steps = STRIDE + overlap;
    assert!(steps > 0 && steps.is_multiple_of(4) && (LANES - 1) * STRIDE + steps <= CAPACITY);
    let guess = (guess as usize) << 8;
    // SAFETY: the pointers go in fours over `steps` places, so that lane `n` reads `input`
    // and writes `moves` at that many from `n * STRIDE` only, which the assertion keeps within both.
    // A lane always holds a zero-extended 16-bit number, and `table` has an entry for each. Plain
    // loads are relaxed atomic ones on x86-64, a prefetch may name any address, and the stack is
    // left as it was.
    unsafe {
        asm!(
            // No register is left for the end of the loop.
            "push {pair}",
            "2:",
            two_steps!(0: 0 1 2 3 4 5 6 7),
            two_steps!(2: 0 1 2 3 4 5 6 7),
            // Eight short streams defeat the processor's own prefetching. This moves eight times as
            // fast as a lane, over the block after next.
            "mov {pair}, {input}",
            "sub {pair}, [rsp]",
            "prefetcht0 [{input} + 8 * {pair} + 24 * {stride}]",
            "add {moves}, 8",
            "add {input}, 4",
            "cmp {input}, [rsp]",
            "jne 2b",
            "pop {pair}",
            inout(reg) (first as usize) << 8 => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            inout(reg) guess => _,
            pair = inout(reg) input.as_ptr().wrapping_add(steps) => _,
            second = out(reg) _,
            input = inout(reg) input.as_ptr() => _,
            moves = inout(reg) moves.as_mut_ptr() => _,
            table = in(reg) table.as_ptr(),
            stride = const STRIDE,
        );
    }
}
