//! The mode stack and `more`.

use lexgen::{ErrorKind, Lexer};

use crate::support::{describe, expect};

#[test]
fn nested_comments_are_one_token() {
    on_both_back_ends! {
        #[lexer(modes(Code, Outer, Inner), skip " ")]
        #[lexer(skip(r"/\*", more, push = Outer), skip(r"/\*", mode(Outer, Inner), more, push = Inner))]
        #[lexer(skip(r"\*/", mode = Inner, more, pop), skip("[^!~]", mode(Outer, Inner), more))]
        #[lexer(skip("~", mode = Outer))]
        enum Token<'s> {
            #[token("*/", mode = Outer, pop)] Comment(&'s str),
            #[token("x")] X,
        }
        expect::<Token>("x /*a/*b*/*/x", r#"X 0..1, Comment("/*a/*b*/*/") 2..12, X 12..13"#);
        expect::<Token>("x/* /* */", "X 0..1, Unfinished 1..9");
        expect::<Token>("/*a!b*/", r#"error 0..4, Comment("b*/") 4..7"#);
        expect::<Token>("/*a~b*/", r#"Comment("b*/") 4..7"#);
    }
}

#[test]
fn a_rule_without_a_mode_is_in_the_first_only() {
    on_both_back_ends! {
        #[lexer(modes(A, B, Empty), skip " ")]
        enum Token {
            #[token("a")] First,
            #[token("*", mode(*))] Everywhere,
            #[token("b", switch = B)] #[token("e", mode = B, switch = Empty)] Switch,
        }
        expect::<Token>("a *b a*e*e", "First 0..1, Everywhere 2..3, Switch 3..4, error 4..5, error 5..6, \
            Everywhere 6..7, Switch 7..8, Everywhere 8..9, error 9..10");
    }
}

#[test]
fn the_stack_holds_1024_modes() {
    on_both_back_ends! {
        #[lexer(modes(Even, Odd), extras = usize)]
        enum Token {
            #[token("(", |s| s.extras += 1, push = Odd)]
            #[token("(", |s| s.extras += 1, mode = Odd, push = Even)]
            Open,
            #[token(")", mode(*), pop)] Close,
        }
        let input = "(".repeat(1024) + &")".repeat(1024);
        let mut scanner = Token::lexer(&input);
        assert!(scanner.by_ref().take(1023).all(|token| token.is_ok()));
        assert_eq!(scanner.next().unwrap().unwrap_err().kind(), ErrorKind::ModeOverflow);
        assert_eq!(scanner.push_mode(TokenMode::Odd).unwrap_err().kind(), ErrorKind::ModeOverflow);
        assert_eq!((scanner.mode_depth(), scanner.extras), (1024, 1023));
        for depth in (1..1024).rev() {
            assert_eq!(scanner.next(), Some(Ok(Token::Close)));
            assert_eq!(scanner.mode(), [TokenMode::Odd, TokenMode::Even][depth % 2]);
        }
        assert_eq!(describe(scanner), "ModeUnderflow 2047..2048");
    }
}

#[test]
fn the_stack_remembers_each_of_many_modes() {
    #[derive(Lexer)]
    #[lexer(modes(A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q))]
    enum Token {}
    let modes = || [TokenMode::Q, TokenMode::B, TokenMode::P].into_iter().cycle().take(1023);
    let mut scanner = Token::lexer("");
    modes().for_each(|mode| scanner.push_mode(mode).unwrap());
    for mode in Vec::from_iter(modes()).into_iter().rev() {
        assert_eq!((scanner.mode(), scanner.pop_mode()), (mode, Ok(())));
    }
    assert_eq!(scanner.mode(), TokenMode::A);
}

#[test]
fn callbacks_see_the_new_mode_and_parsers_can_change_it() {
    on_both_back_ends! {
        #[lexer(modes(Code, Regex))]
        enum Token {
            #[token("/")] Slash,
            #[regex("/[a-z]*/", mode = Regex, pop, callback = |s| s.mode())] Literal(TokenMode),
        }
        let mut scanner = Token::lexer("//a//");
        assert_eq!(scanner.next(), Some(Ok(Token::Slash)));
        assert_eq!(scanner.pop_mode().unwrap_err().kind(), ErrorKind::ModeUnderflow);
        scanner.push_mode(TokenMode::Regex).unwrap();
        let checkpoint = scanner.checkpoint();
        assert_eq!(scanner.next(), Some(Ok(Token::Literal(TokenMode::Code))));
        scanner.rewind(&checkpoint);
        assert_eq!((scanner.mode(), scanner.mode_depth()), (TokenMode::Regex, 2));
        scanner.switch_mode(TokenMode::Code);
        assert_eq!(describe(scanner), "Slash 1..2, error 2..3, Slash 3..4, Slash 4..5");
    }
}
