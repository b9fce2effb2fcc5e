//! The part with the streams, and whatever else needs `std::io`.

pub mod stream {
    mod feed;
    mod guards;
    mod host;
    mod lookahead;
    mod modes;
    mod progress;
    mod reader;
    mod streamable;

    pub use crate::input::{DEFAULT_TOKEN_LIMIT, StreamError, StreamErrorKind};
    pub use feed::Feed;
    pub use lookahead::DEFAULT_CALLBACK_LOOKAHEAD;
    pub use reader::Reader;
    pub use streamable::{StreamItem, StreamLexer, Streamable};
}

mod input {
    mod buffer;
    mod error;
    mod read;
    mod supply;
    mod window;

    pub(crate) use buffer::Bufferable;
    pub use error::{StreamError, StreamErrorKind};
    pub use supply::DEFAULT_TOKEN_LIMIT;
    pub(crate) use supply::{Halt, Supply};
    pub(crate) use window::Window;

    type ReadError = std::io::Error;
}

pub mod lex_reader;
