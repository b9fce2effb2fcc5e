//! Passes over the bytes on which a state loops to itself.

use crate::tables::Run;

/// The instructions that runs are passed with.
pub trait RunKernel {
    /// The first position from `at` whose byte is not in `run`, or the end.
    fn pass(run: &Run<&[u8]>, bytes: &[u8], at: usize) -> usize;

    /// Like `pass`, for input so regular that branches are predicted, and cost less than avoiding them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_expected(run: &Run<&[u8]>, bytes: &[u8], at: usize) -> usize {
        Self::pass(run, bytes, at)
    }

    /// The first position from `at` that has the first byte of `pair`, and the second `distance`
    /// bytes on. If there is none, the first from which `distance` leads past the end.
    #[inline(always)]
    fn find_pair(pair: [u8; 2], distance: usize, bytes: &[u8], mut at: usize) -> usize {
        while at + distance < bytes.len() && [bytes[at], bytes[at + distance]] != pair {
            at += 1;
        }
        at
    }
}

/// A byte at a time, on any processor.
#[derive(Debug)]
pub struct Bytewise;

impl RunKernel for Bytewise {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(run: &Run<&[u8]>, bytes: &[u8], mut at: usize) -> usize {
        let members = run.members;
        while at < bytes.len() && members[bytes[at] as usize] != 0 {
            at += 1;
        }
        at
    }
}

/// The widest vectors that the kernels may use, for tests and the benchmark to choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    /// Safe Rust.
    Portable,
    /// Vectors of 16 bytes.
    Narrow,
    /// The widest that the processor has kernels for.
    Widest,
}
