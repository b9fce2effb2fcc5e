//! Which callbacks wait for input, and for how much.

use lexgen::stream::{Feed, Reader, StreamErrorKind, Streamable};
use lexgen::{Filter, Lexer, Scanner, skip};

use super::{dribble, shuffled};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", error(String, seen))]
enum Token {
    #[regex("[a-zé]+", seen)]
    #[regex(r"\r?\n", seen)]
    Saw(String),
    #[token("#", |s| s.bump(s.remainder().len()))]
    Rest,
}

fn seen(scanner: &mut Scanner<Token>) -> String {
    scanner.remainder().to_owned()
}

fn saw(text: &str) -> Result<Token, String> {
    Ok(Token::Saw(text.to_owned()))
}

fn answer<T: Streamable>(feed: &mut Feed<T>, typed: &str) -> Vec<Result<T, T::Error>> {
    feed.push(typed.as_bytes());
    std::iter::from_fn(|| feed.next_token()).map(Result::unwrap).collect()
}

#[test]
fn a_typed_line_gives_its_tokens_at_once() {
    let mut feed = Feed::<Token>::new().interactive();
    assert_eq!(answer(&mut feed, "a b"), []);
    assert_eq!(answer(&mut feed, "?\n"), [saw(" b?\n"), saw("?\n"), Err("\n".into()), saw("")]);
    assert_eq!(answer(&mut feed, "# c\nd "), [Ok(Token::Rest)]);
    feed.finish();
    assert_eq!(feed.next_token().map(Result::unwrap), Some(saw(" ")));
}

#[test]
fn a_callback_sees_the_rest_of_its_line_wherever_the_input_is_cut() {
    let input = shuffled(&["a ", "bé ", "cd ", "\n", "\r\n"], 2000);
    for longest in [1, 3, 50, 5000] {
        let mut reader = Reader::<Token, _>::new(dribble(&input, longest)).interactive();
        let mut count = 0;
        while let Some(item) = reader.next() {
            let (before, after) = input.split_at(reader.span().end);
            let line = after.split_inclusive('\n').next().filter(|_| !before.ends_with('\n'));
            assert_eq!(item.unwrap(), saw(line.unwrap_or("")));
            count += 1;
        }
        assert_eq!(count, 2000);
    }
}

#[test]
fn the_look_ahead_still_limits_a_long_line() {
    let mut feed = Feed::<Token>::new().interactive().callback_lookahead(3);
    assert_eq!(answer(&mut feed, "a    "), [saw("   ")]);
    assert_eq!(answer(&mut feed, "#ab\n"), [Ok(Token::Rest)]);
    feed.push(b"#abc\n");
    let error = feed.next_token().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.offset()), (StreamErrorKind::TokenTooLong, 9));
}

#[test]
fn the_runtimes_skip_never_waits_but_a_namesake_does() {
    impl Skipping {
        fn skip(scanner: &Scanner<Self>) -> Filter<()> {
            if scanner.remainder().is_empty() { Filter::Skip } else { Filter::Emit(()) }
        }
    }
    use Skipping::*;
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("-", ::lexgen::skip))]
    enum Skipping {
        #[token(" ", lexgen::skip)]
        #[token("\n", skip)]
        #[token("a")]
        A,
        #[token("b", Self::skip)]
        B,
    }
    let mut feed = Feed::<Skipping>::new().callback_lookahead(100);
    assert_eq!(answer(&mut feed, "a a-\na"), [Ok(A), Ok(A), Ok(A)]);
    assert_eq!(answer(&mut feed, "b"), []);
    assert_eq!(answer(&mut feed, &" ".repeat(101)), [Ok(B)]);
}

/// The tokens of `input`, which is pushed a byte at a time.
fn bytewise<T: Streamable<Error = lexgen::Error>>(mut feed: Feed<T>, input: &str) -> Vec<T> {
    let mut items = Vec::new();
    for byte in input.as_bytes().chunks(1) {
        feed.push(byte);
        items.extend(std::iter::from_fn(|| feed.next_token()));
    }
    feed.finish();
    items.extend(std::iter::from_fn(|| feed.next_token()));
    items.into_iter().map(|item| item.unwrap().unwrap()).collect()
}

#[test]
fn a_group_sees_the_next_character_however_little_callbacks_see() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "[ a-z]")]
    enum Token {
        #[regex(r"(?<before_word>[.\n]\b)|[.\n]")]
        Stop { before_word: Option<char> },
    }
    let input = ".a. \nb\n";
    let expected = [Some('.'), None, Some('\n'), None].map(|it| Token::Stop { before_word: it });
    assert_eq!(Vec::from_iter(Token::lexer(input).flatten()), expected);
    let streamed = [Feed::<Token>::new().interactive(), Feed::new().callback_lookahead(0)]
        .map(|feed| bytewise(feed, input));
    assert_eq!(streamed, [&expected; 2]);
}

#[test]
fn a_callback_that_scans_to_the_end_of_its_line_does_not_use_up_the_end_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"\s")]
    enum Token {
        #[token("#", |s| s.by_ref().filter(|item| *item == Ok(Token::Word)).count())]
        Directive(usize),
        #[regex("[a-z]+")]
        Word,
        #[lexer(end)]
        End,
    }
    let streamed = bytewise(Feed::<Token>::new().interactive(), "# a b\nc\n");
    assert_eq!(streamed, [Token::Directive(2), Token::Word, Token::End]);
}
