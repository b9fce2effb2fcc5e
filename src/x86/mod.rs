//! Vector kernels for x86-64. All of the runtime's `unsafe` is in this folder.

#![allow(unsafe_code)]

#[cfg(feature = "std")]
mod compact;
mod run;
#[cfg(feature = "std")]
mod step;

#[cfg(feature = "std")]
pub(crate) use compact::Compactor;
pub(crate) use run::Sse2;
#[cfg(feature = "std")]
pub(crate) use step::{LANES, Moves, step};
