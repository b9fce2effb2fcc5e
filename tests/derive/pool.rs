//! Running out of blocks for predicted tokens. It is a program of its own, as it takes them all.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("[a-z]+")]
    Name,
}

#[test]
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
