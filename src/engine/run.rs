//! Passes over the bytes on which a state loops to itself.

/// The bytes on which a state stays where it is.
#[derive(Debug)]
pub struct Run {
    /// Not zero for each of them.
    pub members: &'static [u8; 256],
    /// The same as inclusive ranges, or none if a vector would need too many.
    pub ranges: &'static [(u8, u8)],
    /// Whether `ranges` lists the other bytes instead.
    pub inverted: bool,
}

/// The instructions that runs are written in.
pub trait Kernel {
    /// The first position from `at` whose byte is not in `run`, or the end.
    fn pass(run: &Run, bytes: &[u8], at: usize) -> usize;

    /// The same for input so regular that branches are predicted, and cost less than avoiding them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_expected(run: &Run, bytes: &[u8], at: usize) -> usize {
        Self::pass(run, bytes, at)
    }
}

/// A byte at a time, on any processor.
#[derive(Debug)]
pub struct Portable;

impl Kernel for Portable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(run: &Run, bytes: &[u8], mut at: usize) -> usize {
        while at < bytes.len() && run.members[bytes[at] as usize] != 0 {
            at += 1;
        }
        at
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) type Native = crate::x86::Sse2;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) type Native = Portable;
