//! A token enum whose scanner comes from a build script, so that no proc macro is built.

use lexgen::Lexer;

mod tokens {
    include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
}

use tokens::Token;

const SAMPLE: &str = "host = \"example\" # for now\nport = 8080\nonline = on";

fn main() {
    for (token, span) in Token::lexer(SAMPLE).spanned() {
        println!("{span:?}: {token:?}");
    }
}

#[test]
fn scans_settings() {
    use Token::{Equals, Key, Number, Switch, Text};
    let tokens: Vec<_> =
        Token::lexer(SAMPLE).map(Result::unwrap).filter(|t| *t != Equals).collect();
    let expected =
        [Key("host"), Text("example"), Key("port"), Number(8080), Key("online"), Switch(true)];
    assert_eq!(tokens, expected);
    assert!(Token::lexer("70000").next().unwrap().is_err());
}
