//! The part with the lanes, on the portable kernels.

#[path = "kernels/safe.rs"]
mod kernels;
#[path = "lanes/safe.rs"]
mod lanes;
