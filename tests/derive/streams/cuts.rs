//! A stream yields a token as soon as the input so far decides it, however that input was cut.

use std::fmt::Debug;

use lexgen::Lexer;
use lexgen::stream::{Feed, Streamable};

fn drain<T: Streamable<Error: Debug> + Debug>(feed: &mut Feed<T>, items: &mut Vec<String>) {
    while let Some(item) = feed.next_token() {
        items.push(match item {
            Ok(token) => format!("{token:?} {:?}", feed.span()),
            Err(error) => error.to_string(),
        });
    }
}

/// The items of `input`, after checking that each prefix gives the same whole and byte by byte.
fn items<T: Streamable<Error: Debug, Extras = ()> + Debug>(input: &[u8]) -> Vec<String> {
    let (mut feed, mut items) = (Feed::<T>::new(), Vec::new());
    for length in 1..=input.len() {
        feed.push(&input[length - 1..length]);
        drain(&mut feed, &mut items);
        let (mut whole, mut expected) = (Feed::<T>::new(), Vec::new());
        whole.push(&input[..length]);
        drain(&mut whole, &mut expected);
        assert_eq!(items, expected, "after {:?}", input[..length].escape_ascii().to_string());
    }
    items
}

#[derive(Lexer, Debug)]
enum Chat {
    #[regex(r"@[a-z ]+\b")]
    Mention,
    #[regex("#[a-z !]+", followed_by = " *!")]
    Shout,
    #[regex("=[a-z !]+", not_followed_by = "[a-z]|!!")]
    Value,
    #[token("<", followed_by = "[a-z]*>")]
    Open,
    #[token("<ab")]
    Abbreviation,
    #[regex("%[a-z]+", followed_by = "[a-z ]*;")]
    Statement,
    #[lexer(fallback)]
    Text,
}

#[test]
fn text_comes_once_a_rule_is_known_to_match_after_it() {
    for input in ["hi @bob and", "hi #bob  ! a", "hi =bob!a", "hi <ab", "hi <c>", "hi %ab c;"] {
        let found = items::<Chat>(&[input.as_bytes(), b"\xFF"].concat());
        assert_eq!(found[0], "Ok(Text) 0..3", "{input}");
        assert_eq!(found.last(), Some(&format!("invalid UTF-8 at byte {}", input.len())));
    }
}

#[derive(Lexer, Debug)]
#[lexer(skip " ")]
enum Call {
    #[regex("[a-z]+", followed_by = r" *![a-z ]*\b")]
    Macro,
    #[regex("[a-z]+", priority = 1)]
    Name,
    #[token("!")]
    Bang,
}

#[test]
fn a_token_comes_once_its_look_ahead_matches_though_that_could_match_more() {
    assert_eq!(items::<Call>(b"ab  !c")[0], "Ok(Macro) 0..2");
}

#[test]
fn random_prefixes_give_the_same_items_however_they_are_cut() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..600 {
        let input = Vec::from_iter((0..14).map(|_| *random.choice(b"aab  !!@#=<>%;").unwrap()));
        items::<Chat>(&input);
        items::<Call>(&input);
    }
}

/// Starting again for each chunk would take 10^10 steps.
#[test]
fn a_long_probe_is_not_started_again_for_each_chunk() {
    for (opener, filler) in [("@", "a"), ("#a", "a"), ("#a", " "), ("=", "a"), ("%abc", " ")] {
        let mut feed = Feed::<Chat>::new();
        feed.push(format!("hi {opener}").as_bytes());
        for _ in 0..150_000 {
            feed.push(filler.as_bytes());
            assert!(feed.next_token().is_none());
        }
    }
}
