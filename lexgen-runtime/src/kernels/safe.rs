//! Takes the place of `mod.rs` where there may be no `unsafe`. It has only the portable kernels.

mod dispatch;
mod native {
    pub(super) use super::portable::Portable as Vectors;
}
mod portable;
mod records;
mod runs;

pub(crate) use dispatch::LaneKernels;
pub(crate) use records::*;
pub use runs::{Bytewise as Runs, RunKernel, Width};
