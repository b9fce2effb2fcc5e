//! `report`. `tests/random` combines it with the other features.

use std::sync::atomic::{AtomicUsize, Ordering};

use lexgen::stream::Feed;
use lexgen::{ColumnUnit, Filter, Lexer, LineIndex, Scanner};

use crate::support::expect;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(reports, skip "[ \n]", extras = usize)]
enum Token {
    #[regex("[a-z?]+", numbered)]
    Word(usize),
    #[regex(r"#\?*", |s| { numbered(s); Filter::<()>::Skip })]
    #[regex(r"!\?*", |s| { numbered(s); false })]
    #[token("@", |s| { s.report(0..1, ()); s.next().is_some() })]
    #[token("^", |s| s.report(90..99, ()))]
    #[token(".")]
    Other,
}

/// Reports each question mark, and counts its calls.
fn numbered(scanner: &mut Scanner<Token>) -> usize {
    let start = scanner.span().start;
    for (at, _) in scanner.slice().match_indices('?') {
        scanner.report(start + at..start + at + 1, "any type will do");
    }
    scanner.extras += 1;
    scanner.extras
}

#[test]
fn reports_come_in_order_before_a_token_a_skip_or_an_error() {
    expect::<Token>(
        "a?b? #? !? .",
        "Rejected 1..2, Rejected 3..4, Word(1) 0..4, Rejected 6..7, Rejected 9..10, \
         Rejected 8..10, Other 11..12",
    );
}

#[test]
fn a_callback_that_scans_on_is_not_given_the_reports() {
    expect::<Token>("@a?", "Rejected 0..1, Rejected 2..3, Other 1..3");
}

#[test]
fn peeks_clones_and_checkpoints_neither_lose_nor_double_one() {
    let input = "a?? . #?? !?? b? ".repeat(20);
    let all: Vec<_> = Token::lexer(&input).spanned().collect();
    let mut scanner = Token::lexer(&input).spanned();
    for index in 0..=all.len() {
        assert_eq!(scanner.peek().as_ref(), all.get(index));
        assert_eq!(Vec::from_iter(scanner.clone()), all[index..]);
        let checkpoint = scanner.checkpoint();
        scanner.nth(3);
        scanner.rewind(&checkpoint);
        assert_eq!(scanner.next().as_ref(), all.get(index));
    }
}

#[test]
fn peeking_at_each_report_of_a_token_copies_each_only_a_few_times() {
    static COPIES: AtomicUsize = AtomicUsize::new(0);

    #[derive(Debug, Default, PartialEq)]
    struct Counted(usize);

    impl Clone for Counted {
        fn clone(&self) -> Self {
            COPIES.fetch_add(1, Ordering::Relaxed);
            Self(self.0)
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reports, error = Counted)]
    enum Noisy {
        #[regex("a+", |s| s.span().for_each(|at| s.report(at..at + 1, Counted(at))))]
        A,
    }

    let input = "a".repeat(100);
    let mut scanner = Noisy::lexer(&input).spanned();
    for at in 0..input.len() {
        assert_eq!(scanner.peek(), Some((Err(Counted(at)), at..at + 1)));
        assert_eq!(scanner.next(), Some((Err(Counted(at)), at..at + 1)));
    }
    assert_eq!(scanner.peek(), Some((Ok(Noisy::A), 0..100)));
    assert!(COPIES.load(Ordering::Relaxed) <= 2 * input.len());
}

#[test]
fn nothing_need_be_clone_until_the_scanner_is_copied() {
    #[derive(Debug, Default, PartialEq)]
    struct Unique(usize);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reports, error = Unique)]
    enum Owner {
        #[token("a", |s| { s.report(0..0, Unique(1)); Unique(2) })]
        A(Unique),
    }
    assert_eq!(Vec::from_iter(Owner::lexer("a")), [Err(Unique(1)), Ok(Owner::A(Unique(2)))]);
    assert_eq!([Owner::__CAN_COPY_ITEMS, Token::__CAN_COPY_ITEMS], [false, true]);
}

#[test]
fn a_report_has_its_own_text_and_position_and_may_lie_outside_the_input() {
    let input = "a\nb?c ^";
    let mut scanner = Token::lexer(input);
    let texts = Vec::from_iter(std::iter::from_fn(|| scanner.next().map(|_| scanner.slice())));
    assert_eq!(texts, ["a", "?", "b?c", "", "^"]);

    let lines = LineIndex::new(input);
    let expected =
        [0..1, 3..4, 2..5, 7..7, 6..7].map(|it| lines.range(it, ColumnUnit::Chars).unwrap());
    let (mut stepped, mut folded) = (Vec::new(), Vec::new());
    for (_, place) in Token::lexer(input).located(ColumnUnit::Chars) {
        stepped.push(place);
    }
    Token::lexer(input).located(ColumnUnit::Chars).for_each(|(_, place)| folded.push(place));
    let mut feed = Feed::<Token>::new().count_lines(ColumnUnit::Chars);
    feed.push(input.as_bytes());
    feed.finish();
    let streamed =
        Vec::from_iter(std::iter::from_fn(|| feed.next_token().map(|_| feed.location())));
    assert_eq!([stepped, folded, streamed], [expected.clone(), expected.clone(), expected]);
}

#[test]
fn borrowed_items_that_wait_in_a_feed_outlast_its_buffer() {
    #[derive(Debug, Default, PartialEq)]
    struct Bad<'s>(&'s str);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reports, skip " ", error = Bad<'s>)]
    enum Lent<'s> {
        #[regex("[a-z]+", |s| {
            s.report(s.span(), Bad(&s.slice()[..1]));
            s.report(s.span(), Bad(&s.slice()[1..]));
            s.slice()
        })]
        Word(&'s str),
    }
    let mut feed = Feed::<Lent>::new();
    feed.push(b"          one ");
    for expected in [Err(Bad("o")), Err(Bad("ne")), Ok(Lent::Word("one"))] {
        assert_eq!(feed.next_borrowed().unwrap().unwrap(), expected);
        assert_eq!((feed.span(), feed.slice()), (10..13, "one"));
        feed.push(&[b'z'; 10_000]);
    }
}
