//! Kernels for x86-64: runs in SSE2, which every such processor has, and lanes in SSSE3 or AVX-512.

#![allow(unsafe_code)]

/// Without `std`, only what the build is told can be known.
macro_rules! has {
    ($($feature:tt),+) => {{
        #[cfg(feature = "std")]
        let found = $(std::is_x86_feature_detected!($feature))&&+;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),+));
        found
    }};
}

#[cfg(feature = "lanes")]
mod avx512;
#[cfg(feature = "lanes")]
mod lanes;
mod runs;
#[cfg(feature = "lanes")]
mod step;

#[cfg(feature = "lanes")]
pub(super) use lanes::Ssse3 as Vectors;
pub use runs::Sse2 as Runs;
