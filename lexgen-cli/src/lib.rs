//! What the `lexgen` command works out, apart from how it prints it. Any release may change it.

#![doc(hidden)]
#![forbid(unsafe_code)]

pub mod analysis;
pub mod explain;
pub mod graph;
pub mod layout;
pub mod sample;
pub mod tokenizer;
