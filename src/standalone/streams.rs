//! The part with the streams, and whatever else needs `std::io`.

extern crate alloc;
extern crate std;

pub mod stream {
    pub(crate) mod buffer;
    mod cursor;
    mod error;
    mod feed;
    mod reader;
    mod streamable;

    pub use error::{StreamError, StreamErrorKind};
    pub use feed::{DEFAULT_CALLBACK_LOOKAHEAD, DEFAULT_TOKEN_LIMIT, Feed};
    pub use reader::Reader;
    pub use streamable::{Paused, StreamItem, Streamable};

    type ReadError = std::io::Error;
}
