//! Modes that inherit, and `start`.

use lexgen::Lexer;
use lexgen::stream::Feed;

use crate::support::{errors_of, expect, expect_error};

#[test]
fn the_nearest_rule_wins_a_tie_even_against_a_narrower_one() {
    on_both_back_ends! {
        #[lexer(modes(A, B: A, C: B), skip " ")]
        enum Token {
            #[token("if")]
            If,
            #[token("do", priority = 3)]
            Do,
            #[regex("[a-z]+!")]
            Call,
            #[regex("[a-z]+", mode = B)]
            Word,
            #[regex("[a-z][a-z]?", mode = C)]
            Short,
            #[token(">", switch = B)]
            #[token(">", mode = B, switch = C)]
            Down,
        }
        expect::<Token>("if>if do if!>if iff", "If 0..2, Down 2..3, Word 3..5, Do 6..8, \
            Call 9..12, Down 12..13, Short 13..15, Word 16..19");
    }
}

#[test]
fn a_rule_of_several_modes_is_the_own_rule_of_each() {
    on_both_back_ends! {
        #[lexer(modes(A, B: A), skip " ", extras = bool)]
        enum Token {
            #[token("if")]
            If,
            #[regex("[a-z]+", mode(A, B))]
            Name,
            #[token("if", mode = B, when = |is_on| *is_on)]
            Guarded,
            #[token("(", push = B)]
            Open,
            #[token(")", mode = B, pop)]
            Close,
        }
        expect::<Token>("if(if)if", "If 0..2, Open 2..3, Name 3..5, Close 5..6, If 6..8");
        assert_eq!(Token::lexer_with_extras("(if", true).last(), Some(Ok(Token::Guarded)));
    }
}

#[test]
fn a_fallback_token_is_inherited_unless_the_mode_has_its_own() {
    on_both_back_ends! {
        #[lexer(modes(A, B: A, C: B, D: C))]
        enum Token {
            #[token("b", switch = B)]
            #[token("d", switch = D)]
            Go,
            #[lexer(fallback)]
            Outer,
            #[lexer(fallback, mode = C)]
            Inner,
        }
        expect::<Token>("xbxxdxx", "Outer 0..1, Go 1..2, Outer 2..4, Go 4..5, Inner 5..7");
    }
}

#[test]
fn scanners_and_streams_begin_in_the_start_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Common, Other: Common, Line: Common), start = Line)]
    enum Token {
        #[token("a")]
        Shared,
        #[token("b", mode = Line, push = Other)]
        InLine,
        #[token("b", mode = Other)]
        InOther,
    }
    use TokenMode::*;

    expect::<Token>("abab", "Shared 0..1, InLine 1..2, Shared 2..3, InOther 3..4");
    assert_eq!([Common as u8, Other as u8, Line as u8], [0, 1, 2]);
    assert_eq!(Feed::<Token>::new().mode(), Line);
    let mut scanner = Token::lexer("b");
    assert_eq!((scanner.mode(), scanner.state().mode()), (Line, Line));
    for (mode, token) in
        [(Common, None), (Other, Some(Token::InOther)), (Line, Some(Token::InLine))]
    {
        scanner.switch_mode(mode);
        assert_eq!((scanner.mode(), scanner.peek().unwrap().0.ok()), (mode, token));
    }
    scanner.switch_mode(Other);
    assert_eq!(scanner.morph::<Token>().mode(), Line);
}

#[test]
fn mistakes_in_inheritance_are_named() {
    let with = |options: &str| format!(r#"#[lexer({options})] enum T {{ #[token("a")] A }}"#);
    expect_error(&with("modes(A: C, B: A, C: B)"), &["inherit from itself", "`C: B: A: C`"]);
    expect_error(&with("modes(A: A)"), &["`A: A`"]);
    expect_error(&with("modes(Line, B: Lime)"), &["unknown mode `Lime`", "`Line`"]);
    expect_error(&with("modes(A, B, C: A + B)"), &["`C: Parent`"]);
    expect_error(&with("modes(A, B:)"), &["`B: Parent`"]);
    expect_error(&with("modes(A), start = B"), &["unknown mode `B`"]);
    expect_error(&with("start = B"), &["there are no modes"]);

    let twice = r#"enum T { #[token("a")] A, #[token("a", mode = B)] B }"#;
    for dialect in ["", r#", dialect = "logos""#] {
        assert_eq!(errors_of(&format!("#[lexer(modes(A, B: A){dialect})] {twice}")), [""; 0]);
    }
}
