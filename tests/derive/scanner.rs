//! The methods of `Scanner`.

use std::panic::catch_unwind;

use lexgen::__private::{Strategy, Width};
use lexgen::{ErrorKind, Lexer, Scanner};

use crate::support::describe;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " +", extras = u32)]
enum Token {
    #[regex(r"\p{L}+", |s| s.extras += 1)]
    Word,
    #[regex("(?m)^#")]
    Heading,
    #[token("\"")]
    Quote,
}

#[test]
fn where_the_scanner_stands() {
    let mut scanner = Token::lexer(" größe x ");
    assert_eq!((scanner.span(), scanner.slice(), scanner.remainder()), (0..0, "", " größe x "));
    scanner.next();
    assert_eq!((scanner.span(), scanner.slice(), scanner.remainder()), (1..8, "größe", " x "));
    assert_eq!(scanner.source(), " größe x ");
    assert_eq!(
        (scanner.next(), scanner.next(), scanner.next()),
        (Some(Ok(Token::Word)), None, None)
    );
    assert_eq!((scanner.span(), scanner.remainder(), scanner.extras), (11..11, "", 2));
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut scanner = Token::lexer_with_extras("a b c", 10);
    scanner.next();
    assert_eq!(describe(scanner.clone()), "Word 2..3, Word 4..5");
    assert_eq!((scanner.span(), scanner.extras), (0..1, 11));
}

#[test]
fn peeking_changes_nothing() {
    let mut scanner = Token::lexer("a  b");
    scanner.next();
    assert_eq!(scanner.peek(), Some((Ok(Token::Word), 3..4)));
    assert_eq!((scanner.span(), scanner.extras), (0..1, 1));
    scanner.next();
    assert_eq!((scanner.peek(), scanner.span(), scanner.extras), (None, 3..4, 2));
}

#[test]
fn rewinding_restores_the_span_and_the_extras() {
    let mut scanner = Token::lexer("a b c");
    scanner.next();
    let checkpoint = scanner.checkpoint();
    for _ in 0..2 {
        assert_eq!(scanner.by_ref().count(), 2);
        scanner.rewind(&checkpoint);
        assert_eq!((scanner.span(), scanner.extras), (0..1, 1));
    }
}

#[test]
fn rewinding_over_a_long_run_of_skips() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Sparse {
        #[token("x")]
        X,
    }
    let input = format!("xx{}x", " ".repeat(10_000));
    for start in 0..2 {
        let mut scanner = Sparse::lexer(&input);
        let checkpoint = scanner.checkpoint();
        scanner.nth(start);
        scanner.force(Strategy::Lanes(Width::Widest));
        scanner.nth(1);
        scanner.rewind(&checkpoint);
        assert_eq!(describe(scanner), "X 0..1, X 1..2, X 10002..10003");
    }
}

/// Scanners on one thread share the room in which they scan ahead.
#[test]
fn scanners_may_take_turns_and_change_threads() {
    let inputs = ["a ".repeat(5000), "bc ".repeat(5000)];
    let advance = |scanner: &mut Scanner<Token>, count: usize| {
        let width = scanner.source().len() / 5000;
        for _ in 0..count {
            let start = scanner.extras as usize * width;
            assert_eq!(
                (scanner.next(), scanner.span()),
                (Some(Ok(Token::Word)), start..start + width - 1)
            );
        }
    };
    let [mut first, mut second] = inputs.each_ref().map(|input| Token::lexer(input));
    first.force(Strategy::Lanes(Width::Widest));
    second.force(Strategy::Lanes(Width::Widest));
    for count in [1, 1, 2, 1, 300, 5, 1000] {
        std::thread::scope(|scope| {
            scope.spawn(|| {
                advance(&mut first, count);
                advance(&mut second, count);
                advance(&mut first, count);
            });
        });
        std::mem::swap(&mut first, &mut second);
        advance(&mut first, count);
    }
}

#[test]
fn anchors_see_what_is_before_a_starting_offset() {
    assert_eq!(describe(Token::lexer("a#").starting_at(1)), "error 1..2");
    assert_eq!(describe(Token::lexer("\n#").starting_at(1)), "Heading 1..2");
    assert_eq!(describe(Token::lexer("a").starting_at(1)), "");
}

#[test]
fn spanned_gives_access_to_the_scanner() {
    let mut spanned = Token::lexer("a b").spanned();
    assert_eq!(spanned.next(), Some((Ok(Token::Word), 0..1)));
    spanned.bump(2);
    assert_eq!((spanned.slice(), spanned.next()), ("a b", None));
}

#[test]
fn morphing_keeps_the_place_and_converts_the_extras() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u64)]
    enum Inside {
        #[regex("[^\"]*\"")]
        Rest,
    }
    let mut outer = Token::lexer("a \" b\" c");
    assert_eq!(outer.nth(1), Some(Ok(Token::Quote)));
    let mut inner = outer.morph::<Inside>();
    assert_eq!((inner.span(), inner.extras), (2..3, 1));
    assert_eq!((inner.next(), inner.slice()), (Some(Ok(Inside::Rest)), " b\""));
    let outer = inner.morph_with_extras::<Token>(7);
    assert_eq!((outer.extras, describe(outer)), (7, "Word 7..8".to_owned()));
}

#[test]
fn filling_stops_when_full_at_an_error_and_at_the_end() {
    let (mut tokens, mut spans) = ([Token::Quote; 2], [0..0, 0..0, 0..0]);
    let mut scanner = Token::lexer("a b c ? d");
    let mut fill = || {
        let filled = scanner.fill(&mut tokens, &mut spans);
        (
            spans[..filled.count].iter().map(|span| span.start).collect(),
            filled.error.map(|error| error.span()),
        )
    };
    assert_eq!(fill(), (vec![0, 2], None));
    assert_eq!(fill(), (vec![4], Some(6..7)));
    assert_eq!(fill(), (vec![8], None));
    assert_eq!(fill(), (vec![], None));
    assert_eq!(tokens, [Token::Word; 2]);
}

#[test]
fn no_call_splits_a_character_or_leaves_the_input() {
    let after_first = || {
        let mut scanner = Token::lexer("é→");
        scanner.next();
        scanner
    };
    for count in [1, 2, 4, usize::MAX] {
        assert!(catch_unwind(|| after_first().bump(count)).is_err(), "bump({count})");
    }
    for count in [1, 3, usize::MAX] {
        assert!(catch_unwind(|| after_first().give_back(count)).is_err(), "give_back({count})");
    }
    for offset in [1, 6] {
        assert!(catch_unwind(|| after_first().starting_at(offset).span()).is_err(), "{offset}");
    }
}

#[test]
fn the_default_error_is_a_standard_one() {
    let error = Token::lexer("ab ?").nth(1).unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Unmatched, 3..4));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(boxed.to_string().contains('3'), "{boxed}");
}
