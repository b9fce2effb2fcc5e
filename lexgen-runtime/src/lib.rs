//! The runtime of lexgen's scanners. Depend on `lexgen-rs`, which re-exports it as `lexgen`.
//!
//! It is a crate of its own so that Cargo can compile it while the derive is still being built.
//!
//! `lexgen generate` copies this module tree into its file, as `forbid-unsafe` would compile it.

#![no_std]
#![cfg_attr(all(feature = "forbid-unsafe", not(feature = "next-borrowed")), forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod branchless;
mod callback;
mod closers;
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "a part is for streams and readers"))]
mod engine;
mod error;
mod groups;
mod guard;
#[cfg(feature = "alloc")]
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "a part is for readers"))]
mod input;
mod item_order;
#[cfg_attr(
    all(feature = "forbid-unsafe", not(feature = "std")),
    allow(dead_code, unused_imports, reason = "a part is for lanes")
)]
mod kernels;
mod kind;
#[cfg_attr(
    any(not(feature = "lanes"), all(feature = "forbid-unsafe", not(feature = "std"))),
    path = "no_lanes.rs"
)]
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "a part is for streams and readers"))]
mod lanes;
mod layout;
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "a part is for readers"))]
#[macro_use]
pub mod lex;
#[cfg(feature = "std")]
pub mod lex_reader;
mod lexer;
#[cfg(feature = "alloc")]
mod lines;
mod misplaced_value;
pub mod number;
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "a part is for streams"))]
mod position;
mod queue;
mod role;
mod scanner;
mod source;
#[cfg(feature = "alloc")]
pub mod stream;
mod streaming;
mod token_loop;
#[cfg(feature = "alloc")]
pub mod tokens;

use lexgen_tables as tables;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use engine::MODE_STACK_LIMIT;
pub use error::{Error, ErrorKind};
pub use lexer::Lexer;
#[cfg(feature = "alloc")]
pub use lines::LineIndex;
pub use position::{ColumnUnit, LineEndings, Located, Position};
pub use role::{BRACKET_LIMIT, MARGIN_LIMIT};
pub use scanner::{Checkpoint, Filled, Scanner, SpannedIter, State};
pub use source::Source;

/// A range of byte offsets into the input.
pub type Span = core::ops::Range<usize>;

/// For a large value that is seldom needed.
#[cfg(feature = "alloc")]
type MaybeBoxed<T> = alloc::boxed::Box<T>;
#[cfg(not(feature = "alloc"))]
type MaybeBoxed<T> = T;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "__source-folder")]
#[doc(hidden)]
pub const __SOURCE_FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");
