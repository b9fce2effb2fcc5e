//! Vector kernels for x86-64. All of the runtime's `unsafe` is in this folder.

#![allow(unsafe_code)]

#[cfg(all(feature = "std", target_pointer_width = "64"))]
mod compact;
mod run;
#[cfg(all(feature = "std", target_pointer_width = "64"))]
mod step;

#[cfg(all(feature = "std", target_pointer_width = "64"))]
pub(crate) use compact::Compactor;
pub(crate) use run::Sse2;
#[cfg(all(feature = "std", target_pointer_width = "64"))]
pub(crate) use step::{LANES, Moves, clear_until, step};
