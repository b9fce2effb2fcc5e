//! Kernels for x86-64: runs in SSE2, which every such processor has, and lanes in SSSE3.

#![allow(unsafe_code)]

#[cfg(feature = "lanes")]
mod lanes;
mod runs;
#[cfg(feature = "lanes")]
mod step;

#[cfg(feature = "lanes")]
pub(super) use lanes::Ssse3 as Vectors;
pub use runs::Sse2 as Runs;
