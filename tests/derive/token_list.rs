//! The token list, its cursor, and kinds.

use std::cell::Cell;

use lexgen::tokens::{Cursor, HasKind, Kind, TokenList};
use lexgen::{ErrorKind, Lexer, Span};

/// Neither `Clone` nor `Copy`, which a token need not be to be its own kind.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = usize)]
#[lexer(brackets(Open, Close), brackets(OpenSquare, CloseSquare), brackets(OpenCurly, CloseCurly))]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+", |s| s.extras += 1)] Name = 7,
    #[regex("#[a-z]*")] #[lexer(trivia)] Comment = 3,
    #[token(",")] Comma = 20,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("[")] OpenSquare,
    #[token("]")] CloseSquare,
    #[token("{")] OpenCurly,
    #[token("}")] CloseCurly,
    #[token(">")] Greater,
    #[token(">>")] Shift,
    #[token(">=")] AtLeast,
    #[token(">>=")] ShiftAssign,
    #[token("=")] Assign,
    #[token(">!")] Odd,
}

fn list(source: &str) -> TokenList<Token> {
    Token::lexer(source).collect_list()
}

#[test]
fn tokens_trivia_and_errors_are_kept_apart() {
    use Token::*;
    let list = list("#a #b x ? , #c ! ");
    assert_eq!(list.tokens(), [Name, Comma]);
    assert_eq!([0, 1, 2].map(|index| list.span(index)), [6..7, 10..11, 17..17]);
    let trivia = [0, 1, 2].map(|index| Vec::from_iter(list.trivia(index)));
    assert_eq!(
        trivia,
        [vec![(&Comment, 0..2), (&Comment, 3..5)], vec![], vec![(&Comment, 12..14)]]
    );
    let errors = list.errors().iter().map(|(error, span)| (error.kind(), span.clone()));
    assert_eq!(Vec::from_iter(errors), [8..9, 15..16].map(|span| (ErrorKind::Unmatched, span)));
}

#[test]
fn a_list_has_what_is_left_and_runs_each_callback_once() {
    let source = "a (b, c) #d ".repeat(500);
    let mut scanner = Token::lexer(&source);
    scanner.next();
    let list = scanner.collect_list();
    assert_eq!((list.len(), list.span(0), scanner.extras), (2999, 2..3, 1500));
    assert_eq!((list.partner(2998), list.trivia(2999).len()), (Some(2994), 1));
    assert!(scanner.collect_list().is_empty());
}

#[test]
#[should_panic = "the index is 2, but the list has 1 tokens"]
fn an_index_past_the_end_is_refused() {
    list("a").span(2);
}

fn partners(source: &str) -> Vec<Option<usize>> {
    let list = list(source);
    (0..list.len()).map(|index| list.partner(index)).collect()
}

#[test]
fn a_stray_bracket_unpairs_no_bracket_of_another_kind() {
    let whole = "{([a]{})[(,)]}([])";
    let expected = partners(whole);
    assert_eq!(expected[..4], [Some(13), Some(7), Some(4), None]);
    for stray in
        ["()", "[]", "{}"].into_iter().flat_map(|pair| pair.chars().map(move |it| (it, pair)))
    {
        for at in 0..=whole.len() {
            let source = format!("{}{}{}", &whole[..at], stray.0, &whole[at..]);
            let (found, moved) = (partners(&source), |index| index + usize::from(index >= at));
            for (index, _) in whole.match_indices(|it| !stray.1.contains(it)) {
                assert_eq!(found[moved(index)], expected[index].map(moved), "{source}");
            }
            // The name, the comma, and one bracket.
            assert_eq!(found.iter().filter(|partner| partner.is_none()).count(), 3, "{source}");
        }
    }
    assert_eq!(partners("([)]"), [Some(2), None, Some(0), None]);
    assert_eq!(partners("{([)})"), [Some(4), Some(3), None, Some(1), Some(0), None]);
}

#[test]
fn a_cursor_looks_ahead_and_backtracks() {
    use Token::*;
    let list = list("a #x , b ");
    let mut cursor = list.cursor();
    assert_eq!((cursor.previous_span(), cursor.span()), (0..0, 0..1));
    assert_eq!(
        [0, 1, 3, usize::MAX].map(|n| cursor.peek_nth(n)),
        [Some(&Name), Some(&Comma), None, None]
    );
    let (first, start) = (cursor.peek(), cursor.clone());
    assert_eq!([cursor.bump(), cursor.bump(), cursor.bump()], [first, Some(&Comma), Some(&Name)]);
    assert_eq!((cursor.bump(), cursor.index()), (None, 3));
    assert_eq!((cursor.previous_span(), cursor.span()), (7..8, 9..9));
    cursor = start;
    assert_eq!((cursor.expect(Name), cursor.index()), (Ok(&Name), 1));
}

#[test]
fn the_error_names_what_was_tried_at_this_token() {
    use Token::*;
    let list = list("[ a ");
    let mut cursor = list.cursor();
    assert_eq!(cursor.unexpected().to_string(), "unexpected `[`");
    assert_eq!(cursor.expect(Open).unwrap_err().to_string(), "expected `(`, found `[`");
    assert!(cursor.at(OpenSquare) && cursor.eat(OpenSquare) && cursor.eat(Name));
    assert!(!cursor.eat(Comma) && !cursor.at(CloseSquare) && !cursor.at(Comma));
    let before = cursor.clone();
    let error = cursor.expect(Name).unwrap_err();
    assert_eq!(error.to_string(), "expected `,`, `]` or name, found end of input");
    assert_eq!(error.span(), 4..4);
    assert_eq!(before.unexpected().to_string(), "expected `,` or `]`, found end of input");
}

#[test]
fn no_kind_is_lost_after_many_tries() {
    use Token::*;
    let list = list("a a");
    let mut cursor = list.cursor();
    for (last, name) in [(Open, "`(`"), (Close, "`)`")] {
        assert!((0..100).all(|_| !cursor.at(Comma)) && !cursor.at(last));
        let message = cursor.clone().unexpected().to_string();
        assert_eq!(message, format!("expected `,` or {name}, found name"));
        cursor.bump();
    }
}

fn place<'l, T>(cursor: &Cursor<'l, T>) -> (Span, usize, Option<&'l T>, Span) {
    (cursor.previous_span(), cursor.index(), cursor.peek_nth(0), cursor.span())
}

#[test]
fn a_token_is_taken_in_parts() {
    use Token::*;
    let list = list(" >>= >!");
    let mut cursor = list.cursor();
    assert!(!cursor.eat_part(Assign) && cursor.eat_part(Greater));
    assert_eq!(place(&cursor), (1..2, 0, Some(&AtLeast), 2..4));
    assert_eq!(cursor.unexpected().to_string(), "unexpected `>=`");
    assert!(cursor.eat_part(Greater));
    assert_eq!((place(&cursor), cursor.peek_nth(1)), ((2..3, 0, Some(&Assign), 3..4), Some(&Odd)));
    assert!(cursor.eat_part(Assign));
    assert_eq!(place(&cursor), (3..4, 1, Some(&Odd), 5..7));
    // `!` is no token.
    assert!(!cursor.eat_part(Greater));
    assert_eq!(cursor.unexpected().to_string(), "expected `>`, found `>!`");

    cursor = list.cursor();
    assert!(cursor.eat_part(Shift) && cursor.at(Assign));
}

#[derive(Debug, PartialEq)]
enum Operator {
    Shift,
    AtLeast,
    Equal,
    Sum,
}

/// A token with a destructor and a cell is no constant that rustc would promote by itself.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(kind = Sort, skip " +", modes(Code, Other))]
enum Rich<'s> {
    #[token("=", mode = Other)]
    Elsewhere,
    #[token(">", push = Other)]
    #[token("greater")]
    Greater,
    #[token("=")]
    Assign,
    #[token(">>", value = Operator::Shift)]
    #[token(">=", value = Operator::AtLeast)]
    #[token(">==", value = Operator::Sum)]
    #[token("==", value = Operator::Equal)]
    #[regex("[+>][+]", value = Operator::Sum)]
    Operator(Operator),
    #[regex("[0-9]", |_| Cell::new(0))]
    Counter(Cell<u8>),
    #[regex("[A-Z]+")]
    Name(&'s str),
}

impl Drop for Rich<'_> {
    fn drop(&mut self) {}
}

#[test]
fn the_text_decides_how_a_kind_with_several_is_cut() {
    for (source, rest) in [
        (">>", Some(Rich::Greater)),
        (">=", Some(Rich::Assign)),
        (">==", Some(Rich::Operator(Operator::Equal))),
        (">+", None),
        ("==", None),
    ] {
        // The second one comes from the lanes.
        let source = format!("{source} {}{source} {}", "A ".repeat(200), "A ".repeat(200));
        let list = Rich::lexer(&source).collect_list();
        for index in [0, 201] {
            let mut cursor = list.cursor();
            while cursor.index() < index && cursor.bump().is_some() {}
            let found = cursor.eat_part(Sort::Greater).then(|| cursor.peek().unwrap());
            assert_eq!(found, rest.as_ref(), "{}", &source[list.span(index)]);
        }
    }
}

fn names<T: HasKind>() -> Vec<&'static str> {
    let kinds = Vec::from_iter((0..).map_while(T::Kind::from_index));
    assert!(kinds.iter().enumerate().all(|(index, kind)| kind.index() == index));
    kinds.iter().map(Kind::name).collect()
}

#[test]
fn kinds_are_numbered_in_the_order_of_the_variants() {
    assert_eq!(names::<Token>()[..4], ["name", "comment", "`,`", "`(`"]);
    assert_eq!(names::<Rich>(), ["`=`", "greater", "`=`", "operator", "counter", "name"]);
}

#[test]
fn an_enum_may_have_items_named_like_those_of_kinds() {
    #[derive(Lexer)]
    enum Clashing {
        #[token("k")]
        Kind,
        #[token("e")]
        Empty(),
    }
    impl Clashing {
        fn index(&self) -> &'static str {
            "own"
        }
    }
    trait Named {
        fn from_index(_: u8) -> u8;
    }
    impl Named for Clashing {
        fn from_index(index: u8) -> u8 {
            index
        }
    }
    assert_eq!((Clashing::Kind.index(), <Clashing as Named>::from_index(3)), ("own", 3));
    assert_eq!((names::<Clashing>(), Clashing::Empty().kind_name()), (vec!["`k`", "`e`"], "`e`"));
}
