//! What a stream's callbacks see, and what they may do to their scanner.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::stream::Feed;
use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("[0-9]+;", seen)]
    Number(usize),
    #[token("o", |s| *s = Token::lexer("o"))]
    #[token("r", |s| *s = Token::lexer(s.remainder()))]
    #[token("s", |s| *s = Token::lexer(s.source()))]
    Replaces,
    #[token("m", |s| *s = s.clone().morph::<Token>())]
    Morphs,
}

fn seen(scanner: &mut Scanner<Token>) -> usize {
    scanner.remainder().len()
}

#[test]
fn a_callback_with_no_look_ahead_does_not_wait() {
    for feed in [Feed::<Token>::new(), Feed::new().interactive()] {
        let mut feed = feed.callback_lookahead(0);
        feed.push(b"12;");
        assert_eq!(feed.next_token().unwrap().unwrap(), Ok(Token::Number(0)));
    }
}

fn first_item(input: &str) -> std::thread::Result<Token> {
    let mut feed = Feed::<Token>::new();
    feed.push(input.as_bytes());
    feed.finish();
    catch_unwind(AssertUnwindSafe(|| feed.next_token().unwrap().unwrap().unwrap()))
}

#[test]
fn a_callback_that_puts_a_new_scanner_in_place_of_its_own_panics() {
    for input in ["o", " o", "r 1;", "s", "  s 1;"] {
        let message = first_item(input).unwrap_err().downcast::<String>().unwrap();
        assert!(message.contains("has replaced its scanner"), "{input}: {message}");
    }
}

#[test]
fn a_callback_may_put_back_a_scanner_made_from_its_own() {
    for input in ["m", "  m 1;"] {
        assert_eq!(first_item(input).unwrap(), Token::Morphs);
    }
}
