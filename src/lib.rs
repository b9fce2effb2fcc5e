//! A lexer generator: put regular expressions on an enum, and get a fast scanner.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[token("let")]
//!     Let,
//!     #[regex("[0-9]+", |s| s.slice().parse())]
//!     Int(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let größe 42").collect();
//! assert_eq!(tokens?, [Token::Let, Token::Name("größe"), Token::Int(42)]);
//! # Ok::<(), lexgen::Error>(())
//! ```
//!
//! [`Lexer`] makes a [`Scanner`], which is the iterator and what callbacks are given.
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `derive` | yes | `#[derive(Lexer)]`. Scanners from a build script do not need it. |
//! | `alloc` | yes | Line indexes, and streams whose chunks the caller pushes. |
//! | `lanes` | yes | The fastest way of scanning. It needs atomics and static memory, but no `std`. |
//! | `std` | yes | Streams from `std::io::Read`, and run-time detection of vector instructions. |
//! | `forbid-unsafe` | no | No `unsafe` at all: portable kernels, lanes only with `std` and on the heap, and no `next_borrowed`. |
//! | `next-borrowed` | no | Keeps `next_borrowed`, and its `unsafe`, even if another crate turns on `forbid-unsafe`. |

#![no_std]
#![cfg_attr(all(feature = "forbid-unsafe", not(feature = "next-borrowed")), forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod callback;
mod coming;
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "a part is for streams"))]
mod engine;
mod error;
mod groups;
mod guard;
#[cfg_attr(feature = "forbid-unsafe", path = "kernels/safe.rs")]
#[cfg_attr(
    all(feature = "forbid-unsafe", not(feature = "std")),
    allow(dead_code, unused_imports, reason = "a part is for lanes")
)]
mod kernels;
#[cfg_attr(all(feature = "forbid-unsafe", feature = "std"), path = "lanes/safe.rs")]
#[cfg_attr(
    any(not(feature = "lanes"), all(feature = "forbid-unsafe", not(feature = "std"))),
    path = "no_lanes.rs"
)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "a part is for streams"))]
mod lanes;
pub mod lex;
#[cfg(feature = "std")]
pub mod lex_reader;
mod lexer;
#[cfg(feature = "alloc")]
mod lines;
mod matcher;
mod scanner;
mod source;
#[cfg(feature = "alloc")]
pub mod stream;
mod streaming;
mod token_table;

#[cfg(feature = "derive")]
pub use lexgen_macro::Lexer;
use lexgen_tables as tables;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use engine::modes::MODE_STACK_LIMIT;
pub use error::{Error, ErrorKind};
pub use lexer::Lexer;
#[cfg(feature = "alloc")]
pub use lines::{ColumnUnit, LineEndings, LineIndex, Position};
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

#[doc(hidden)]
pub use matcher::Matcher as __Matcher;

#[cfg(feature = "__source-folder")]
#[doc(hidden)]
pub const __SOURCE_FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");
