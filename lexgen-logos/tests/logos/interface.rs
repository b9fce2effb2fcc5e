//! The lexer's methods, callbacks, and generic code.

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source};

use crate::items;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Other,
    Number,
    At(usize),
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn callbacks_return_what_they_do_in_logos() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault, |lex| Fault::At(lex.span().start)))]
    #[logos(extras = Vec<&'s str>, skip(" ", |lex| lex.extras.push(lex.slice())))]
    enum T<'a> {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
        #[regex("[A-Z]+")]
        #[token("n", |_| None)]
        #[token("f", |lex| Filter::Emit(lex.remainder()))]
        Text(&'a str),
        #[token("b", |_| false)]
        #[token("s", logos::skip)]
        #[token("r", |_| Ok::<_, Fault>(Skip))]
        #[token("t", |_| T::Byte(1))]
        #[token("e", |_| FilterResult::<(), _>::Error(Fault::Other))]
        Unit,
    }
    let mut lexer = T::lexer("7 700ABnbsrte?f");
    let expected = [
        Ok(T::Byte(7)),
        Err(Fault::Number),
        Ok(T::Text("AB")),
        Err(Fault::At(7)),
        Err(Fault::At(8)),
        Ok(T::Byte(1)),
        Err(Fault::Other),
        Err(Fault::At(13)),
        Ok(T::Text("")),
    ];
    assert_eq!(Vec::from_iter(&mut lexer), expected);
    let extras: Vec<&str> = lexer.extras;
    assert_eq!(extras, [" "]);
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " ")]
enum Outer {
    #[regex("[a-z]+")]
    Word,
    #[token("<", |lex| {
        let mut inner = lex.clone().morph::<Inner>();
        let count = inner.by_ref().take_while(|item| item == &Ok(Inner::Piece)).count();
        *lex = inner.morph();
        count
    })]
    Tag(usize),
    #[token("#", |lex| lex.bump(1))]
    Escape,
}

#[derive(Logos, Debug, PartialEq)]
enum Inner {
    #[regex("[^>]")]
    Piece,
    #[token(">")]
    Close,
}

#[test]
fn a_callback_may_move_or_replace_its_lexer() {
    let expected = "Word 0..1, Tag(3) 6..7, Escape 7..9, Word 9..10, end 10..10";
    assert_eq!(items(Outer::lexer("a <b c>#?d")), expected);
}

#[test]
fn folding_and_stepping_agree_on_a_long_input() {
    let input = "one two three four five six seven <a>#x?eight nine ten ".repeat(5000);
    let mut stepped = Vec::new();
    for item in Outer::lexer(&input).spanned() {
        stepped.push(item);
    }
    let mut folded = Vec::new();
    Outer::lexer(&input).spanned().for_each(|item| folded.push(item));
    assert!(stepped.len() == 13 * 5000 && stepped == folded);
}

#[test]
#[should_panic = "Invalid Lexer bump"]
fn bump_refuses_to_split_a_character() {
    Outer::lexer("#é").next();
}

#[test]
fn generic_code_sees_logos_s_bounds() {
    fn first<'s, T: Logos<'s, Extras: Default>>(
        source: &'s <T as Logos<'s>>::Source,
    ) -> (bool, <T::Source as Source>::Slice<'s>, Option<&'s [u8; 2]>) {
        let mut lexer = Lexer::<T>::new(source);
        let is_default = T::lex(&mut lexer).and_then(Result::err) == Some(T::Error::default());
        (is_default, lexer.slice(), lexer.source().read(1))
    }
    assert_eq!(first::<Outer>("ab c"), (false, "ab", Some(b"b ")));
    assert_eq!(first::<Outer>("?a"), (true, "?", None));
    assert_eq!(format!("{:?}", Outer::lexer("a")), r#"Lexer { source: "a", extras: (), .. }"#);
    assert_eq!(Source::find_boundary(&String::from("é"), 1), 2);
}
