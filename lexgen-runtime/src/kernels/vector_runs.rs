//! Runs, 16 bytes a step, for any processor that can compare that many at once.

use super::runs::{Bytewise, RunKernel};
use crate::tables::Run;

/// One processor's comparison.
pub trait Stops {
    /// How many bits of a mask stand for each byte.
    const BITS: usize;

    /// A mask of the bytes of `chunk` that are not in `run`, which has ranges.
    fn stops(run: &Run<&[u8]>, chunk: &[u8; 16]) -> u64;

    /// [`blocks_without_pair`], compiled for the widest vectors that the processor has.
    #[inline(never)]
    fn blocks_without_pair(pair: [u8; 2], firsts: &[u8], seconds: &[u8]) -> usize {
        blocks_without_pair(pair, firsts, seconds)
    }
}

impl<S: Stops> RunKernel for S {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(run: &Run<&[u8]>, bytes: &[u8], mut at: usize) -> usize {
        if run.ranges.is_empty() || bytes.len() < 16 {
            return Bytewise::pass(run, bytes, at);
        }
        loop {
            // Near the end the load moves back, as a branch there would be hard to predict.
            let from = at.min(bytes.len() - 16);
            let Some(chunk) = bytes[from..].first_chunk() else { return at };
            let (mask, passed) = (S::stops(run, chunk), (S::BITS * (at - from)) as u32);
            let stops = if S::BITS == 1 { mask >> passed } else { mask.unbounded_shr(passed) };
            if stops != 0 {
                return at + stops.trailing_zeros() as usize / S::BITS;
            }
            at = from + 16;
            if at == bytes.len() {
                return at;
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_expected(run: &Run<&[u8]>, bytes: &[u8], mut at: usize) -> usize {
        if at >= bytes.len() || run.members[bytes[at] as usize] == 0 {
            return at;
        }
        while !run.ranges.is_empty() && at + 16 <= bytes.len() {
            let Some(chunk) = bytes[at..].first_chunk() else { break };
            let stops = S::stops(run, chunk);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize / S::BITS;
            }
            at += 16;
        }
        Bytewise::pass(run, bytes, at)
    }

    #[inline(always)]
    fn find_pair(pair: [u8; 2], distance: usize, bytes: &[u8], mut at: usize) -> usize {
        let equal = |byte: u8, chunk: &[u8; 16]| {
            S::stops(&Run { members: &[], ranges: &[byte, byte], inverted: true }, chunk)
        };
        loop {
            let seconds = bytes.get(at + distance..).unwrap_or_default().as_chunks().0;
            for (first, second) in bytes[at..].as_chunks().0.iter().zip(seconds).take(NEAR_CHUNKS) {
                let both = equal(pair[0], first) & equal(pair[1], second);
                if both != 0 {
                    return at + both.trailing_zeros() as usize / S::BITS;
                }
                at += 16;
            }
            if seconds.len() <= NEAR_CHUNKS {
                return Bytewise::find_pair(pair, distance, bytes, at);
            }
            at += S::blocks_without_pair(pair, &bytes[at..], &bytes[at + distance..]);
        }
    }
}

/// A search for a pair tries this many chunks one by one, before it takes whole blocks.
const NEAR_CHUNKS: usize = 32;

/// The length of the leading blocks in which no place has `pair`. The compiler vectorises the inner
/// loop, with one mask for a block and not one for each chunk.
#[inline(always)]
pub(super) fn blocks_without_pair(pair: [u8; 2], firsts: &[u8], seconds: &[u8]) -> usize {
    const BLOCK: usize = 128;
    let mut length = 0;
    for (first, second) in firsts.as_chunks::<BLOCK>().0.iter().zip(seconds.as_chunks::<BLOCK>().0)
    {
        let mut has_pair = false;
        for at in 0..BLOCK {
            has_pair |= (first[at] == pair[0]) & (second[at] == pair[1]);
        }
        if has_pair {
            break;
        }
        length += BLOCK;
    }
    length
}
