//! The derive reads Rust as rustc does, and hands the user's code on with its meaning.

use std::collections::HashMap;
use std::fmt::Debug;

use lexgen::Lexer;

use crate::support::{errors_of, expect, expect_error};

#[test]
fn an_expression_from_a_macro_stays_one_operand() {
    fn constant<const N: i32>() -> i32 {
        N
    }
    macro_rules! lexer {
        ($w:expr, $negative:expr, $choice:expr, $closure:expr) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(extras = i32, skip(concat!(" "), |s| s.extras = $w * 2))]
            #[lexer(on_token = |extras, _| *extras += $w * 2)]
            enum Token<'a> {
                #[token("a", |_| { $w * 2 })]
                #[token("b", |_| $w * 2)]
                #[token("c", callback = |_| i32::max(0, 2 * $w))]
                #[token("d", |_| $negative.pow(2) * 2)]
                #[token("e", |_| $choice * 2)]
                #[token("f", |_| $closure(3) * 2)]
                #[token("g", |_| constant::<$w>() * 2)]
                #[token("h", |s| { let text: &'s str = s.slice(); $w * 2 * text.len() as i32 })]
                #[token(" i", |_| 0, when = |_| $w * 2 == 7)]
                #[token("j", |_| 8, when = |_| $w * 2 == 8)]
                #[token("k", |_| 8, when = |_| { $w * 2 == 8 })]
                #[token(" j", |_| 0, when = |_| { 1 + 3 * 2 == 8 })]
                Number(i32),
                #[token("l", |_| [0; 8])]
                Array([u8; $w * 2]),
                #[token("m")]
                Text(&'a str),
            }
        };
    }
    lexer!(1 + 3, -2_i32, if true { 4 } else { 0 }, |n: i32| n + 1);
    for text in ["a", "b", "c", "d", "e", "f", "g", "h", " j", "k"] {
        assert_eq!(Vec::from_iter(Token::lexer(text)), [Ok(Token::Number(8))], "{text}");
    }
    assert!(Token::lexer(" i").all(|item| item.is_err()));
    let mut scanner = Token::lexer(" lm");
    assert_eq!(scanner.next(), Some(Ok(Token::Array([0; 8]))));
    assert_eq!(scanner.extras, 16);
    assert_eq!(scanner.next(), Some(Ok(Token::Text("m"))));
}

#[test]
fn other_fragments_of_a_macro_keep_their_meaning() {
    macro_rules! lexer {
        ($vis:vis $name:ident<$life:lifetime>, $ty:ty, $object:ty, $pattern:pat, $skip:meta, $rule:meta) => {
            #[derive(Lexer, Debug)]
            #[lexer($skip, extras = Option<&'static $object>, type S = &$life str)]
            $vis enum $name<$life, S> {
                #[$rule]
                Text(&$life str),
                #[token("b", |_| <$ty>::with_capacity(1))]
                #[token("c", |_| { <$ty>::new() })]
                List($ty),
                #[regex("[0-9]", |s| match s.slice() { _digit @ $pattern => true, _ => false })]
                Bit,
                #[token("d")]
                Fixed(S),
            }
        };
    }
    lexer!(pub(crate) Token<'a>, Vec<u8>, dyn Debug + Sync, "0" | "1", skip(concat!(" ", "+")), token(concat!("a")));
    expect::<Token<&str>>(
        "a  bc12",
        r#"Text("a") 0..1, List([]) 3..4, List([]) 4..5, Bit 5..6, Rejected 6..7"#,
    );
    for token in Token::lexer("abd").flatten() {
        match token {
            Token::Text(text) | Token::Fixed(text) => assert_eq!(text.len(), 1),
            Token::List(list) => assert!(list.is_empty()),
            Token::Bit => unreachable!(),
        }
    }
}

#[test]
fn discriminants_may_hold_commas_and_angle_brackets() {
    const fn size<A, B>() -> isize {
        size_of::<(A, B)>() as isize
    }
    struct S<A, B>(A, B);
    impl<A, B> S<A, B> {
        const K: isize = 4;
    }
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a")]
        A = size::<fn() -> u8, u8>() << 2,
        #[token("b")]
        B,
        #[token("c")]
        C = 64 >> <S<u8, u8>>::K,
        #[token("d")]
        D,
    }
    expect::<Token>("abcd", "A 0..1, B 1..2, C 2..3, D 3..4");
}

#[test]
fn callbacks_and_types_may_hold_commas_and_angle_brackets() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = HashMap<u8, u8>, error = Pair<u8, fn(u8) -> u8>, skip " ")]
    enum Token {
        #[token("a", |_|<HashMap<u8, u8>>::new(), priority = 3)]
        Map(HashMap<u8, u8>),
        #[token("b", |s| &s.extras as *const HashMap<u8, u8> as usize > 0, priority = 3)]
        #[token("c", |s| s.span().start < 9, priority = 3)]
        #[token("d", |_: &mut lexgen::Scanner<'s, Token>| -> Result<(), Pair<u8, fn(u8) -> u8>> { Ok(()) }, priority = 3)]
        Unit,
        #[token("e", |_| [0; 2])]
        Array([u8; if true { 2 } else { 3 }]),
    }
    #[derive(Debug)]
    struct Pair<A, B>(Option<(A, B)>);
    impl<A, B> Default for Pair<A, B> {
        fn default() -> Self {
            Self(None)
        }
    }
    use Token::*;
    let tokens = Vec::from_iter(Token::lexer("a bcde").map(Result::unwrap));
    assert_eq!(tokens, [Map(HashMap::new()), Unit, Unit, Unit, Array([0; 2])]);
}

#[test]
fn an_attribute_may_have_a_raw_name() {
    #[derive(Lexer, Debug)]
    #[r#lexer(skip " ")]
    enum Token {
        #[r#token("b")]
        B,
        #[r#regex(r#concat!("c", "+"))]
        C,
    }
    expect::<Token>("b cc", "B 0..1, C 2..4");

    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(folder.join("raw.rs"), r#"enum T { #[r#token("b")] B }"#).unwrap();
    let build = lexgen_core::Build::rust_file(folder.join("raw.rs")).output(folder.join("raw.out"));
    let code = std::fs::read_to_string(build.try_run().unwrap()).unwrap();
    assert!(code.contains("\"`b`\"") && !code.contains("r#token"), "{code}");
}

#[test]
fn a_binder_may_have_the_name_of_the_inputs_lifetime() {
    type Check = fn(&str);
    #[derive(Lexer, Debug)]
    #[lexer(extras = (Option<Box<dyn for<'s> Fn(&'s str)>>, &'s str))]
    enum Owned<F: for<'s> Fn(&'s str)>
    where
        for<'s> F: FnMut(&'s str),
    {
        #[token("a", |s| s.extras.1 = s.slice())]
        A,
        #[token("b", |_| None)]
        B((Option<F>, for<'s> fn(&'s str))),
    }
    expect::<Owned<Check>>("ab", "A 0..1, Rejected 1..2");

    #[derive(Lexer, Debug)]
    #[lexer(extras = (Option<for<'s> fn(&'s str)>, &'s str))]
    enum Borrowed<'a, F>
    where
        F: for<'s> Fn(&'s str),
    {
        #[token("a")]
        A(&'a str),
        #[token("b", |_| None)]
        B(F),
    }
    expect::<Borrowed<Check>>("a", r#"A("a") 0..1"#);
    assert!(Borrowed::<Check>::lexer("a").all(|item| matches!(item, Ok(Borrowed::A("a")))));
    assert!(!Owned::<Check>::lexer("b").any(|item| matches!(item, Ok(Owned::B((Some(_), _))))));
}

#[test]
fn a_fixed_type_has_its_associated_types() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type X = Vec<u8>, type Y = u8, extras = X::Item)]
    enum Token<X: IntoIterator + Debug, Y>
    where
        X::Item: Copy,
        Y: std::ops::Add<u8, Output = u8>,
    {
        #[token("a", |s| s.extras + 1)]
        Item(X::Item),
        #[token("b", |_| 2)]
        Sum(Y::Output),
    }
    assert_eq!(Vec::from_iter(Token::lexer("ab")), [Ok(Token::Item(1)), Ok(Token::Sum(2))]);
    expect_error(
        "#[lexer(type X = u8)] enum T<X: A + B> { V(X::Item) }",
        &["`<X as Trait>::Item`"],
    );
}

/// Outside rustc the derive is told of no source file, as under rust-analyzer.
#[test]
fn an_included_file_is_found_although_the_source_file_is_unknown() {
    assert_eq!(errors_of(r#"enum T { #[regex(include_str!("number.regex"))] A }"#), [""; 0]);
    expect_error(r#"enum T { #[regex(include_str!("absent.regex"))] A }"#, &["cannot read"]);
}
