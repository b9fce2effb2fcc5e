//! logos's interface. `tests/against-logos` compares the tokens with logos's own.

#![forbid(deprecated_in_future, unused_imports, unsafe_code)]

mod choosing;
mod interface;
mod spellings;

use std::fmt::Debug;

use logos::{Lexer, Logos};

/// Each item and its span, as in `Word 0..2, error 2..3`, and then the span after the end.
fn items<'s, T: Logos<'s> + Debug>(mut lexer: Lexer<'s, T>) -> String {
    let mut items = String::new();
    while let Some(item) = lexer.next() {
        let name = item.map_or("error".to_owned(), |token| format!("{token:?}"));
        items += &format!("{name} {:?}, ", lexer.span());
    }
    items + &format!("end {:?}", lexer.span())
}
