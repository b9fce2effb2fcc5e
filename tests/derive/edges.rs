//! Corners that random grammars do not reach.

use std::fmt::Debug;

use lexgen::__private::Strategy;
use lexgen::stream::{Feed, StreamErrorKind, Streamable};
use lexgen::{ErrorKind, Lexer, Scanner, Span};

use crate::support::{describe, expect};

/// An item with its span, or the kind and the offset of the stream's error.
type Streamed<T> = Result<(Result<T, <T as Streamable>::Error>, Span), (StreamErrorKind, usize)>;

/// All that `feed` yields when it is given `input` in chunks of `size` bytes.
fn stream<T: Streamable>(mut feed: Feed<T>, input: &[u8], size: usize) -> Vec<Streamed<T>> {
    let mut items = Vec::new();
    for chunk in input.chunks(size).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => feed.push(chunk),
            None => feed.finish(),
        }
        while let Some(item) = feed.next_token() {
            let item = item.map_err(|error| (error.kind(), error.offset()));
            items.push(item.map(|item| (item, feed.span())));
        }
    }
    items
}

#[track_caller]
fn expect_at_every_cut<T>(feed: impl Fn() -> Feed<T>, input: &[u8], expected: &[Streamed<T>])
where
    T: Streamable<Error: Debug + PartialEq> + Debug + PartialEq,
{
    for size in 1..=input.len() {
        assert_eq!(stream(feed(), input, size), expected, "in chunks of {size}");
    }
}

/// Checks every strategy, and the default mix of them, against the fallback.
#[track_caller]
fn expect_agreement<'s, T>(input: &'s str)
where
    T: Lexer<'s, Source = str, Error = lexgen::Error, Extras: Default> + Debug,
{
    let mut fallback = T::lexer(input);
    fallback.force(Strategy::FullSearch);
    expect::<T>(input, &describe(fallback));
}

/// `count` of the `pieces`, picked by a seeded generator.
fn shuffled(pieces: &[&str], count: usize) -> String {
    let mut state = 1_u64;
    let pick = |_| {
        state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
        pieces[(state >> 33) as usize % pieces.len()]
    };
    (0..count).map(pick).collect()
}

#[test]
fn a_look_ahead_that_ends_inside_a_character_does_not_cut_a_token_short() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("#", |s| s.bump(s.remainder().find('\n').unwrap_or(s.remainder().len())))]
        Comment,
    }
    let feed = || Feed::<Token>::new().callback_lookahead(2);
    expect_at_every_cut(feed, "#aébc".as_bytes(), &[Err((StreamErrorKind::TokenTooLong, 0))]);
    expect_at_every_cut(feed, "#aé".as_bytes(), &[Ok((Ok(Token::Comment), 0..4))]);
}

#[test]
fn the_token_limit_is_the_same_at_every_cut() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +", skip("@", more))]
    enum Token {
        #[regex(r"\p{L}+")]
        Word,
        #[regex(r"\p{L}+", followed_by = " *:")]
        Label,
        #[token(":")]
        Colon,
    }
    let feed = || Feed::<Token>::new().token_limit(4);
    let too_long = |offset| Err((StreamErrorKind::TokenTooLong, offset));
    let (label, colon) = (Ok((Ok(Token::Label), 4..6)), Ok((Ok(Token::Colon), 8..9)));
    expect_at_every_cut(feed, "    é  :@@abc".as_bytes(), &[label, colon, too_long(9)]);
    expect_at_every_cut(feed, b"ab   :", &[too_long(0)]);
    expect_at_every_cut(feed, b":     a", &[Ok((Ok(Token::Colon), 0..1)), too_long(1)]);
    expect_at_every_cut(
        feed,
        b"ab c\xFF",
        &[Ok((Ok(Token::Word), 0..2)), Err((StreamErrorKind::InvalidUtf8, 4))],
    );
}

/// In quadratic time, each of these would take many minutes.
#[test]
fn a_look_ahead_that_awaits_input_is_not_repeated() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    enum Token {
        #[regex("x+", followed_by = ".*;")]
        Run,
        #[token("a", followed_by = ".*;")]
        Single,
        #[token("ab")]
        Pair,
        #[token(";")]
        Stop,
    }
    const LENGTH: usize = 100_000;
    let stop = Ok((Ok(Token::Stop), LENGTH..LENGTH + 1));

    let run = "x".repeat(LENGTH) + ";";
    let expected = [Ok((Ok(Token::Run), 0..LENGTH)), stop.clone()];
    assert_eq!(stream(Feed::new(), run.as_bytes(), LENGTH), expected);

    let pairs = "ab".repeat(LENGTH / 2 - 1) + "ax;";
    let items = stream(Feed::new(), pairs.as_bytes(), LENGTH);
    let single = Ok((Ok(Token::Single), LENGTH - 2..LENGTH - 1));
    assert_eq!(items[LENGTH / 2 - 1..], [single, Ok((Ok(Token::Run), LENGTH - 1..LENGTH)), stop]);
}

#[test]
fn long_look_aheads_are_the_same_in_a_stream() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"\s")]
    enum Token {
        #[regex("[a-zé]+", followed_by = ".*;")]
        Ended,
        #[regex("[a-zé]+", not_followed_by = "(..)*;")]
        Odd,
        #[regex("[a-zé]+[0-9]|;|<")]
        Other,
        #[regex("<.*>", allow_greedy = true)]
        Tag,
    }
    let words = shuffled(&["a", "é", "b1", " ", "<"], 150);
    let input = shuffled(&[&words, &words, "a", ";", "\n", ">"], 30);
    let whole: Vec<_> = Token::lexer(&input).spanned().map(Ok).collect();
    for size in [1, 7, 150, 333, 1000, input.len()] {
        assert_eq!(stream(Feed::new(), input.as_bytes(), size), whole, "in chunks of {size}");
    }
}

/// In quadratic time this would take many minutes.
#[test]
fn rewinding_does_not_repeat_a_failed_search() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"(?s)/\*.*?\*/")]
    enum Token {
        #[regex("[/*]|[a-z]+")]
        Any,
    }
    let input = format!("/*{}", "x".repeat(200)).repeat(4000);
    let mut scanner = Token::lexer(&input);
    for _ in 0..4000 {
        let start = scanner.checkpoint();
        scanner.nth(3);
        scanner.rewind(&start);
        assert_eq!(scanner.nth(2), Some(Ok(Token::Any)));
    }
    assert_eq!(scanner.next(), None);
}

#[test]
fn data_with_errors_and_long_strings() {
    let long = format!("\"{}\"", "text, [1] é ".repeat(30));
    let pieces =
        [&long, "\"a\\\"b\"", "\"", "\\", "\n", "{", ", ", "-1.5", "1.", "true", "tru", "é", "?"];
    let input = shuffled(&pieces, 1500);
    on_both_back_ends! {
        #[lexer(skip r"[ \n]+")]
        enum Token {
            #[regex(r#""([^"\\\n]|\\.)*""#)] Text,
            #[regex(r"-?[0-9]+(\.[0-9]+)?")] Number,
            #[token("true")] True,
            #[regex(r"[\[\]{},]")] Mark,
        }
        expect_agreement::<Token>(&input);
    }
}

#[test]
fn keywords_that_are_long_folded_skipped_or_not_ascii() {
    let words = [
        "ask",
        "ASK",
        "aſK",
        "as\u{212A}",
        "asks",
        "größe",
        "GRÖßE",
        "rem",
        "été",
        "ÉTÉ",
        "a_keyword_of_many_bytes",
        "A_KEYWORD_OF_MANY_BYTES",
        "a_keyword_of_many_bytez",
        "a_keyword_of_many_words",
        "sixteen_bytes_16",
    ]
    .map(|word| format!("{word} "));
    let input = shuffled(&words.each_ref().map(String::as_str), 1000);
    on_both_back_ends! {
        #[lexer(skip " ", skip "rem")]
        enum Token {
            #[regex(r"\w+")] Name,
            #[token("ask", ignore(case))] Ask,
            #[token("größe")] Size,
            #[token("été", ignore(case))] Summer,
            #[token("a_keyword_of_many_bytes", ignore(ascii_case))] Bytes,
            #[token("a_keyword_of_many_words")] Words,
            #[token("sixteen_bytes_16")] Sixteen,
        }
        use Token::*;
        let expected = [
            Ask, Ask, Ask, Ask, Name, Size, Name, Summer, Summer, Bytes, Bytes, Name, Words, Sixteen,
        ];
        assert_eq!(Vec::from_iter(Token::lexer(&words.concat())), expected.map(Ok));
        expect_agreement::<Token>(&input);
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ", extras = u8)]
enum Busy {
    #[regex("[a-z]+", |s| if matches!(s.peek(), Some((Ok(Busy::Open), _))) { Busy::Call } else { Busy::Name })]
    Name,
    Call,
    #[token("(")]
    Open,
    #[token("#", take_next)]
    Pair,
    #[token("!", try_next)]
    Bang,
    #[lexer(end, count_down)]
    End,
}

fn take_next(scanner: &mut Scanner<Busy>) {
    scanner.next();
}

fn try_next(scanner: &mut Scanner<Busy>) {
    let here = scanner.checkpoint();
    scanner.nth(1);
    scanner.rewind(&here);
}

fn count_down(scanner: &mut Scanner<Busy>) {
    scanner.extras = 2;
    scanner.then_yield(|left| {
        *left = left.checked_sub(1)?;
        Some(Busy::Open)
    });
}

#[test]
fn callbacks_that_scan_on_by_themselves() {
    let items =
        "Call 0..1, Open 1..2, Bang 2..3, Pair 4..5, Name 6..7, End 7..7, Open 7..7, Open 7..7";
    expect::<Busy>("f(!#( x", items);

    let input = shuffled(&["name ", "f(", "(", "#(", "!( ", "? "], 2000) + "(((";
    expect_agreement::<Busy>(&input);
    let whole: Vec<_> = Busy::lexer(&input).spanned().map(Ok).collect();
    for size in [1, 100, input.len()] {
        let feed = Feed::new().callback_lookahead(600);
        assert_eq!(stream(feed, input.as_bytes(), size), whole, "in chunks of {size}");
    }
}

#[test]
fn filling_tiny_buffers_loses_no_token_or_error() {
    let input = shuffled(&["((((((((", "( ( ( ", "name ", "?"], 1000);
    let expected: Vec<_> = Busy::lexer(&input).spanned().collect();
    for room in [1, 2, 7] {
        let (mut scanner, mut items) = (Busy::lexer(&input), Vec::new());
        let (mut tokens, mut spans) = (vec![Busy::End; room], vec![0..0; room + 1]);
        loop {
            let filled = scanner.fill(&mut tokens, &mut spans);
            items.extend(tokens[..filled.count].iter().cloned().map(Ok).zip(spans.clone()));
            match filled.error {
                Some(error) => items.push((Err(error), scanner.span())),
                None if filled.count < room => break,
                None => {}
            }
        }
        assert_eq!(items, expected, "with room for {room}");
    }
}

#[test]
fn giving_back_bit_by_bit_is_no_stall() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("a *", |s| while s.slice().ends_with(' ') { s.give_back(1) })]
        Trimmed,
        #[token("??", |s| { s.give_back(1); s.give_back(1) })]
        Stuck,
    }
    expect::<Token>(&format!("a{}a", " ".repeat(5000)), "Trimmed 0..1, Trimmed 5001..5002");
    let error = Token::lexer("??").take(5000).find_map(Result::err);
    assert_eq!(error.map(|error| error.kind()), Some(ErrorKind::Stalled));
}

#[test]
fn the_callback_for_errors_sees_the_same_at_every_cut() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "\n", error(ErrorKind, callback = drop_line))]
    enum Token {
        #[regex("[0-9]+", |s| s.slice().parse().ok())]
        Byte(u8),
    }
    fn drop_line(scanner: &mut Scanner<Token>) -> ErrorKind {
        scanner.bump(scanner.remainder().find('\n').unwrap_or(0));
        scanner.error_kind()
    }
    let expected = [
        Ok((Err(ErrorKind::Unmatched), 0..4)),
        Ok((Err(ErrorKind::Rejected), 5..11)),
        Ok((Ok(Token::Byte(7)), 12..13)),
    ];
    expect_at_every_cut(Feed::new, b"?1 2\n999 ab\n7", &expected);

    let mut feed = Feed::<Token>::new();
    feed.push(b"7\n");
    assert_eq!(feed.next_token().map(Result::unwrap), Some(Ok(Token::Byte(7))));
}

#[test]
fn rewinding_does_not_hide_a_stall() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", retry)]
        Never,
    }
    fn retry(scanner: &mut Scanner<Token>) -> lexgen::Skip {
        let here = scanner.checkpoint();
        scanner.rewind(&here);
        scanner.give_back(1);
        lexgen::Skip
    }
    let kinds: Vec<_> = Token::lexer("a").map(|item| item.map_err(|error| error.kind())).collect();
    assert_eq!(kinds, [Err(ErrorKind::Stalled)]);
}

#[test]
fn a_callback_that_scans_past_an_error_fails_in_its_own_right() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("#", |s| s.next().is_none())]
        Last,
    }
    let kind = Token::lexer("#?").next().map(|item| item.map_err(|error| error.kind()));
    assert_eq!(kind, Some(Err(ErrorKind::Rejected)));
}

#[test]
fn a_byte_order_mark_is_named_in_its_error() {
    #[derive(lexgen::Lexer, Debug)]
    enum Word {
        #[regex("[a-z]+")]
        Word,
    }
    let error = |input| <Word as lexgen::Lexer>::lexer(input).find_map(Result::err).unwrap();
    let marked = error("\u{FEFF}a");
    assert_eq!(marked.to_string(), "no rule matches the byte-order mark (U+FEFF) at bytes 0..3");
    assert_eq!(error("a\u{FEFF}").to_string(), "no rule matches the text at bytes 1..4");
    assert_eq!(marked, error("€"));
    assert_eq!(format!("{marked:?}"), "Error { kind: Unmatched, span: 0..3 }");
    assert!(size_of::<lexgen::Error>() <= 16);
}
