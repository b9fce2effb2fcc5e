//! The part that stands in for the lanes.

mod kernels {
    mod runs;

    pub use runs::{Bytewise as Runs, RunKernel, Width};
}
#[path = "no_lanes.rs"]
mod lanes;
