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
//! | `std` | yes | Streams from `std::io::Read`, and the fastest way of scanning on x86-64. |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod callback;
mod engine;
mod error;
#[cfg(all(
    feature = "std",
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2"
))]
mod lanes;
pub mod lex;
mod lexer;
#[cfg(feature = "alloc")]
mod lines;
#[cfg(not(all(
    feature = "std",
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2"
)))]
mod no_lanes;
mod scanner;
mod source;
#[cfg(feature = "alloc")]
pub mod stream;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

#[cfg(feature = "derive")]
pub use lexgen_macro::Lexer;
#[cfg(not(all(
    feature = "std",
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2"
)))]
use no_lanes as lanes;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use engine::modes::MODE_STACK_LIMIT;
pub use error::{Error, ErrorKind};
pub use lexer::Lexer;
#[cfg(feature = "alloc")]
pub use lines::{ColumnUnit, LineEndings, LineIndex, Position};
pub use scanner::{Checkpoint, Filled, Scanner, SpannedIter};
pub use source::Source;

/// A range of byte offsets into the input.
pub type Span = core::ops::Range<usize>;

/// For generated code and for lexgen's own tests. Any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u32, usize};

    pub use crate::callback::{
        AnyError, DefaultError, IntoError, Outcome, SlicePayload, call, keep_if_skipped, returned,
    };
    pub use crate::engine::classes::Classes;
    pub use crate::engine::keywords::{Aligned, Keywords};
    pub use crate::engine::run::{Kernel, Run};
    pub use crate::engine::tables::{Grammar, Machine, Numbers};
    pub use crate::engine::walk::Shortcut;
    pub use crate::engine::{Action, Rules, Strategy, expect_layout};
    pub use crate::lanes::{LaneCache, LaneTable, Records};
    pub use crate::{Error, Lexer, Scanner, Span};
}

#[cfg(feature = "__source-folder")]
#[doc(hidden)]
pub const __SOURCE_FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");
