//! `lexgen-logos` under the package name `logos`, as a `[patch]` cannot rename a package.
//!
//! A patch replaces only the releases that its version is compatible with. So the folders beside
//! this one build the same library with the versions of older releases.

#![no_std]
#![forbid(unsafe_code)]

pub use lexgen_logos::*;
