//! Changing the extras while a token waits for input.

use std::cell::Cell;

use lexgen::stream::Feed;
use lexgen::{Lexer, Scanner};

#[derive(Default)]
struct Options {
    has_tags: bool,
    questions: Cell<usize>,
}

fn has_tags(options: &Options) -> bool {
    options.questions.set(options.questions.get() + 1);
    options.has_tags
}

fn looks_ahead(scanner: &mut Scanner<Token>) -> usize {
    scanner.remainder().len()
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Options)]
enum Token {
    #[regex("<[a-z]+>", looks_ahead, when = has_tags)]
    Tag(usize),
    #[regex("\"[^\"]*\"")]
    String,
    #[lexer(fallback)]
    Text,
}

fn rest(mut feed: Feed<Token>) -> Vec<Token> {
    feed.finish();
    std::iter::from_fn(|| Some(feed.next_token()?.unwrap().unwrap())).collect()
}

#[test]
fn text_is_not_searched_again_while_its_guards_give_the_same_answers() {
    let mut feed = Feed::<Token>::new();
    for _ in 0..1000 {
        feed.push(b"a <b> ");
        assert!(feed.next_token().is_none());
        feed.extras_mut().has_tags = false;
    }
    assert!(feed.extras().questions.get() < 4000, "{:?}", feed.extras().questions);
    assert_eq!(rest(feed), [Token::Text]);
}

/// Starting again for each chunk would take 10^12 steps.
#[test]
fn a_long_token_is_not_searched_again_for_a_guard_that_it_does_not_depend_on() {
    let mut feed = Feed::<Token>::new();
    feed.push(b"\"");
    for _ in 0..400_000 {
        feed.push(b"sixteen letters ");
        assert!(feed.next_token().is_none());
        feed.extras_mut().has_tags ^= true;
    }
    feed.push(b"\"");
    assert_eq!(rest(feed), [Token::String]);
}

#[test]
fn a_waiting_token_follows_a_guard_that_changes_its_answer() {
    let after_change = |had_tags: bool, before: &str, after: &str| {
        let mut feed = Feed::<Token>::new();
        feed.extras_mut().has_tags = had_tags;
        for byte in before.bytes() {
            feed.push(&[byte]);
            assert!(feed.next_token().is_none());
        }
        feed.extras_mut().has_tags = !had_tags;
        feed.push(after.as_bytes());
        rest(feed)
    };
    assert_eq!(after_change(false, "a <b> c", ""), [Token::Text, Token::Tag(2), Token::Text]);
    assert_eq!(after_change(true, "<b", ">"), [Token::Text]);
    // The match is known here, and its callback waits for look-ahead.
    assert_eq!(after_change(true, "<b> c", ""), [Token::Text]);
}
