//! Mends the lanes that started from a wrong guess.
//!
//! A lane guesses that a token starts where it does. That is mostly wrong, but harmless: a few bytes
//! on, both it and the truth are between the same two tokens, and from then on they agree. So the
//! lane before it runs `OVERLAP` bytes further, to the *seam*, and its moves replace the guessed ones.
//!
//! Inside a comment or a string, or in another mode, they still differ at the seam:
//!
//! ```text
//! input     /* one two three */ x = 1;
//! truth     comment ..........  x = 1 ;
//! guess            two three */ x = 1 ;      (Name, Name, Star, Slash)
//!                       ^ seam ^ the same move again
//! ```
//!
//! Repair steps on from the seam with the true state, and stops at the first move that the lane had
//! too: the automaton is deterministic, so the rest of that lane is right. Seams are mended from
//! left to right, so the move before each is true by then.

use super::LaneCache;
use crate::kernels::{CAPACITY, Field, Input, LaneKernels, OVERLAP};
use crate::tables::Move;

/// Makes the first `length` moves true, and returns how many changes of state that took.
pub(super) fn repair(
    kernels: LaneKernels,
    cache: &LaneCache,
    stride: usize,
    length: usize,
    input: &Input,
    moves: &mut Field,
) -> usize {
    let length = length.min(CAPACITY);
    let (mut seam, mut at, mut repairs) = (stride + OVERLAP, 0, 0);
    'seams: while seam < length {
        let is_mended = seam <= at;
        (at, seam) = (at.max(seam), seam + stride);
        if is_mended {
            continue;
        }
        let mut state = Move(moves[(at - 1) % CAPACITY]).target();
        loop {
            let stay = Move::new(0, state);
            // While the state stays, no load waits for the one before.
            let step = loop {
                if at >= length {
                    break 'seams;
                }
                let step = cache.next(state, input[at]);
                if step.0 == moves[at] {
                    continue 'seams;
                }
                moves[at] = step.0;
                at += 1;
                if step != stay {
                    break step;
                }
                if let Some(exits) = cache.exits(state) {
                    at = pass_to_exit(kernels, exits, stay, at, length, input, moves);
                }
            };
            state = step.target();
            repairs += 1;
        }
    }
    repairs
}

/// Writes `stay` for the bytes from `at` up to the first of `exits`, and returns where that is.
#[inline(always)]
fn pass_to_exit(
    kernels: LaneKernels,
    exits: [u8; 3],
    stay: Move,
    mut at: usize,
    length: usize,
    input: &Input,
    moves: &mut Field,
) -> usize {
    /// From `16 - n` on, it selects the first `n` words.
    static FIRST: [[u16; 16]; 2] = [[u16::MAX; 16], [0; 16]];
    while at < length {
        let (Some(chunk), Some(moves)) = (input[at..].first_chunk(), moves[at..].first_chunk_mut())
        else {
            break;
        };
        let passed = kernels.find_exit(exits, chunk);
        if passed < 16 {
            let selected = &FIRST.as_flattened()[16 - passed..][..16];
            for index in 0..16 {
                moves[index] ^= (moves[index] ^ stay.0) & selected[index];
            }
            return at + passed;
        }
        *moves = [stay.0; 16];
        at += 16;
    }
    at
}
