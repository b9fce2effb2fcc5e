//! Running out of blocks for predicted tokens. It is a program of its own, as it takes them all.

use lexgen::Lexer;
use lexgen::stream::Feed;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("[a-z]+")]
    Name,
}

/// One test, as two that ran at once would take each other's blocks.
#[test]
fn blocks_run_out_and_come_back() {
    idle_streams_hold_no_block();
    scanners_go_on_without_blocks_and_get_them_back();
}

fn idle_streams_hold_no_block() {
    let (chunk, mut idle) = ("ab ".repeat(10_000), Vec::new());
    for number in 0..300 {
        let (mut feed, mut was_predicted) = (Feed::<Token>::new(), false);
        feed.push(chunk.as_bytes());
        while feed.next_token().is_some() {
            was_predicted |= feed.__is_speculating();
        }
        assert!(was_predicted, "stream {number} got no block");
        idle.push(feed);
    }
}

fn scanners_go_on_without_blocks_and_get_them_back() {
    let input = "ab ".repeat(200_000);
    let (mut scanner, mut clones) = (Token::lexer(&input), Vec::new());
    for index in 0..150_000 {
        assert_eq!((scanner.next(), scanner.span().start), (Some(Ok(Token::Name)), 3 * index));
        clones.extend((index % 500 == 0).then(|| scanner.clone()));
    }
    assert!(clones[..30].iter().any(|clone| clone.__is_speculating()));
    assert!(!clones[250..].iter().any(|clone| clone.__is_speculating()));
    for (index, mut clone) in clones.into_iter().enumerate() {
        assert_eq!(
            (clone.nth(99), clone.span().start),
            (Some(Ok(Token::Name)), 1500 * index + 300)
        );
    }
    assert!((0..5000).any(|_| scanner.next().is_some() && scanner.__is_speculating()));
}
