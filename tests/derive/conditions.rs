//! `when`, `on_token` and fallback tokens. tests/random compares them with the oracle too.

use lexgen::stream::Feed;
use lexgen::{Lexer, Scanner};

use crate::support::{describe, errors_of, expect, expect_error};

#[test]
fn a_rule_that_is_switched_off_gives_way_to_a_shorter_match() {
    on_both_back_ends! {
        #[lexer(skip " ", extras = bool, on_token = |after_value, token| *after_value = *token != Token::Slash)]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[token("/")] Slash,
            #[regex(r"/[^/\n]+/", when = |after_value| !after_value)] Regex,
        }
        expect::<Token>("/a/ / b / /c/", "Regex 0..3, Slash 4..5, Name 6..7, Slash 8..9, Regex 10..13");

        // The lanes go on after each division.
        let text = "a / b c d e f g h i j k l m n\n".replace('\n', " / ") + "o p q r s t u v w ";
        let text = text.repeat(200);
        let (mut scanner, mut predicted, mut all) = (Token::lexer(&text), 0, 0);
        while let Some(token) = scanner.next() {
            assert_ne!(token.unwrap(), Token::Regex);
            (predicted, all) = (predicted + usize::from(scanner.__is_speculating()), all + 1);
        }
        assert!(all == 25 * 200 && predicted > 0, "{predicted} of {all}");
    }
}

#[test]
fn errors_skips_and_keywords_are_as_without_the_rule() {
    on_both_back_ends! {
        #[lexer(skip " ", skip("#.*", when = is_on), extras = bool)]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[token("async", when = is_on)] Async,
            #[regex("'[a-z]*'", when = is_on)] Quoted,
            #[regex("[0-9]+")] Number,
            #[regex("[0-9]+", when = is_on)] Version,
        }
        let scan = |on| describe(Token::lexer_with_extras("async 1 'ab #c", on));
        assert_eq!(scan(true), "Async 0..5, Version 6..7, error 8..11");
        assert_eq!(scan(false), "Name 0..5, Number 6..7, error 8..9, Name 9..11, error 12..13, Name 13..14");

        // A parser may change the extras between tokens.
        let mut scanner = Token::lexer("async async");
        assert_eq!(scanner.next(), Some(Ok(Token::Name)));
        scanner.extras = true;
        assert_eq!(scanner.peek(), Some((Ok(Token::Async), 6..11)));
    }
}

fn is_on(extras: &bool) -> bool {
    *extras
}

#[test]
fn switching_off_a_loser_can_change_the_winner() {
    on_both_back_ends! {
        #[lexer(extras = bool)]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[regex("[0-9a-f]+")] Hex,
            // While it exists, `Name` gives way to it, and it to `Hex`, which is listed first.
            #[regex("abc|xyz", when = is_on)] Word,
        }
        assert_eq!(describe(Token::lexer_with_extras("abc", true)), "Hex 0..3");
        expect::<Token>("abc", "Name 0..3");
    }
}

#[test]
fn on_token_sees_each_token_once_and_nothing_else() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " ", extras = Vec<String>, on_token = |seen, token| seen.push(format!("{token:?}")))]
    enum Token<'s> {
        #[token("a")]
        A,
        #[regex("[0-9]+")]
        Digits(&'s str),
        #[token("!", |_| false)]
        Refused,
        #[token("+", once_more)]
        Plus,
        #[lexer(end)]
        End,
    }
    fn once_more<'s>(scanner: &mut Scanner<'s, Token<'s>>) {
        scanner.then_yield(|seen| (seen.last()? == "Plus").then_some(Token::A));
    }
    let mut scanner = Token::lexer("a 12 ! ? +");
    while scanner.peek().is_some() {
        scanner.next();
    }
    assert_eq!(scanner.extras, ["A", "Digits(\"12\")", "Plus", "A", "End"]);
}

#[test]
fn the_text_between_tokens_is_one_token() {
    on_both_back_ends! {
        enum Token<'s> {
            #[token("**")] Bold,
            #[regex(r"\[[^\]]*\]")] Link,
            #[lexer(fallback)] Text(&'s str),
        }
        expect::<Token>("hi [a **b", r#"Text("hi [a ") 0..6, Bold 6..8, Text("b") 8..9"#);
        expect::<Token>("é*[]***", r#"Text("é*") 0..3, Link 3..5, Bold 5..7, Text("*") 7..8"#);
        expect::<Token>("", "");

        let text = "some **bold** words and [a link], ".repeat(200);
        let (mut scanner, mut predicted) = (Token::lexer(&text), 0);
        while scanner.next().is_some() {
            predicted += usize::from(scanner.__is_speculating());
        }
        assert!(predicted > 1000, "{predicted} of 1201");
    }
}

#[test]
fn each_mode_has_its_own_fallback_token_or_none() {
    on_both_back_ends! {
        #[lexer(modes(Page, Code, Raw), skip(" ", mode = Code))]
        enum Token {
            #[token("{{", push = Code)] Open,
            #[token("}}", mode = Code, pop)] Close,
            #[token("%", switch = Raw)] Stop,
            #[lexer(fallback)] Text,
            #[lexer(fallback, mode = Raw)] Rest,
        }
        expect::<Token>(
            "a{ {{ ?? }}%{{ b",
            "Text 0..3, Open 3..5, error 6..7, error 7..8, Close 9..11, Stop 11..12, Rest 12..16",
        );
    }
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = bool)]
enum Far {
    #[token("/")]
    Slash,
    #[regex("/[^;]*;", when = is_on)]
    Off,
    #[regex(r"\[[^\]]*\]")]
    Link,
    #[regex("(a{40})+b")]
    Cycle,
    #[lexer(fallback)]
    Text,
}

/// With quadratic time, each of these would take many minutes.
#[test]
fn rules_that_read_far_for_nothing_keep_the_time_linear() {
    const COUNT: usize = 60_000;
    for (input, tokens) in [
        ("/".repeat(COUNT) + ";", COUNT + 1),
        ("/".repeat(COUNT), COUNT),
        ("[".repeat(COUNT), 1),
        ("[/".repeat(COUNT), 2 * COUNT),
        ("a".repeat(COUNT / 4), 1),
        ("plain".repeat(COUNT), 1),
    ] {
        assert_eq!(Far::lexer(&input).map(Result::unwrap).count(), tokens);
        let (mut feed, mut count) = (Feed::<Far>::new(), 0);
        for chunk in input.as_bytes().chunks(7).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => feed.push(chunk),
                None => feed.finish(),
            }
            count += std::iter::from_fn(|| feed.next_token()).map(Result::unwrap).count();
        }
        assert_eq!(count, tokens);
    }
}

#[test]
fn a_stream_waits_neither_for_a_rule_that_is_off_nor_for_the_token_after_text() {
    let mut feed = Feed::<Far>::new();
    feed.push(b"/ab");
    assert_eq!(feed.next_token().unwrap().unwrap(), Ok(Far::Slash));
    assert!(feed.next_token().is_none());
    feed.push(b"[c");
    assert!(feed.next_token().is_none());
    feed.push(b"]");
    assert_eq!((feed.next_token().unwrap().unwrap(), feed.span()), (Ok(Far::Text), 1..3));
}

#[test]
fn a_stream_sees_a_guard_change_while_it_waits_and_lends_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = (bool, usize), on_token = |extras, _| extras.1 += 1)]
    enum Token<'s> {
        #[token("/")]
        Slash,
        #[regex("/[^;]*;", when = |extras| extras.0)]
        Long,
        #[lexer(fallback)]
        Text(&'s str),
    }
    let mut feed = Feed::<Token>::with_extras((true, 0));
    feed.push(b"a/b");
    assert_eq!(feed.next_borrowed().unwrap().unwrap(), Ok(Token::Text("a")));
    assert!(feed.next_borrowed().is_none());
    feed.extras_mut().0 = false;
    assert_eq!(feed.next_borrowed().unwrap().unwrap(), Ok(Token::Slash));
    feed.push("/c".repeat(1000).as_bytes());
    feed.finish();
    while feed.next_borrowed().is_some() {}
    assert_eq!(feed.extras().1, 2003);
}

#[test]
fn each_mistake_gives_one_message() {
    let table = r#"
        ; #[token("a", when = true)] A ; write `when = |extras| …`
        ; #[token("a", when = !state.on)] A ; write `when = |extras| …`
        ; #[token("a", when = state.on)] A ; `fn(&Extras) -> bool`
        ; #[token("a", when = || true)] A ; write `when = |extras| …`
        ; #[token("a", when = |a, b| true)] A ; write `when = |extras| …`
        ; #[token("a", when(f))] A ; write `when = |extras| …`
        ; #[token("a", when = f, when = g)] A ; `when` is given twice
        ; #[token("a", when = |s| s.a)] A, #[token("b", when = |s| s.b)] B ; `#[lexer(extras = Type)]`
        ; #[token("a", when = f)] A, #[token("a", when = f)] B ; of `B` can never win
        ; #[token("a", priority = 3)] A, #[token("a", when = f)] B ; of `B` can never win
        ; #[token("a", on_token = f)] A ; belongs in `#[lexer(…)]` on the enum
        ; #[token("a", f, fallback)] A ; belongs in `#[lexer(…)]` on a variant
        ; #[lexer(when = f)] #[token("a")] A ; belongs after a pattern
        on_token = |token| () ; #[token("a")] A ; write `on_token = |extras, token| …`
        on_token ; #[token("a")] A ; `fn(&mut Extras, &Token)`
        fallback ; #[token("a")] A ; belongs in `#[lexer(…)]` on a variant
        ; #[lexer(fallback = true)] A ; write `fallback`
        ; #[lexer(fallback)] A(String) ; write `A` or `A(&'s str)`
        utf8 = false ; #[lexer(fallback)] A(&'s str) ; write `A` or `A(&'s [u8])`
        ; #[lexer(fallback)] A { text: &'s str } ; can hold only its text
        ; #[lexer(fallback)] A, #[lexer(fallback)] B ; only one variant can be the `fallback` token
        ; #[lexer(fallback)] A, #[lexer(error)] B ; remove `error` or `fallback`
        ; #[lexer(fallback, mode = M)] A ; there are no modes
        modes(M, N) ; #[lexer(fallback, mode(*))] A, #[lexer(fallback, mode = N)] B ; the mode `N` has
        modes(M, N) ; #[lexer(mode = N)] #[token("a")] A ; or beside `fallback`
    "#;
    for line in table.trim().lines() {
        let [options, variants, part] = Vec::from_iter(line.split(';').map(str::trim))[..] else {
            panic!("{line}")
        };
        let options = if options.is_empty() { "skip \" \"" } else { options };
        expect_error(&format!("#[lexer({options})] enum T<'s> {{ {variants} }}"), &[part]);
    }
}

#[test]
fn only_guards_on_rules_that_start_alike_count_towards_the_limit() {
    let with_guards = |texts: &mut dyn Iterator<Item = String>| {
        let rule = |(n, text)| format!("#[token({text:?}, when = |s| *s > {n})] K{n},");
        format!(
            "#[lexer(extras = u8)] enum T {{ {} }}",
            String::from_iter(texts.enumerate().map(rule))
        )
    };
    assert_eq!(errors_of(&with_guards(&mut ('!'..='~').map(String::from))), [""; 0]);
    assert_eq!(errors_of(&with_guards(&mut (0..10).map(|n| format!("k{n}")))), [""; 0]);
    let too_many = with_guards(&mut (0..11).map(|n| format!("k{n}")));
    expect_error(&too_many, &["of `K10` passes the limit of 10 different guards"]);
}
