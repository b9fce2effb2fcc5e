//! Where the lanes predict tokens that the scanner must not take.

use fastrand::Rng;
use lexgen::stream::{Reader, StreamErrorKind};
use lexgen::{Lexer, Scanner, Span};

/// Each mode cuts the same letters differently, so a token from the wrong one shows.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Words, Letters, Pairs), skip(" ", mode(*)))]
enum Token {
    #[regex("[a-z]+")]
    #[regex("[a-z]", mode = Letters)]
    #[regex("[a-z][a-z]?", mode = Pairs)]
    Piece,
    #[token("(", push = Words, mode(*))]
    #[token("[", push = Letters, mode(*))]
    #[token("{", push = Pairs, mode(*))]
    Open,
    #[token(")", pop, mode(*))]
    Close,
}

const WORD: &str = "abcd ";
/// The mode, what opens it, and the length of the pieces into which it cuts [`WORD`].
const MODES: [(TokenMode, char, usize); 3] =
    [(TokenMode::Words, '(', 4), (TokenMode::Letters, '[', 1), (TokenMode::Pairs, '{', 2)];

fn pieces(start: usize, length: usize) -> impl Iterator<Item = Span> {
    (start..start + 4).step_by(length).map(move |at| at..at + length)
}

/// Words among brackets that nest more deeply than the lanes remember, and the span of each token.
fn nested(words_between: usize) -> (String, Vec<Span>) {
    let (mut rng, mut stack) = (Rng::with_seed(1), vec![MODES[0].2]);
    let (mut text, mut spans) = (String::new(), Vec::new());
    while text.len() < 60_000 {
        for _ in 0..rng.usize(1..=words_between) {
            spans.extend(pieces(text.len(), stack[stack.len() - 1]));
            text += WORD;
        }
        spans.push(text.len()..text.len() + 1);
        if rng.usize(1..6) < stack.len() {
            stack.pop();
            text.push(')');
        } else {
            let (_, opener, length) = MODES[rng.usize(..3)];
            stack.push(length);
            text.push(opener);
        }
    }
    (text, spans)
}

#[test]
fn a_pop_returns_to_the_real_mode_whatever_the_lanes_guessed() {
    // Frequent and rare changes of mode are checked by different code.
    for words_between in [1, 3, 30] {
        let (text, expected) = nested(words_between);
        let (mut scanner, mut predicted) = (Token::lexer(&text), 0);
        for span in &expected {
            assert!(scanner.next().unwrap().is_ok());
            assert_eq!(&scanner.span(), span);
            predicted += usize::from(scanner.__is_speculating());
        }
        assert!(predicted > 100, "only {predicted} tokens were predicted");

        let mut folded = Vec::new();
        Token::lexer(&text).spanned().for_each(|(_, span)| folded.push(span));
        assert!(folded == expected, "`for_each` differs");
    }
}

#[test]
fn a_parser_that_switches_modes_gets_no_token_of_the_mode_before() {
    let (text, mut rng) = (WORD.repeat(10_000), Rng::with_seed(2));
    let (mut scanner, mut length, mut predicted) = (Token::lexer(&text), MODES[0].2, 0);
    for start in (0..text.len()).step_by(WORD.len()) {
        if rng.usize(..200) == 0 {
            let mode;
            (mode, _, length) = MODES[rng.usize(..3)];
            scanner.switch_mode(mode);
        }
        for span in pieces(start, length) {
            assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Piece)), span));
            predicted += usize::from(scanner.__is_speculating());
        }
    }
    assert!(predicted > 1000, "only {predicted} tokens were predicted");
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ")]
enum Probing {
    #[regex("[a-z]+")]
    Word,
    #[token("?", words_in_sight)]
    Probe(usize),
}

fn words_in_sight(scanner: &mut Scanner<Probing>) -> usize {
    scanner.clone().count()
}

#[test]
fn a_callback_in_a_stream_gets_no_token_from_past_its_look_ahead() {
    let text = format!("{}?", WORD.repeat(100)).repeat(50) + &WORD.repeat(100);
    let stream = Reader::<Probing, _>::new(text.as_bytes()).callback_lookahead(60 * WORD.len());
    let tokens = stream.map(|item| item.unwrap().unwrap());
    let probes: Vec<_> = tokens.filter(|token| *token != Probing::Word).collect();
    assert_eq!(probes, [Probing::Probe(60); 50]);
}

#[test]
fn a_lowered_token_limit_holds_for_tokens_that_were_predicted_before() {
    // The long word comes at many distances, so that it is often in the block that is being followed.
    for words_before in (4000..4400).step_by(50) {
        let text = format!("{}{} {}", WORD.repeat(words_before), "a".repeat(20), WORD.repeat(400));
        let mut stream = Reader::<Probing, _>::new(text.as_bytes());
        assert_eq!(stream.by_ref().take(words_before - 10).count(), words_before - 10);
        let mut rest: Vec<_> = stream.token_limit(10).collect();
        let error = rest.pop().unwrap().unwrap_err();
        assert_eq!(rest.len(), 10);
        assert!(matches!(error.kind(), StreamErrorKind::TokenTooLong), "{error}");
    }
}
