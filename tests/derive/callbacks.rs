//! What callbacks may return, and what they can do to the scanner.

use std::num::ParseIntError;

use lexgen::{ErrorKind, Filter, FilterResult, Lexer, Scanner, Skip};

use crate::support::expect;

fn is_long<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    scanner.span().len() > 1
}

/// Emits one character, skips two and fails on more.
fn by_length<T>(length: usize, value: T) -> FilterResult<T, ()> {
    match length {
        1 => FilterResult::Emit(value),
        2 => FilterResult::Skip,
        _ => FilterResult::Error(()),
    }
}

#[test]
fn results_for_a_unit_variant() {
    on_both_back_ends! {
        enum Token {
            #[regex("a+", |_| ())] Unit,
            #[regex("b+", is_long)] Bool,
            #[regex("c+", |s| is_long(s).then_some(()))] Optional,
            #[regex("d+", |s| if is_long(s) { Ok(()) } else { Err("short") })] Fallible,
            #[regex("e+", lexgen::skip)] #[regex("f+", |_| Skip)] Skipped,
            #[regex("g+", |s| if is_long(s) { Ok(Skip) } else { Err(()) })] MaybeSkipped,
            #[regex("h+", |s| if is_long(s) { Filter::Emit(()) } else { Filter::Skip })] Filtered,
            #[regex("i+", |s| by_length(s.span().len(), ()))] Sorted,
            #[regex("j+", |s| is_long(s).then_some(Skip))] OptionallySkipped,
        }
        expect::<Token>("abbccdd", "Unit 0..1, Bool 1..3, Optional 3..5, Fallible 5..7");
        expect::<Token>("bcd", "Rejected 0..1, Rejected 1..2, Rejected 2..3");
        expect::<Token>("efgghjja", "Unit 7..8");
        expect::<Token>("ghhj", "Rejected 0..1, Filtered 1..3, Rejected 3..4");
        expect::<Token>("ieiieiii", "Sorted 0..1, Rejected 5..8");
    }
}

#[test]
fn results_for_a_payload() {
    on_both_back_ends! {
        #[lexer(skip " ")]
        enum Token<'s> {
            #[regex("a+")] Slice(&'s str),
            #[regex("b+", |s| &s.slice()[1..])] Part(&'s str),
            #[regex("c+", |s| s.slice().to_uppercase())] Owned(String),
            #[regex("d+", |s| s.slice().chars().nth(1))] Optional(char),
            #[regex("[0-9]+", |s| s.slice().parse())] Parsed(u8),
            #[regex("e+", |s| if is_long(s) { Filter::Emit(7) } else { Filter::Skip })] Filtered(i64),
            #[regex("f+", |s| by_length(s.span().len(), (1, 2)))] Sorted((u8, u8)),
            #[regex("g+", is_long)] Flag(bool),
            #[regex("h+", |s| s.slice().chars().nth(1))] Maybe(Option<char>),
        }
        expect::<Token>("aabbbc", r#"Slice("aa") 0..2, Part("bb") 2..5, Owned("C") 5..6"#);
        expect::<Token>("dd d", "Optional('d') 0..2, Rejected 3..4");
        expect::<Token>("255 256", "Parsed(255) 0..3, Rejected 4..7");
        expect::<Token>("e ee", "Filtered(7) 2..4");
        expect::<Token>("f ff fff", "Sorted((1, 2)) 0..1, Rejected 5..8");
        expect::<Token>("gh", "Flag(false) 0..1, Maybe(None) 1..2");
    }
}

#[test]
fn a_callback_may_choose_the_token() {
    on_both_back_ends! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("a+", |s| Token::Length(s.span().len()))]
            #[regex("b+", |s| is_long(s).then_some(Token::Other))]
            #[regex("c+", |s| if is_long(s) { Ok(Token::Other) } else { Err(()) })]
            #[regex("d+", |s| if is_long(s) { Filter::Emit(Token::Other) } else { Filter::Skip })]
            #[regex("e+", |s| by_length(s.span().len(), Token::Other))]
            #[token("f")]
            Own,
            Length(usize),
            Other,
        }
        expect::<Token>("aabbccdd", "Length(2) 0..2, Other 2..4, Other 4..6, Other 6..8");
        expect::<Token>("bcdf", "Rejected 0..1, Rejected 1..2, Own 3..4");
        expect::<Token>("e ee eee", "Other 0..1, Rejected 5..8");
    }
}

#[test]
fn callbacks_on_skips() {
    on_both_back_ends! {
        #[lexer(extras = usize, skip("\n", |s| s.extras += 1), skip(" +", callback = lexgen::skip))]
        #[lexer(skip("#+", |s| if is_long(s) { Ok(Skip) } else { Err(()) }))]
        #[lexer(skip("%+", |s| if is_long(s) { Ok(()) } else { Err(()) }))]
        enum Token {
            #[token("x", |s| s.extras)] Line(usize),
        }
        expect::<Token>("x\n \n##%%x#%", "Line(0) 0..1, Line(2) 8..9, Rejected 9..10, Rejected 10..11");
    }
}

#[test]
fn closures_may_hold_commas_and_angles() {
    fn pair<A: Default, B: Default>() -> (A, B) {
        Default::default()
    }
    #[derive(Lexer, Debug)]
    #[lexer(extras = std::collections::BTreeMap<u8, u8>, skip " ")]
    enum Token {
        #[token("a", |_| pair::<u8, u8>().0, priority = 3)]
        #[token("b", |s: &mut Scanner<'_, Token>| s.extras.len() as u8, priority = 3)]
        #[token("c", |_| -> Result<u8, ()> { Ok(2) }, priority = 3)]
        #[token("d", move |s| (s.span().end as u8) << 1 | 1, priority = 3)]
        #[token("e", priority = 3, callback = Self::five)]
        #[token("f", <Token>::five)]
        Number(u8),
        #[token("g", |s| s.span().start < 1 || s.span().end < 3, priority = 3)]
        Early,
    }
    impl Token {
        fn five(_: &Scanner<Self>) -> u8 {
            5
        }
    }
    let number = |token| if let Ok(Token::Number(number)) = token { Some(number) } else { None };
    assert_eq!(Token::lexer("abcdef").flat_map(number).collect::<Vec<_>>(), [0, 0, 2, 9, 5, 5]);
    expect::<Token>("g  g", "Early 0..1, Rejected 3..4");
}

#[test]
fn return_and_question_mark_leave_only_the_callback() {
    on_both_back_ends! {
        enum Token {
            #[regex("[a-z]+", |s| {
                let second = s.slice().chars().nth(1)?;
                if second == 'x' {
                    return Some('!');
                }
                Some(second)
            })]
            Second(char),
        }
        expect::<Token>("ab ax a", "Second('b') 0..2, error 2..3, Second('!') 3..5, error 5..6, Rejected 6..7");
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Mistake {
    #[default]
    Other,
    Number,
    Scanning(ErrorKind, String),
}

impl From<ParseIntError> for Mistake {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn a_custom_error_is_the_default_or_converted() {
    on_both_back_ends! {
        #[lexer(error = Mistake)]
        enum Token {
            #[regex("[0-9]+", |s| s.slice().parse())] Byte(u8),
            #[token("!", |_| false)] Never,
        }
        let items: Vec<_> = Token::lexer("1?999!").collect();
        assert_eq!(items, [Ok(Token::Byte(1)), Err(Mistake::Other), Err(Mistake::Number), Err(Mistake::Other)]);
    }
}

#[test]
fn an_error_callback_sees_the_text_and_the_reason() {
    on_both_back_ends! {
        #[lexer(modes(Only), error(Mistake, callback = |s| Mistake::Scanning(s.error_kind(), s.slice().into())))]
        enum Token {
            #[token("!", |_| false)] Never,
            #[token("}", pop)] Close,
        }
        let expected = [(ErrorKind::Unmatched, "é"), (ErrorKind::Rejected, "!"), (ErrorKind::ModeUnderflow, "}")];
        let expected = expected.map(|(kind, text)| Err(Mistake::Scanning(kind, text.into())));
        assert_eq!(Token::lexer("é!}").collect::<Vec<_>>(), expected);
    }
}

#[test]
fn the_unit_error_of_logos() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = ())]
    enum Token {
        #[regex("[0-9]+", |s| s.slice().parse().ok())]
        Byte(u8),
    }
    assert_eq!(Token::lexer("7?300").collect::<Vec<_>>(), [Ok(Token::Byte(7)), Err(()), Err(())]);
}

#[test]
fn bumping_giving_back_and_keeping_text() {
    on_both_back_ends! {
        enum Token {
            #[token("<", |s| s.remainder().find('>').map(|end| s.bump(end + 1)))] Tag,
            #[regex(r"[0-9]+\.\.", |s| s.give_back(2))] From,
            #[token("..")] Dots,
            #[token("@", |s| s.keep_text())] At,
            #[token("?", |s| s.give_back(1))] Stuck,
        }
        expect::<Token>("<é>12..<", "Tag 0..4, From 4..6, Dots 6..8, Rejected 8..9");
        expect::<Token>("@....", "At 0..1, Dots 0..3, Dots 3..5");
        let kinds: Vec<_> = Token::lexer("?..").filter_map(Result::err).map(|error| error.kind()).collect();
        assert_eq!(kinds, [ErrorKind::Stalled]);
    }
}

#[test]
fn one_match_may_yield_several_tokens() {
    on_both_back_ends! {
        #[lexer(extras = usize)]
        enum Token {
            #[token("(", |s| s.extras += 1)] Open,
            #[token("]", close_all)] Bracket,
            #[lexer(end, close_all)] End,
            Close,
        }
        fn close_all(scanner: &mut Scanner<Token>) {
            scanner.then_yield(|open| {
                *open = open.checked_sub(1)?;
                Some(Token::Close)
            });
        }
        expect::<Token>(
            "((](",
            "Open 0..1, Open 1..2, Bracket 2..3, Close 3..3, Close 3..3, Open 3..4, End 4..4, Close 4..4",
        );
    }
}

#[test]
fn a_callback_that_leaves_its_type_open_returns_the_payload() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(skip " ", error(String, callback = |s| s.slice().into()))]
    enum Open {
        #[regex("[a-z]+", |s| s.slice().into())]
        Name(String),
        #[regex("[A-Z]+", |s| s.slice().chars().rev().collect())]
        Reversed(String),
        #[regex("[0-9]+", |s| s.slice().parse().unwrap())]
        Number(u8),
        #[regex("#[0-9]+", |s| s.slice()[1..].parse().ok())]
        Optional(Option<u8>),
        #[token("-", |_| Default::default())]
        Zero(f32),
    }
    let items = Vec::from_iter(<Open as lexgen::Lexer>::lexer("ab CD 7 #300 - ?"));
    let expected = r#"[Ok(Name("ab")), Ok(Reversed("DC")), Ok(Number(7)), Ok(Optional(None)), Ok(Zero(0.0)), Err("?")]"#;
    assert_eq!(format!("{items:?}"), expected);
}
