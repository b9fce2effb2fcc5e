//! All the tokens of an input in one list, for parsers.
//!
//! [`Scanner::collect_list`](crate::Scanner::collect_list) makes a [`TokenList`], and a parser walks
//! it with a [`Cursor`].

mod brackets;
mod collect;
mod cursor;
mod expected;
mod list;
mod spans;

pub use self::cursor::Cursor;
pub use self::expected::Unexpected;
pub use self::list::TokenList;
pub use crate::kind::{HasKind, Kind};
