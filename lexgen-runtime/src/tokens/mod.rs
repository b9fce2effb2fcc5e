//! All the tokens of an input in one list, for parsers and editors.
//!
//! [`Scanner::collect_list`](crate::Scanner::collect_list) makes a [`TokenList`], and a parser
//! walks it with a [`Cursor`]. A [`Document`] keeps the list of a text up to date as that is
//! edited.

mod brackets;
mod collect;
mod cursor;
mod document;
mod expected;
mod list;
mod spans;
mod splice;

pub use self::cursor::Cursor;
pub use self::document::{Changed, Document, EditError, Editable};
pub use self::expected::Unexpected;
pub use self::list::TokenList;
pub use crate::kind::{HasKind, Kind};
