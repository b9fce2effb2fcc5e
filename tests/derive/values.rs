//! Constant payloads.

use lexgen::__private::Rules;
use lexgen::{Lexer, Scanner};

use crate::support::{expect, expect_error};

#[derive(Clone, Debug, PartialEq)]
enum Op {
    Plus,
    Shift(i8),
    Named(String),
}

#[test]
fn each_rule_gives_its_own_value() {
    on_both_back_ends! {
        #[lexer(skip " ", modes(Code, Inner), extras = bool)]
        enum Token<'s> {
            #[token("+", value = Op::Plus)]
            #[token("<<", value = Op::Shift(1 << 2))]
            #[token("?", value = Op::Named(String::new()))]
            #[token("(", value = Op::Shift(0), push = Inner)]
            #[token(")", value = Op::Shift(-1), mode = Inner, pop)]
            #[token("!", value = Op::Shift(9), when = |is_off| !is_off)]
            #[regex("#[a-z]+", |s| Op::Named(s.slice().to_owned()))]
            Op(Op),
            #[regex("[a-z]+")]
            #[token("me", value = "self")]
            Name(&'s str),
            #[token("*", value = (3, true))]
            Binds(u8, bool),
        }
        expect::<Token>("+<<?()!#a", "Op(Plus) 0..1, Op(Shift(4)) 1..3, Op(Named(\"\")) 3..4, \
            Op(Shift(0)) 4..5, Op(Shift(-1)) 5..6, Op(Shift(9)) 6..7, Op(Named(\"#a\")) 7..9");
        expect::<Token>("me men*", r#"Name("self") 0..2, Name("men") 3..6, Binds(3, true) 6..7"#);
    }
}

#[test]
fn a_token_with_a_value_is_plain_and_may_be_generic() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<const N: usize> {
        #[token("n", value = N)]
        #[token("m", value = N + 1)]
        Count(usize),
    }
    let [first, end] = Token::<7>::PLAIN_ACTIONS;
    assert_eq!(end - first, 2);
    expect::<Token<7>>("nm", "Count(7) 0..1, Count(8) 1..2");
}

#[test]
fn callbacks_that_are_named_like_values_are_still_called() {
    #[derive(Clone, Copy, Debug)]
    struct Length(usize);
    type Step = fn(&mut Scanner<Token>) -> Token;

    impl Length {
        const OF: fn(&Scanner<Token>) -> Self = |scanner| Self(scanner.slice().len());
    }
    const STEP: Step = |_| Token::Length(Length(0));

    #[allow(non_snake_case)]
    fn Twice<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Length {
        Length(2 * scanner.span().len())
    }

    fn value(_: &mut Scanner<Token>) -> Length {
        Length(7)
    }

    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("a+", Length::OF)]
        #[regex("b+", Twice)]
        #[token("c", value)]
        Length(Length),
        #[token("d", STEP)]
        Step(#[allow(dead_code)] Step),
    }
    let length = |token| if let Token::Length(Length(length)) = token { length } else { 99 };
    assert_eq!(Vec::from_iter(Token::lexer("aaabbcd").flatten().map(length)), [3, 4, 7, 0]);
}

#[test]
fn a_value_needs_a_payload_and_no_callback() {
    expect_error(r#"enum T { #[token("a", value = 1)] A }"#, &["`A` has none", "A(Type)"]);
    expect_error(r#"enum T { #[token("a", value = 1)] A { n: u8 } }"#, &["unnamed fields"]);
    expect_error(r#"enum T { #[token("a", f, value = 1)] A(u8) }"#, &["keep one"]);
    expect_error(r#"#[lexer(skip("a", value = 1))] enum T {}"#, &["a skip makes no token"]);
    expect_error(r#"enum T { #[token("a", 1)] A(u8) }"#, &["`value =`"]);
    expect_error(r#"enum T { #[token("a", value = 1, value = 2)] A(u8) }"#, &["twice"]);
}
