//! Lines, margins and brackets. `tests/random` combines them with the other features.

use std::rc::Rc;

use lexgen::stream::Reader;
use lexgen::{BRACKET_LIMIT, ErrorKind, Filter, Lexer, MARGIN_LIMIT, Scanner};

use crate::support::{describe, expect};

/// It is not `Clone`.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(brackets(Open, Close), brackets(OpenSquare, CloseSquare), skip "[ \t]+")]
enum Token {
    #[regex(r"\r?\n|\r|;")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[regex("#.*|<[^>]*>")]
    #[lexer(trivia)]
    Comment,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[regex("[a-z]")]
    Name,
    #[regex("[0-9]+", |s| s.slice().parse())]
    Byte(u8),
    #[token("-", |_| Filter::<()>::Skip)]
    Dropped,
    #[token("'", quoted)]
    Text(String),
    #[lexer(end)]
    End,
}

#[derive(Lexer)]
enum Inside {
    #[regex("[^']*'")]
    Rest,
}

/// Morphs there and back, and then looks at the next match.
fn quoted(scanner: &mut Scanner<Token>) -> Option<String> {
    let mut inside = scanner.clone().morph::<Inside>();
    inside.next()?.ok()?;
    let text = inside.slice().to_owned();
    *scanner = inside.morph();
    Some(text)
}

/// Each item's name, or its kind of error.
fn outline(input: &str) -> String {
    let items = Token::lexer(input).map(|item| match item {
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("{:?}", error.kind()),
    });
    Vec::from_iter(items).join(" ")
}

#[test]
fn inserted_tokens_are_empty_and_stand_at_the_next_token_or_the_end() {
    expect::<Token>(
        "a\n b\n  7\nc\n d ",
        "Name 0..1, Newline 1..2, Indent 3..3, Name 3..4, Newline 4..5, Indent 7..7, Byte(7) 7..8, \
         Newline 8..9, Dedent 9..9, Dedent 9..9, Name 9..10, Newline 10..11, Indent 12..12, \
         Name 12..13, Newline 14..14, Dedent 14..14, End 14..14",
    );
    assert_eq!(outline(""), "End");
    assert_eq!(outline(" a\n"), "Indent Name Newline Dedent End");
}

#[test]
fn only_a_token_that_is_no_trivia_opens_a_line() {
    assert_eq!(outline("\n  # c\n\r\na # c\n\n"), "Comment Name Comment Newline End");
    assert_eq!(
        outline("a\n -\n  ?\n   999\nb"),
        "Name Newline Unmatched Rejected Name Newline End"
    );
}

#[test]
fn a_margin_is_the_start_of_the_tokens_own_line() {
    assert_eq!(outline("a\n <c> b\n c"), outline("a\n <c>b\n c"));
    assert_eq!(outline("   <c\n> b"), "Comment Name Newline End");
    assert_eq!(outline("a\r b\rc"), outline("a\n b\r\nc"));
    assert_eq!(outline(" a;  b"), "Indent Name Newline Name Newline Dedent End");
}

#[test]
fn margins_are_compared_as_text() {
    for (input, item) in
        [("\ta\n\t b", "Indent"), ("\ta\n  b", "Indentation"), (" \ta\n\t b", "Indentation")]
    {
        assert!(
            outline(input).starts_with(&format!("Indent Name Newline {item} Name")),
            "{input:?}"
        );
    }
    expect::<Token>(
        "  a\n b\n  c",
        "Indent 2..2, Name 2..3, Newline 3..4, Indentation 5..5, Name 5..6, Newline 6..7, \
         Name 9..10, Newline 10..10, Dedent 10..10, End 10..10",
    );
}

#[test]
fn brackets_join_lines_and_a_stray_closer_closes_nothing() {
    assert_eq!(outline("(\n a\n)\n"), "Open Name Close Newline End");
    assert_eq!(outline("(]\n)\n)\n"), "Open CloseSquare Close Newline Close Newline End");
    assert_eq!(outline("([)\n(\n"), "Open OpenSquare Close Newline Open Newline End");
}

#[test]
fn nesting_past_the_limits_is_an_error_and_tokens_still_pair_up() {
    let count =
        |input: &str, name: &str| outline(input).split(' ').filter(|&it| it == name).count();
    let stairs = String::from_iter((0..=MARGIN_LIMIT + 3).map(|width| " ".repeat(width) + "a\n"));
    let counts = ["Indent", "Dedent", "TooDeep"].map(|name| count(&stairs, name));
    assert_eq!(counts, [MARGIN_LIMIT, MARGIN_LIMIT, 3]);

    for (depth, errors) in [(BRACKET_LIMIT, 0), (BRACKET_LIMIT + 1, 1), (100_000, 1)] {
        let nest = "(\n".repeat(depth) + &")\n".repeat(depth) + "a";
        assert_eq!(["TooDeep", "Open", "Newline"].map(|it| count(&nest, it)), [errors, depth, 2]);
    }
}

#[test]
fn peeks_clones_checkpoints_and_states_go_on_between_any_two_items() {
    let deep = " \t".repeat(70);
    let input = format!("a\n 1\n \t(\n[])\n{deep}2\n3\n  4\n 5 6\n  7");
    let all: Vec<_> = Token::lexer(&input).spanned().collect();
    let mut scanner = Token::lexer(&input).spanned();
    for index in 0..all.len() - 1 {
        assert_eq!(scanner.peek().as_ref(), all.get(index));
        assert_eq!(Vec::from_iter(scanner.clone()), all[index..]);
        let resumed = Token::lexer(&input).starting_at(scanner.span().end);
        assert_eq!(Vec::from_iter(resumed.with_state(scanner.state()).spanned()), all[index..]);
        let checkpoint = scanner.checkpoint();
        scanner.by_ref().for_each(drop);
        scanner.rewind(&checkpoint);
        assert_eq!(scanner.next().as_ref(), all.get(index));
        assert_eq!(scanner.slice(), &input[all[index].1.clone()]);
        assert_eq!(scanner.remainder(), &input[all[index].1.end..]);
    }
}

#[test]
fn states_differ_by_what_is_open() {
    let state_after = |input, count| {
        let mut scanner = Token::lexer(input);
        scanner.nth(count);
        scanner.state()
    };
    assert_eq!(state_after("\t\ta\n(b)\n", 7), Token::lexer("").state());
    let open =
        [state_after("(", 0), state_after("[", 0), state_after(" a", 1), state_after("\ta", 1)];
    for (index, state) in open.iter().enumerate() {
        assert!(!open[..index].contains(state));
    }
}

#[test]
fn a_morph_loses_neither_a_waiting_token_nor_the_margins_around_a_callback() {
    let mut scanner = Token::lexer(" 12'");
    assert_eq!(scanner.next(), Some(Ok(Token::Indent)));
    assert_eq!(scanner.morph::<Inside>().spanned().next().unwrap().1, 1..4);
    assert_eq!(outline(" a 'x'\n b"), r#"Indent Name Text("x'") Newline Name Newline Dedent End"#);
}

#[test]
fn a_stream_keeps_no_token_that_waited_inside_a_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", extras = Rc<()>)]
    enum Shared {
        #[regex("[a-z]", |s| s.extras.clone())]
        Name(Rc<()>),
        #[token("!", |s| { *s = s.clone().morph(); s.next() == Some(Ok(Shared::Indent)) })]
        Mark,
        #[token("\n")]
        #[lexer(newline)]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    let mut reader = Reader::<Shared, _>::new(&b"a\n b !c"[..]);
    let mark = reader.by_ref().find(|item| matches!(item, Ok(Ok(Shared::Mark))));
    assert!(mark.is_some());
    assert_eq!(Rc::strong_count(reader.extras()), 1);
}

#[test]
fn a_stream_remembers_a_margin_whose_text_it_has_dropped() {
    struct Trickle<'a>(&'a [u8]);
    impl std::io::Read for Trickle<'_> {
        fn read(&mut self, into: &mut [u8]) -> std::io::Result<usize> {
            self.0.read(&mut into[..1])
        }
    }
    let input = format!(" \ta\n \t{}b; c\n \t <>d\n", "<> - ".repeat(50));
    let mut reader = Reader::<Token, _>::new(Trickle(input.as_bytes()));
    for expected in Token::lexer(&input).spanned() {
        assert_eq!((reader.next().unwrap().unwrap(), reader.span()), expected);
    }
    assert!(reader.next().is_none());
}

#[test]
fn newline_works_alone_and_on_token_sees_just_what_is_yielded() {
    on_both_back_ends! {
        #[lexer(skip " ", extras = String, on_token = |seen, token| *seen += &format!("{token:?} "))]
        enum Line {
            #[token("\n")] #[lexer(newline)] Newline,
            #[token("a")] A,
        }
        assert_eq!(describe(Line::lexer("\n a\n\n  a")), "A 2..3, Newline 3..4, A 7..8, Newline 8..8");
        let mut scanner = Line::lexer("\n a\n\n  a");
        scanner.by_ref().for_each(drop);
        assert_eq!(scanner.extras, "A Newline A Newline ");
    }
}

#[test]
fn the_error_callback_sees_an_indentation_error_and_cannot_move_the_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", reports, error((ErrorKind, usize), callback = recover))]
    enum Custom {
        #[token("\n")]
        #[lexer(newline)]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
        #[token("ab", |s| s.report(0..1, (ErrorKind::Rejected, 1)))]
        Word,
    }
    fn recover(scanner: &mut Scanner<Custom>) -> (ErrorKind, usize) {
        scanner.report(0..2, (ErrorKind::Rejected, 2));
        scanner.bump(1);
        (scanner.error_kind(), scanner.span().start)
    }
    let input = "  ab\n ab";
    let expected = [
        (Err((ErrorKind::Rejected, 2)), 0..2),
        (Err((ErrorKind::Indentation, 6)), 6..6),
        (Err((ErrorKind::Rejected, 1)), 0..1),
        (Ok(Custom::Word), 6..8),
    ];
    assert_eq!(Vec::from_iter(Custom::lexer(input).spanned())[4..8], expected);
    let mut reader = Reader::<Custom, _>::new(input.as_bytes());
    let streamed = std::iter::from_fn(|| Some((reader.next()?.unwrap(), reader.span())));
    assert_eq!(Vec::from_iter(streamed)[4..8], expected);
}
