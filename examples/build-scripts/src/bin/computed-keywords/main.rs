//! A scanner whose keywords the build script reads from `keywords.txt`.

use lexgen::Lexer;

include!(concat!(env!("OUT_DIR"), "/token.rs"));

const SAMPLE: &str = "SELECT * from Orders where selected = 1 && paid";

fn main() {
    for (token, span) in Token::lexer(SAMPLE).spanned() {
        println!("{span:?}: {token:?}");
    }
}

#[test]
fn keywords_beat_names_in_any_case() {
    use Token::{And, Equals, From, Int, Name, Select, Star, Where};
    let tokens: Vec<_> = Token::lexer(SAMPLE).map(Result::unwrap).collect();
    let filter = [Where, Name("selected"), Equals, Int(1), And, Name("paid")];
    assert_eq!(tokens[..4], [Select, Star, From, Name("Orders")]);
    assert_eq!(tokens[4..], filter);
}
