//! The part with the streams, and whatever else needs `std::io`.

pub mod stream {
    pub(crate) mod buffer;
    mod cursor;
    mod error;
    mod feed;
    mod lookahead;
    mod modes;
    mod progress;
    mod reader;
    mod streamable;
    mod window;

    pub use error::{StreamError, StreamErrorKind};
    pub use feed::Feed;
    pub use lookahead::DEFAULT_CALLBACK_LOOKAHEAD;
    pub use progress::DEFAULT_TOKEN_LIMIT;
    pub use reader::Reader;
    pub use streamable::{StreamItem, StreamLexer, Streamable};

    type ReadError = std::io::Error;
}

pub mod lex_reader;
