//! The compiler behind lexgen. It turns token rules into automata, and automata into Rust.
//!
//! Scanning itself is left to the generated code and to the runtime, the package `lexgen-rs`.
//!
//! A build script starts at `Build`, and generates a scanner from a `.l` file, from a Rust file
//! with a token enum, or from a `TokenEnum` that it has computed.
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `build` | yes | Scanners from build scripts. |
//! | `toolkit` | no | The module `regular`: regular languages as values. |

#![forbid(unsafe_code)]

// For the file that an `include_str!` stands in, which only rustc knows.
extern crate proc_macro;

#[cfg(feature = "build")]
mod build;
mod codegen;
#[cfg(feature = "build")]
#[doc(hidden)]
#[allow(missing_docs)]
pub mod driver;
mod expand;
#[cfg(feature = "build")]
#[doc(hidden)]
pub mod files;
mod frontend;
#[allow(missing_docs, reason = "the driver re-exports a part")]
mod interface;
#[cfg(feature = "toolkit")]
pub mod regular;

#[doc(hidden)]
pub use expand::{
    DeriveWarning, expand_derive, expand_logos, expand_logos_with_warnings, expand_with_warnings,
};
#[cfg(feature = "build")]
pub use {
    build::Build,
    files::Error,
    frontend::builder::{Rule, TokenEnum},
};
