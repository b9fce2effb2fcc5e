//! The few loops that are written for each kind of processor. All vector code is here.
//!
//! | Kernel | Interface | Chosen |
//! |---|---|---|
//! | Passing a run | [`RunKernel`] | When compiling, as it is inlined into generated code. |
//! | Stepping lanes, finding a state's exit, compacting moves | `LaneKernels` | At run time. |
//!
//! `portable.rs` and `runs.rs` have each in safe Rust. To add a processor, write a module with a
//! `Runs` and a `Vectors` like those of `neon/`, and name it `native` below. Implementing
//! `vector_runs::Stops` gives it runs, and `shuffle::Words` the compaction.
//!
//! To add a kernel for lanes, declare it in `records::Vectors`, write it in `portable.rs` and for
//! each processor, and forward it in `dispatch.rs`.

#[cfg(feature = "lanes")]
mod dispatch;
#[cfg(feature = "lanes")]
mod portable;
#[cfg(feature = "lanes")]
mod records;
mod runs;
#[cfg(all(feature = "lanes", not(feature = "forbid-unsafe")))]
#[allow(dead_code, reason = "not every processor has vectors")]
mod shuffle;
#[cfg(all(test, feature = "lanes"))]
mod tests;
#[cfg(not(feature = "forbid-unsafe"))]
#[allow(dead_code, reason = "not every processor has vectors")]
mod vector_runs;

#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        target_feature = "sse2",
        not(any(miri, lexgen_portable, feature = "forbid-unsafe"))
    ),
    path = "x86/mod.rs"
)]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_endian = "little",
        target_feature = "neon",
        not(any(miri, lexgen_portable, feature = "forbid-unsafe"))
    ),
    path = "neon/mod.rs"
)]
#[cfg_attr(
    all(
        target_arch = "wasm32",
        target_feature = "simd128",
        not(any(miri, lexgen_portable, feature = "forbid-unsafe"))
    ),
    path = "wasm/mod.rs"
)]
mod native;

#[cfg(feature = "lanes")]
pub(crate) use self::{
    dispatch::LaneKernels,
    records::{
        CAPACITY, Counts, Field, Input, LANES, MOST_OVERLAP, MoveTable, OVERLAP, PADDING, Records,
    },
};
pub use native::Runs;
pub use runs::{RunKernel, Width};
