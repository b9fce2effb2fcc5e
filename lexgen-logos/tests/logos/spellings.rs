//! Attributes as logos 0.13 to 0.16 write them.

use logos::{Lexer, Logos};

use crate::items;

#[test]
fn lexgen_s_words_are_names_of_callbacks() {
    #[derive(Logos, Debug)]
    #[logos(export_dir = "graphs", skip("_", more) extras = u8)]
    enum T {
        #[token("}", pop)]
        #[token("a", ignore(case) priority = 9)]
        #[end]
        Close,
    }
    fn pop(lexer: &mut Lexer<T>) -> bool {
        lexer.extras > 0
    }
    fn more(lexer: &mut Lexer<T>) {
        lexer.extras += 1;
    }
    assert_eq!(items(T::lexer("}_}A")), "error 0..1, Close 2..3, Close 3..4, end 4..4");
}

#[test]
fn older_releases_ask_for_bytes_in_other_ways() {
    #[derive(Logos, Debug)]
    #[logos(source = [u8])]
    enum Declared {
        #[token("k", ignore(ascii_case))]
        K,
        #[regex("#.*")]
        Comment,
    }
    assert_eq!(items(Declared::lexer(b"K#a\xFF")), "K 0..1, Comment 1..3, error 3..4, end 4..4");

    #[derive(Logos, Debug)]
    enum Implied {
        #[token(b"\xFF")]
        Mark,
    }
    assert_eq!(items(Implied::lexer(b"\xFF")), "Mark 0..1, end 1..1");
}

#[test]
fn a_byte_string_that_is_text_leaves_the_input_text() {
    #[derive(Logos, Debug)]
    enum T {
        #[token(b"a\xC3\xA9", ignore(case))]
        Word,
    }
    assert_eq!(items(T::lexer("AéaÉ")), "Word 0..3, error 3..6, end 6..6");
}
