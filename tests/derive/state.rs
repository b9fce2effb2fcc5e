//! A scanner's state apart from its input.

use std::collections::HashSet;

use lexgen::stream::{Feed, Reader};
use lexgen::{ErrorKind, Lexer, MODE_STACK_LIMIT, State};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Square, Round, Comment), extras = u32, skip(r"\s+", mode(Code, Square, Round)))]
#[lexer(skip("/", mode(Code, Square, Round), push = Comment, more))]
#[lexer(skip("[^/]", mode = Comment, more))]
enum Token<'s> {
    #[regex("[a-z]+", |s| { s.extras += 1; s.slice() }, mode(Code, Square))]
    Name(&'s str),
    #[token("[", mode(Code, Square, Round), push = Square)]
    #[token("(", mode(Code, Square, Round), push = Round)]
    Open,
    #[token("]", mode = Square, pop)]
    #[token(")", mode = Round, pop)]
    Close,
    #[token("/", mode = Comment, pop)]
    Comment,
    #[token("!", |s| s.then_yield(count_down))]
    Bang,
}

fn count_down<'s>(names: &mut u32) -> Option<Token<'s>> {
    *names = names.checked_sub(1)?;
    Some(Token::Close)
}

/// The input is gone by the time that the state is used.
fn state_after(input: &str) -> State<TokenMode, u32> {
    let input = input.to_owned();
    let mut scanner = Token::lexer(&input);
    scanner.by_ref().for_each(drop);
    scanner.state()
}

#[test]
fn states_are_equal_if_their_stacks_and_extras_are() {
    let deep = "([".repeat(40);
    let alike = ["[", "[((()))", "([])[", &format!("[{deep}{}", "])".repeat(40))].map(state_after);
    assert_eq!(HashSet::from(alike).len(), 1);
    let unlike = ["", "a", "[", "(", "([", "[[", &deep, &format!("[{}", &deep[1..])];
    let unlike = unlike.map(state_after);
    for (index, state) in unlike.iter().enumerate() {
        assert_eq!(unlike.iter().position(|other| other == state), Some(index));
    }
    let state = state_after("a [b (");
    assert_eq!((state.mode(), state.mode_depth(), state.extras), (TokenMode::Round, 3, 2));
}

#[test]
fn a_state_is_small_and_needs_no_heap_unless_its_stack_is_deep() {
    assert!(size_of::<State<TokenMode, u32>>() <= 32);
    let input = "[".repeat(22);
    let mut scanner = Token::lexer(&input);
    scanner.by_ref().for_each(drop);
    assert_eq!(allocation_counter::measure(|| drop(scanner.state())).count_total, 0);
}

#[test]
fn a_stack_of_any_depth_is_restored_whole() {
    let mut random = fastrand::Rng::with_seed(1);
    for depth in (0..30).chain([MODE_STACK_LIMIT - 1]) {
        let opening: String = (0..depth).map(|_| if random.bool() { '[' } else { '(' }).collect();
        let closing: String =
            opening.chars().rev().map(|open| if open == '[' { ']' } else { ')' }).collect();
        let mut scanner = Token::lexer(&closing).with_state(state_after(&opening));
        assert_eq!(scanner.by_ref().filter(|item| *item == Ok(Token::Close)).count(), depth);
        assert_eq!(scanner.state(), state_after(""));
    }
}

#[test]
fn scanners_and_streams_go_on_from_each_others_states() {
    let mut random = fastrand::Rng::with_seed(2);
    let pieces = ["ab ", "c ", "[", "]", "(", ")", "/x [/", "?"];
    let input: String = (0..600).map(|_| random.choice(pieces).unwrap()).collect();
    let whole: Vec<_> = Token::lexer(&input).spanned().collect();
    let (mut scanner, mut reader) =
        (Token::lexer(&input), Reader::<Token, _>::new(input.as_bytes()));
    for taken in 1..=whole.len() {
        assert_eq!(scanner.next(), reader.next_borrowed().map(Result::unwrap));
        assert_eq!(scanner.state(), reader.state());
        if taken % 20 != 0 {
            continue;
        }
        let at = scanner.span().end;
        let resumed = Token::lexer(&input).with_state(reader.state()).starting_at(at);
        assert_eq!(resumed.spanned().collect::<Vec<_>>(), whole[taken..]);
        let mut feed = Feed::<Token>::new().with_state(scanner.state());
        feed.push(&input.as_bytes()[at..]);
        feed.finish();
        for (item, span) in &whole[taken..] {
            assert_eq!(feed.next_borrowed().unwrap().unwrap().ok().as_ref(), item.as_ref().ok());
            assert_eq!(feed.span(), span.start - at..span.end - at);
        }
    }
}

#[test]
fn a_scanner_that_is_under_way_takes_a_state_at_once() {
    let input = "ab ".repeat(2000);
    let mut scanner = Token::lexer(&input);
    assert_eq!(scanner.nth(1000), Some(Ok(Token::Name("ab"))));
    assert!(scanner.with_state(state_after("(")).all(|item| item.is_err()));

    let mut scanner = Token::lexer("a b !");
    assert_eq!(scanner.nth(2), Some(Ok(Token::Bang)));
    assert_eq!(scanner.with_state(state_after("a")).next(), None);
}

#[test]
fn kept_text_ends_with_its_input_and_its_mode_goes_on() {
    let mut scanner = Token::lexer("/ a\n");
    let error = scanner.next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Unfinished, 0..4));
    let rest: Vec<_> = Token::lexer("b / c").with_state(scanner.state()).spanned().collect();
    assert_eq!(rest, [(Ok(Token::Comment), 0..3), (Ok(Token::Name("c")), 4..5)]);
}
