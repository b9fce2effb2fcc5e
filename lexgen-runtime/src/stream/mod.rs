//! Scanning input that is not all in memory.
//!
//! [`Feed`] takes chunks that the caller pushes, and `Reader` pulls them from `std::io::Read`. The
//! tokens are the same wherever the chunks are cut. Spans count from the start of the stream.
//! The text does not stay, so tokens and errors that borrow from it are only lent, by
//! `next_borrowed`. Extras cannot borrow from it.

#[cfg(any(not(feature = "forbid-unsafe"), feature = "next-borrowed"))]
mod borrowed;
mod feed;
mod guards;
mod host;
mod lines;
mod lookahead;
mod modes;
mod progress;
#[cfg(feature = "std")]
mod reader;
mod retired;
mod streamable;

pub use crate::input::{DEFAULT_TOKEN_LIMIT, StreamError, StreamErrorKind};
pub use crate::streaming::Lend;
#[cfg(any(not(feature = "forbid-unsafe"), feature = "next-borrowed"))]
pub use borrowed::{BorrowedItem, Lending};
pub use feed::Feed;
pub use lookahead::DEFAULT_CALLBACK_LOOKAHEAD;
#[cfg(feature = "std")]
pub use reader::Reader;
pub use streamable::{StreamItem, StreamLexer, Streamable};
