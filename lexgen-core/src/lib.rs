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

mod alphabet;
mod check;
mod codegen;
mod derive;
mod dfa;
mod ids;
mod interface;
mod limits;
mod nfa;
mod pattern;
mod pipeline;
mod plan;
mod problem;
mod rank;
mod spec;

#[cfg(feature = "build")]
mod build;
#[cfg(feature = "build")]
mod file;
#[cfg(feature = "build")]
#[doc(hidden)]
pub mod grammar;
#[cfg(feature = "build")]
mod lex;
#[cfg(feature = "toolkit")]
pub mod regular;
#[cfg(feature = "build")]
mod rust_file;

#[cfg(feature = "__command")]
#[doc(hidden)]
pub mod analysis;
#[cfg(feature = "__command")]
#[doc(hidden)]
pub mod graph;

#[doc(hidden)]
pub use derive::expand as expand_derive;
#[cfg(feature = "__command")]
#[doc(hidden)]
pub use file::write_whole;
#[cfg(feature = "build")]
pub use {
    build::{Build, Rule, TokenEnum},
    file::Error,
};
