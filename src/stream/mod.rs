//! Scanning input that is not all in memory.
//!
//! [`Feed`] takes chunks that the caller pushes, and `Reader` pulls them from `std::io::Read`. The
//! tokens are the same wherever the chunks are cut. Spans count from the start of the stream.
//! Tokens, extras and errors cannot borrow from the input, as its text does not stay.

// `standalone/streams.rs` lists the same modules for `lexgen generate`.
pub(crate) mod buffer;
mod cursor;
mod error;
mod feed;
#[cfg(feature = "std")]
mod reader;
mod streamable;

pub use error::{StreamError, StreamErrorKind};
pub use feed::{DEFAULT_CALLBACK_LOOKAHEAD, DEFAULT_TOKEN_LIMIT, Feed};
#[cfg(feature = "std")]
pub use reader::Reader;
pub use streamable::{Paused, StreamItem, Streamable};

/// Why reading failed.
#[cfg(feature = "std")]
type ReadError = std::io::Error;
#[cfg(not(feature = "std"))]
type ReadError = core::convert::Infallible;
