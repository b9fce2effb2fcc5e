//! Predicted tokens under the uses that strain where they are kept.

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
    assert!(size_of::<Scanner<Counted>>() <= 256);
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
