//! Mends the lanes that started from a wrong guess.
//!
//! A lane guesses that a token starts where it does. That is mostly wrong, but harmless: a few bytes
//! on, both it and the truth are between the same two tokens, and from then on they agree. So the
//! lane before it runs 16 bytes or more further, to the *seam*, and its moves replace the guessed ones.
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

use core::hint::select_unpredictable;

use super::LaneCache;
use super::tuning::RUN;
use crate::kernels::{CAPACITY, Field, Input, LaneKernels};
use crate::tables::Move;

/// Makes the first `length` moves true, and returns how many were made again one by one.
pub(super) fn repair(
    kernels: LaneKernels,
    cache: &LaneCache,
    stride: usize,
    overlap: usize,
    length: usize,
    input: &Input,
    moves: &mut Field,
) -> usize {
    let length = length.min(CAPACITY);
    let (mut seam, mut at, mut repairs) = (stride + overlap, 0, 0);
    'seams: while seam < length {
        let is_mended = seam <= at;
        (at, seam) = (at.max(seam), seam + stride);
        let mut last = Move(moves[(at - 1) % CAPACITY]);
        if is_mended || cache.next(last.target(), input[at % CAPACITY]).0 == moves[at % CAPACITY] {
            continue;
        }
        let mut stays = if cache.exits(last.target()).is_some() { RUN } else { 0 };
        loop {
            // Whether a state stays is hard to predict, so only a run of stays takes a branch.
            if stays >= RUN {
                let stay = Move::new(0, last.target());
                (at, stays) = (pass_run(kernels, cache, stay, at, length, input, moves), 0);
            }
            if at >= length {
                break 'seams;
            }
            let step = cache.next(last.target(), input[at]);
            if step.0 == moves[at] {
                continue 'seams;
            }
            stays = select_unpredictable(step.0 == last.0 & 0xFF00, stays + 1, 0);
            (moves[at], last) = (step.0, step);
            (at, repairs) = (at + 1, repairs + 1);
        }
    }
    repairs
}

/// Writes `stay` for the bytes from `at` on which its state stays, and returns where they end.
#[inline(always)]
fn pass_run(
    kernels: LaneKernels,
    cache: &LaneCache,
    stay: Move,
    mut at: usize,
    length: usize,
    input: &Input,
    moves: &mut Field,
) -> usize {
    if let Some(exits) = cache.exits(stay.target()) {
        return pass_to_exit(kernels, exits, stay, at, length, input, moves);
    }
    // No load here waits for the one before.
    while at < length && cache.next(stay.target(), input[at]).0 == stay.0 {
        moves[at] = stay.0;
        at += 1;
    }
    at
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
