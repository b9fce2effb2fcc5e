//! Changing a stream's mode from outside.

use lexgen::stream::{Feed, Reader};
use lexgen::{ErrorKind, Lexer, Scanner};

use super::{dribble, shuffled};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Words, Letters), skip(" +", mode(*)), skip("@", mode(*), more))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]+", looks_ahead)]
    Number,
    #[regex("[a-z0-9]", mode = Letters)]
    Letter,
}

fn looks_ahead(_: &mut Scanner<Token>) {}

#[test]
fn a_reader_follows_the_same_changes_as_a_scanner() {
    let input = shuffled(&["one ", "two ", "34 ", "@five ", "?"], 4000);
    for (longest, rarity) in [(1, 4), (40, 4), (5000, 4), (5000, 300)] {
        let mut random = fastrand::Rng::with_seed(rarity);
        let mut reader = Reader::<Token, _>::new(dribble(&input, longest)).callback_lookahead(20);
        let mut scanner = Token::lexer(&input);
        while let Some(item) = scanner.next() {
            assert_eq!((reader.next().unwrap().unwrap(), reader.span()), (item, scanner.span()));
            let mode = if random.bool() { TokenMode::Words } else { TokenMode::Letters };
            match random.u64(..rarity) {
                0 => assert_eq!(reader.push_mode(mode), scanner.push_mode(mode)),
                1 => assert_eq!(reader.pop_mode(), scanner.pop_mode()),
                2 => {
                    reader.switch_mode(mode);
                    scanner.switch_mode(mode);
                }
                _ => {}
            }
            assert_eq!(
                (reader.mode(), reader.mode_depth()),
                (scanner.mode(), scanner.mode_depth())
            );
        }
        assert!(reader.next().is_none());
    }
}

#[test]
fn a_match_that_waits_for_input_is_sought_again_in_a_new_mode() {
    for (typed, span) in [("ab", 0..1), (" 12 ", 1..2), ("@ab", 0..2), (" @12 ", 1..3)] {
        let mut feed = Feed::<Token>::new();
        feed.push(typed.as_bytes());
        assert!(feed.next_token().is_none());
        feed.switch_mode(TokenMode::Letters);
        assert_eq!(feed.next_token().map(Result::unwrap), Some(Ok(Token::Letter)), "{typed}");
        assert_eq!(feed.span(), span);
        assert_eq!(feed.pop_mode().unwrap_err().kind(), ErrorKind::ModeUnderflow);
    }
}
