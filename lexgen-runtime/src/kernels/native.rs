//! Stands in for the vector kernels on a processor that has none.

pub use super::runs::Bytewise as Runs;

#[cfg(feature = "lanes")]
pub(super) use super::portable::Portable as Vectors;
