//! The root of the runtime that `lexgen generate` writes into its file. It is no part of this crate.
//!
//! It takes the modules that need only `core` and have no `unsafe`. They hold no `cfg` but for
//! `debug_assertions`, and the command's build script fails if they come to.
//!
//! Each file in `standalone/` is an optional *part*: more items for this root, whose modules are
//! found as if they were declared here. Where the crate's own module chooses by `cfg`, the part
//! spells out the module with the choice made.

mod callback;
mod engine;
mod error;
mod groups;
mod guard;
pub mod lex;
mod lexer;
mod scanner;
mod source;
mod streaming;
mod token_loop;
mod token_table;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use engine::MODE_STACK_LIMIT;
pub use error::{Error, ErrorKind};
pub use lexer::Lexer;
pub use scanner::{Checkpoint, Filled, Scanner, SpannedIter, State};
pub use source::Source;

pub type Span = core::ops::Range<usize>;

#[path = "private.rs"]
pub mod __private;
