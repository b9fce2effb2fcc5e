//! One window over a stream, for `Feed`, `Reader` and the `.l` scanners that read.
//!
//! A [`Window`] holds the text that is in memory. Its [`Supply`] refills it, discards what has been
//! scanned, holds tokens to their limit, and keeps an error until the text before it is used up.
//! They are two values because callbacks borrow the text while they change the rest.
//!
//! ```text
//! loop {
//!     match supply.next_match(&window, &mut cursor, …) {
//!         Ok(action) => …,
//!         Err(Halt::NeedInput) => { supply.discard_scanned(…); supply.read(…) or push(…) }
//!         Err(Halt::TooLong(_) | Halt::Failed(_)) => the stream is over,
//!     }
//! }
//! ```

mod buffer;
mod error;
#[cfg(feature = "std")]
mod read;
mod supply;
#[cfg(test)]
mod tests;
mod window;

pub(crate) use buffer::Bufferable;
pub use error::{StreamError, StreamErrorKind};
pub use supply::DEFAULT_TOKEN_LIMIT;
pub(crate) use supply::{Halt, Supply};
pub(crate) use window::Window;

/// Why reading failed.
#[cfg(feature = "std")]
type ReadError = std::io::Error;
#[cfg(not(feature = "std"))]
type ReadError = core::convert::Infallible;
