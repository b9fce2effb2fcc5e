//! Regular languages as values. `lexgen_core::regular` is the public part of this module.
//!
//! Every `pub` item of a type that it re-exports is released. The rest serves the command.

mod class;
mod derivative;
mod dfa;
mod error;
pub mod graph;
mod laws;
mod matrix;
mod nfa;
mod pattern;
pub mod print;
pub mod print_class;
pub mod rebuild;
mod terms;
mod textbook;

pub use class::{Class, common_alphabet};
pub use dfa::Dfa;
pub use error::{Error, ErrorKind};
pub use matrix::Definite;
pub use nfa::{Edge, Nfa, State};
pub use pattern::{Notation, Pattern, parse_as_rule};
pub use rebuild::Method;
