//! Which token wins, and where an error ends.

use logos::{Lexer, Logos};

use crate::items;

#[test]
fn the_rule_that_needs_more_characters_wins() {
    #[derive(Logos, Debug)]
    #[logos(skip " ", subpattern two = r"\d\d")]
    enum T {
        #[regex("[a-z0-9-]+", priority = 3)]
        Key,
        #[regex("(?&two){2}-(?&two)")]
        Date,
        #[token("if", ignore(case))]
        If,
        #[token("x")]
        NeverWins,
    }
    assert_eq!(items(T::lexer("1979-05 if x ")), "Date 0..7, If 8..10, Key 11..12, end 13..13");
}

#[test]
fn a_token_counts_bytes_and_a_regex_characters() {
    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    enum T {
        #[regex("[é-ü]", priority = 3)]
        Three,
        #[token("é")]
        Four,
        #[regex("ö")]
        Two,
        #[regex(b"\xC3\xBC")]
        AlsoTwo,
    }
    assert_eq!(items(T::lexer("éöü".as_bytes())), "Four 0..2, Three 2..4, Three 4..6, end 6..6");
}

#[test]
fn a_lazy_repeat_takes_the_longest_match() {
    #[derive(Logos, Debug)]
    enum T {
        #[regex("<.*?>")]
        Tag,
    }
    assert_eq!(items(T::lexer("<a> <b>")), "Tag 0..7, end 7..7");
}

#[test]
fn an_error_takes_in_a_character_that_starts_like_a_match() {
    #[derive(Logos, Debug)]
    enum T {
        #[regex("a[é€😀]")]
        Pair,
        #[regex("[èα→中😁\u{10FFFF}]")]
        One,
    }
    for (next, is_taken) in "èα→中😁\u{10FFFF}".chars().zip([true, false].repeat(3)) {
        let input = format!("a{next}");
        let end = if is_taken { input.len() } else { 1 };
        let first = T::lexer(&input).spanned().next().unwrap();
        assert!(first.0.is_err() && first.1 == (0..end), "{input}: {first:?}");
    }
}

#[test]
fn a_partial_lexer_stops_at_a_token_that_could_go_on() {
    #[derive(Logos, Debug)]
    #[logos(skip " +")]
    enum T {
        #[regex("[a-z]+")]
        Word,
        #[token(";")]
        Stop,
    }
    let partial = |input| items(Lexer::<T>::new_partial(input).morph::<T>());
    assert_eq!(partial("ab cd"), "Word 0..2, end 3..3");
    assert_eq!(partial("ab  "), "Word 0..2, end 2..2");
    assert_eq!(partial("ab;"), "Word 0..2, Stop 2..3, end 3..3");
    assert_eq!(partial("?"), "error 0..1, end 1..1");

    let long = "ab cd;".repeat(50_000) + "e";
    let mut lexer = Lexer::<T>::new_partial(&long);
    assert_eq!((lexer.by_ref().count(), lexer.remainder()), (150_000, "e"));
    assert_eq!(Lexer::<T>::new_partial(&long).count(), 150_000);
}
