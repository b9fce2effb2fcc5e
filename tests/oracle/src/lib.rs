//! Random rule sets and inputs, and the tokens that a scanner must give for them.
//!
//! The oracle follows docs/matching.md word for word, one rule at a time, on automata from
//! regex-automata. It shares no code with lexgen.

mod classes;
mod closers;
mod conditions;
mod edited;
pub mod grammar;
mod inheritance;
mod inputs;
mod keyword;
mod layout;
mod machine;
mod narrower;
mod portable_rng;
mod random;
mod render;
mod scan;

pub use conditions::{fold_token, guard};
pub use fastrand::Rng;
pub use grammar::Grammar;
pub use inputs::Inputs;
pub use layout::reported;
pub use render::Shape;
pub use scan::{Event, Failure, Oracle, Outcome, fold_span};
