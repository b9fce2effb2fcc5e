//! Lifetimes, type parameters and other shapes of the enum.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::str::FromStr;

use lexgen::{Lexer, Scanner};

fn tokens<'s, T: Lexer<'s, Extras: Default>>(input: &'s T::Source) -> Vec<T> {
    T::lexer(input).filter_map(Result::ok).collect()
}

#[test]
fn the_only_lifetime_is_the_inputs_and_is_also_called_s() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'s str>)]
    enum Token<'input> {
        #[regex("[a-z]+")]
        Word(&'input str),
        #[regex("[0-9]+", |s| { s.extras.push(s.slice()); Cow::from(s.slice()) })]
        Number(Cow<'input, str>),
    }
    let input = String::from("ab12");
    let mut scanner = Token::lexer(&input);
    let all: Vec<_> = scanner.by_ref().flatten().collect();
    assert_eq!(scanner.extras, ["12"]);
    drop(scanner);
    assert_eq!(all, [Token::Word("ab"), Token::Number("12".into())]);
}

#[test]
fn extras_and_errors_may_borrow_the_input_when_tokens_do_not() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Option<&'s str>, error(&'s str, |s| s.slice()))]
    enum Token {
        #[regex("[a-z]+", |s| s.extras = Some(s.slice()))]
        Word,
    }
    let mut scanner = Token::lexer("ab?");
    assert_eq!(scanner.by_ref().collect::<Vec<_>>(), [Ok(Token::Word), Err("?")]);
    assert_eq!(scanner.extras, Some("ab"));
}

#[test]
fn one_of_several_lifetimes_or_none_is_the_inputs() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text, extras = &'names [String])]
    enum Both<'names, 'text> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[regex("[0-9]", |s| s.extras.get(s.slice().parse::<usize>().ok()?))]
        Name(&'names String),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'s str)]
    enum Neither<'s> {
        #[token("x", |s| s.extras)]
        Constant(&'s str),
    }
    let names = ["zero".to_owned()];
    let both: Vec<_> = Both::lexer_with_extras("a0", &names).flatten().collect();
    assert_eq!(both, [Both::Word("a"), Both::Name(&names[0])]);
    let outlives_input = Neither::lexer_with_extras(&String::from("x"), "kept").next();
    assert_eq!(outlives_input, Some(Ok(Neither::Constant("kept"))));
}

#[test]
fn type_parameters_may_be_fixed() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &str, type N = u8)]
    enum Token<S, N: Copy>
    where
        S: AsRef<str>,
    {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |s| s.slice().parse().ok().map(|number| vec![number]))]
        Numbers(Vec<N>),
    }
    assert_eq!(tokens::<Token<_, _>>("ab12"), [Token::Word("ab"), Token::Numbers(vec![12])]);
}

#[test]
fn type_and_const_parameters_may_stay_open() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", extras = PhantomData<N>)]
    enum Token<N: FromStr = u8, const WIDTH: usize = 2>
    where
        N: Copy,
    {
        #[regex("[0-9]+", |s| s.slice().parse().ok())]
        Number(N),
        #[token("-", |_| [0; WIDTH])]
        Gap([u8; WIDTH]),
    }
    assert_eq!(tokens::<Token>("7 300 -"), [Token::Number(7), Token::Gap([0, 0])]);
    assert_eq!(tokens::<Token<f32, 1>>("300 -"), [Token::Number(300.0), Token::Gap([0])]);
}

#[test]
fn discriminants_stay_as_written() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[repr(u16)]
    enum Token {
        #[token("a")]
        A = 1 << 9,
        Unused = 3,
        #[token("b")]
        #[token("B")]
        B,
    }
    let numbers: Vec<_> = tokens::<Token>("abB").into_iter().map(|token| token as u16).collect();
    assert_eq!(numbers, [512, 4, Token::Unused as u16 + 1]);
}

#[test]
fn tokens_need_no_traits_and_other_variants_any_fields() {
    struct Opaque(usize);
    type Text<'s> = &'s str;
    #[derive(Lexer)]
    enum Token<'s> {
        #[regex("a+", |s| Opaque(s.span().len()))]
        Opaque(Opaque),
        #[regex("b+")]
        Aliased(Text<'s>),
        #[token("c", |_| Box::new(Token::Named { line: 1 }))]
        Boxed(Box<Self>),
        #[token("d", |_| Token::Pair(1, 2))]
        Unit,
        Named {
            line: u8,
        },
        Pair(u8, u8),
    }
    let found = tokens::<Token>("aabcd");
    let [Token::Opaque(Opaque(2)), Token::Aliased("b"), Token::Boxed(boxed), Token::Pair(1, 2)] =
        &found[..]
    else {
        panic!("wrong tokens");
    };
    assert!(matches!(**boxed, Token::Named { line: 1 }));
}

#[test]
fn a_lexer_may_have_no_rules_or_no_variants() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Never {}
    #[derive(Lexer, Debug)]
    enum Ruleless {
        #[lexer(error)]
        Junk,
    }
    crate::support::expect::<Never>(" é", "error 1..3");
    crate::support::expect::<Ruleless>("aé", "Junk 0..1, Junk 1..3");
}

#[test]
fn macros_may_fill_in_any_part() {
    macro_rules! lexer {
        ($name:ident<$life:lifetime>, $option:meta, $blank:literal, $pattern:expr, $payload:ty, $callback:expr,
         $function:path, $priority:literal, $runtime:path, $mode:ident) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer($option, skip $blank, extras = $payload, crate = $runtime, lifetime = $life, modes($mode))]
            enum $name<$life> {
                #[regex($pattern, $callback, priority = $priority, mode = $mode)]
                #[token("one", callback = $function)]
                Length($payload),
                #[token("text")]
                Text(&$life str),
            }
        };
    }
    fn one<'a>(_: &mut Scanner<'a, Token<'a>>) -> usize {
        1
    }
    lexer!(
        Token<'a>,
        backend = "table",
        " ",
        "x+",
        usize,
        |s| s.span().len(),
        one,
        3,
        ::lexgen,
        Only
    );
    assert_eq!(
        tokens::<Token>("xx one text"),
        [Token::Length(2), Token::Length(1), Token::Text("text")]
    );
}
