//! Regular languages as values. `lexgen_core::regular` is the public part of this module.

mod class;
mod derivative;
mod dfa;
mod error;
mod laws;
mod matrix;
mod nfa;
mod pattern;
pub mod print;
pub mod rebuild;
pub mod spelling;
mod terms;
mod textbook;
pub mod wiring;

pub use class::Class;
pub use class::common_alphabet;
pub use dfa::Dfa;
pub use error::{Error, ErrorKind};
pub use matrix::Definite;
pub use nfa::{Edge, Nfa, State};
pub use pattern::parse_as_rule;
pub use pattern::{Notation, Pattern};
pub use rebuild::Method;
