//! Tokens that choose their own closer.

use lexgen::stream::{Feed, Reader, StreamErrorKind};
use lexgen::{Lexer, Scanner, Span};

use crate::support::{errors_of, expect, expect_error};

#[test]
fn a_token_ends_at_the_first_closer_that_fits_its_opener() {
    on_both_back_ends! {
        #[lexer(skip r"\s+", skip "--.*", skip(r"--\[(?<level>=*)\[", until = "]{level}]"))]
        enum Token<'s> {
            #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
            Long { body: &'s str },
            #[regex("[bc]?r(?<hashes>#*)\"", until = "\"{hashes}")]
            Raw { hashes: Span, body: Span },
            #[token("{", until = "}}{{")]
            Whole(&'s str),
            #[token("[")]
            Open,
            #[regex("[a-z]+")]
            Name,
        }
        expect::<Token>("[==[é]]]=]]==]x[[]][", r#"Long { body: "é]]]=]" } 0..15, Name 15..16, Long { body: "" } 16..20, Open 20..21"#);
        expect::<Token>("--[[ a\n]] b --[= c\nd", "Name 10..11, Name 19..20");
        expect::<Token>(r##"br#""a"#r"""##, "Raw { hashes: 2..3, body: 4..6 } 0..8, Raw { hashes: 9..9, body: 10..10 } 8..11");
        expect::<Token>("{}}{", r#"Whole("{}}{") 0..4"#);
        expect::<Token>("a [=[ ]] b", "Name 0..1, Unfinished 2..10");
        expect::<Token>("a --[[", "Name 0..1, Unfinished 2..6");
        expect::<Token>("[[]", "Unfinished 0..3");
        assert_eq!(Token::Whole("{}{").kind_name(), "whole");
    }
}

#[test]
fn an_opener_beats_any_other_rule_and_a_shorter_opener() {
    on_both_back_ends! {
        #[lexer(extras = bool)]
        enum Token {
            #[token("'", until = "'")]
            Short,
            #[token("'''", until = "'''")]
            Long,
            #[regex("[a-z'<!#]+", priority = 9)]
            Word,
            #[token("<", until = ">", not_followed_by = "[<!]")]
            Tag,
            #[token("#", until = ";", when = |is_on| *is_on)]
            Guarded,
        }
        expect::<Token>("'a''''a'a'''''a", "Short 0..3, Long 3..12, Short 12..14, Word 14..15");
        expect::<Token>("<a><!a", "Tag 0..3, Word 3..6");
        expect::<Token>("#a;", "Word 0..2, error 2..3");
        assert!(Token::lexer_with_extras("#a;", true).eq([Ok(Token::Guarded)]));
    }
}

#[test]
fn other_options_apply_to_the_whole_token() {
    on_both_back_ends! {
        #[lexer(utf8 = false, modes(Code, After), skip("@", until = b"\xFF", more))]
        enum Token {
            #[regex("(?<a>x)|(?<b>y+)", until = "{a}{b}{a}", value = 7, switch = After)]
            #[regex("<(?<tag>[a-z]+)>", until = "</{tag}>", mode = After, callback = |s| {
                let body = s.group_span("body")?;
                // Scanning on moves the token's span, and changes no group.
                s.next();
                (s.group_span("body")? == body).then_some(100 * s.group("tag")?.len() + body.len())
            })]
            Number(usize),
        }
        expect::<Token>(b"@a\xFFx-x-xx", "Number(7) 0..9");
        expect::<Token>(b"yy-y-yy<ab></a></ab><c></c>", "Number(7) 0..7, Number(204) 27..27");
        expect::<Token>(b"@\xFFx", "Unfinished 0..3");
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Here {
    #[regex("<<(?<tag>[A-Z]+)\n", until = "\n{tag}\n")]
    Document { body: String },
    #[regex("(?<ticks>`+)", body_length, until = "{ticks}")]
    Code(usize),
}

fn body_length(scanner: &mut Scanner<Here>) -> Option<usize> {
    Some(scanner.group("body")?.len())
}

#[test]
fn a_stream_yields_the_token_with_the_last_byte_of_its_closer() {
    let (tag, body) = ("AB".repeat(20), format!("\n{}", "AB".repeat(19)).repeat(3000));
    let text = format!(" <<{tag}\n{body}\n{tag}\n");
    let mut feed = Feed::<Here>::new().callback_lookahead(0);
    for (index, byte) in text.bytes().enumerate() {
        feed.push(&[byte]);
        let item = feed.next_token().map(|item| item.unwrap().unwrap());
        assert_eq!(item, (index + 1 == text.len()).then(|| Here::Document { body: body.clone() }));
    }
    assert_eq!(feed.span(), 1..text.len());
}

#[test]
fn only_the_token_limit_ends_the_wait_for_a_closer() {
    let text = format!("``{}`` `a", "x".repeat(200_000));
    let items = Vec::from_iter(Reader::<Here, _>::new(text.as_bytes()).map(Result::unwrap));
    assert_eq!(items[0], Ok(Here::Code(200_000)));
    assert_eq!(items, Vec::from_iter(Here::lexer(&text)));

    let error = Reader::<Here, _>::new(text.as_bytes()).token_limit(1000).find_map(Result::err);
    assert_eq!(error.map(|it| (it.kind(), it.offset())), Some((StreamErrorKind::TokenTooLong, 0)));
}

#[test]
fn mistakes_in_closers_are_named() {
    let rule = |arguments: &str| format!("enum T {{ #[regex({arguments})] A }}");
    expect_error(&rule(r#""(?<level>=*)a", until = "{levl}""#), &["names no group", "`level`"]);
    expect_error(&rule(r#""a", until = "{body}""#), &["`{body}`", "names no group"]);
    expect_error(&rule(r#""a", until = "}""#), &["a lone `}`", "`}}`"]);
    expect_error(&rule(r#""a", until = "x{""#), &["a lone `{`"]);
    expect_error(&rule(r#""a", until = """#), &["can be empty"]);
    expect_error(&rule(r#""a(?<b>b*)", until = "{b}""#), &["can be empty"]);
    expect_error(&rule(r#""a(?<b>b)?", until = "{b}""#), &["can be empty"]);
    expect_error(&rule(r#""(?<body>a)", until = "b""#), &["`body`"]);
    expect_error(&rule(r#""a", until = b"\xFF""#), &["not UTF-8"]);
    expect_error(&rule(r#""(?<a>a)", until = "{a}{a}{a}{a}{a}""#), &["limit of 4 groups"]);
    expect_error(&rule(r#""a*", until = "b""#), &["matches the empty string"]);

    let beside = |options: &str, other: &str| {
        format!(r#"enum T {{ #[token("a", until = "z", {options})] A, #[regex("{other}")] B }}"#)
    };
    expect_error(&beside("", "a"), &["can never win", "counts as longer"]);
    expect_error(&beside("", "ab"), &["can never win", "counts as longer"]);
    expect_error(&beside(r#"followed_by = "bc""#, "[a-z]+"), &["one character", "`except`"]);
    assert_eq!(errors_of(&beside(r#"followed_by = "bc""#, "[a-z]")), [""; 0]);
}
