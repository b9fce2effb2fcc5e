//! Predicted tokens under the uses that strain where they are kept.

use std::cell::Cell;

use lexgen::{Lexer, Scanner};

use crate::support::{expand, expect};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip " +", skip r"(?s)/\*.*?\*/")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[/*]")]
    Mark,
    #[token("{", push = Code, mode(*))]
    Open,
    #[token("<", push = Text, mode(*))]
    Quote,
    #[token("}", pop, mode(*))]
    Close,
    #[regex("[a-z ]+", mode = Text)]
    Words,
}

/// The share of the tokens that were predicted, in per cent, if `step` takes each.
fn predicted_share(input: &str, mut step: impl FnMut(&mut Scanner<Token>) -> bool) -> usize {
    let (mut scanner, mut predicted, mut all) = (Token::lexer(input), 0, 0);
    while step(&mut scanner) {
        (predicted, all) = (predicted + usize::from(scanner.__is_speculating()), all + 1);
    }
    100 * predicted / all
}

#[test]
fn no_way_of_use_turns_the_lanes_off() {
    let code = "one { two < three } / four } five ".repeat(6000);
    let next = |scanner: &mut Scanner<Token>| scanner.next().is_some();
    let shares = [
        predicted_share(&code, next),
        predicted_share(&format!("/* {code}"), next),
        predicted_share(&format!("<{code}"), next),
        predicted_share(&code, |scanner| scanner.peek().is_some() && next(scanner)),
        predicted_share(&code, |scanner| next(&mut scanner.clone()) && next(scanner)),
        predicted_share(&code, |scanner| {
            let checkpoint = scanner.checkpoint();
            scanner.nth(2);
            scanner.rewind(&checkpoint);
            next(scanner)
        }),
    ];
    assert!(shares.iter().all(|&share| share >= 80), "{shares:?}");
}

#[test]
fn a_scanner_follows_its_predictions_again_after_a_morph_there_and_back() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Quoted {
        #[regex("[a-z ]*[*]")]
        Rest,
    }
    let input = "one two three four five six seven eight / a quote* ".repeat(6000);
    let (mut scanner, mut predicted) = (Token::lexer(&input), 0);
    for _ in 0..6000 {
        // A scanner that had to make a new block would find its first few tokens by itself.
        assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Name)), "one"));
        predicted += usize::from(scanner.__is_speculating());
        assert_eq!(scanner.nth(7), Some(Ok(Token::Mark)));
        let mut inner = scanner.morph::<Quoted>();
        assert_eq!(inner.next(), Some(Ok(Quoted::Rest)));
        scanner = inner.morph();
    }
    assert!(predicted > 4000, "{predicted}");
}

#[test]
fn lanes_rest_while_nearly_all_that_they_predict_is_bumped_over() {
    let share_with = |passed: usize| {
        let input = format!("one two three four /{}", "ab ".repeat(passed)).repeat(3000);
        predicted_share(&input, |scanner| {
            let item = scanner.next();
            if item == Some(Ok(Token::Mark)) {
                scanner.bump(3 * passed);
            }
            item.is_some()
        })
    };
    let shares = [share_with(10), share_with(100)];
    assert!(shares[0] > 80 && shares[1] < 10, "{shares:?}");
}

#[test]
fn a_new_scanner_that_is_bumped_far_warms_up_from_there() {
    let input = "ab ".repeat(100_000);
    assert!(predicted_share(&input, |scanner| scanner.next().is_some()) > 80);
    let mut scanner = Token::lexer(&input);
    scanner.bump(3000);
    assert!((0..20).all(|_| scanner.next().is_some() && !scanner.__is_speculating()));
    assert!((0..200).any(|_| scanner.next().is_some() && scanner.__is_speculating()));
}

#[test]
fn a_token_that_is_made_without_a_branch_is_dropped_once() {
    thread_local!(static DROPS: Cell<usize> = const { Cell::new(0) });
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Counted<'s> {
        #[token("+")]
        Plus,
        #[regex("[a-z]+")]
        Name(&'s str),
        #[regex("[0-9]+")]
        Digits(&'s str),
    }
    impl Drop for Counted<'_> {
        fn drop(&mut self) {
            DROPS.set(DROPS.get() + 1);
        }
    }
    let input = "ab + 12 ".repeat(6000);
    let tokens = Vec::from_iter(Counted::lexer(&input).map(Result::unwrap));
    assert!(tokens.chunks(3).all(|three| {
        matches!(three, [Counted::Name("ab"), Counted::Plus, Counted::Digits("12")])
    }));
    assert_eq!(DROPS.get(), 0);
    drop(tokens);
    assert_eq!(DROPS.get(), 18_000);
}

#[test]
fn a_deep_stack_of_mixed_modes_comes_back_in_order() {
    let opens: String = (0..900).map(|depth| if depth % 7 < 3 { '<' } else { '{' }).collect();
    let input = opens.clone() + &"}a".repeat(900);
    let tokens: Vec<Token> = Token::lexer(&input).map(Result::unwrap).collect();
    let after_closes = tokens[901..].iter().step_by(2);
    let outer = opens.chars().rev().skip(1).chain(['{']);
    let expected = outer.map(|open| if open == '<' { Token::Words } else { Token::Name });
    assert!(after_closes.copied().eq(expected));
}

#[test]
fn a_scanner_is_small_whatever_the_counts() {
    #[derive(Lexer, Debug)]
    enum Counted {
        #[token("a")]
        One,
        #[regex("(a{40})+b")]
        Many,
    }
    assert!(size_of::<Scanner<Counted>>() <= 128);
    // Forty searches fail here in forty different states, and the next one succeeds.
    let input = "a".repeat(839) + "b";
    let ones: String = (0..39).map(|at| format!("One {at}..{}, ", at + 1)).collect();
    expect::<Counted>(&input, &(ones + "Many 39..840"));
}

#[test]
fn the_states_of_a_counted_class_share_their_rows() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, skip " ")]
    enum Short {
        #[regex(r"\w{1,6}")]
        Word,
    }
    let input = ["größenwahn 語語語語語語語 𝒳x".as_bytes(), b"\xFF"].concat();
    let words = "Word 0..8, Word 8..12, Word 13..31, Word 31..34, Word 35..40, error 40..41";
    expect::<Short>(&input, words);
    let code = expand(r#"#[lexer(utf8 = false)] enum T { #[regex(r"\w{1,20}")] Word }"#);
    assert!(code.to_string().len() < 1_000_000);
}
