//! Token rules in, scanner tables out. This crate knows nothing of Rust syntax or of files.
//!
//! It is a part of lexgen, and any release may change it. Use it through `lexgen-core`.
//! [`pipeline`] shows every stage in order.

#![forbid(unsafe_code)]
// Items are public for lexgen's other crates, and only `regular` reaches users.
#![allow(missing_docs, clippy::len_without_is_empty)]

pub mod alphabet;
pub mod automata;
pub mod check;
pub mod compile;
pub mod dfa;
pub mod groups;
pub mod guards;
pub mod ids;
mod levels;
pub mod limits;
pub mod nfa;
mod openers;
pub mod pattern;
pub mod pipeline;
pub mod plan;
pub mod problem;
pub mod rank;
#[cfg(feature = "toolkit")]
pub mod regular;
pub mod spec;
mod suggest;
pub mod tables;
