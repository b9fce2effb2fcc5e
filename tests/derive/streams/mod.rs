//! What can go wrong in a stream. `tests/random` checks that cutting the input changes no token.

mod borrowed;
mod callbacks;
mod cuts;
mod guards;
mod interactive;
mod modes;
mod retry;

use std::io::{self, Read};

use lexgen::Lexer;
use lexgen::stream::{Feed, Reader, StreamErrorKind};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = u32)]
enum Token {
    #[regex(r"\p{L}+", |s| { s.extras += 1; s.slice().to_owned() })]
    Word(String),
    #[token(";")]
    Stop,
}

fn word(text: &str) -> Token {
    Token::Word(text.to_owned())
}

/// Fails once in this way, and is then at its end.
struct Failing(Option<io::ErrorKind>);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
    }
}

/// Gives its bytes in reads of random lengths, up to `longest`.
struct Dribble<'a> {
    bytes: &'a [u8],
    longest: usize,
    random: fastrand::Rng,
}

fn dribble(text: &str, longest: usize) -> Dribble<'_> {
    Dribble { bytes: text.as_bytes(), longest, random: fastrand::Rng::with_seed(longest as u64) }
}

impl Read for Dribble<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.random.usize(1..=self.longest).min(buffer.len());
        self.bytes.read(&mut buffer[..length])
    }
}

fn shuffled(pieces: &[&str], count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(count as u64);
    (0..count).map(|_| *random.choice(pieces).unwrap()).collect()
}

/// The tokens before the stream's first error, and that error's kind and offset.
fn until_failure(reader: Reader<Token, impl Read>) -> (Vec<Token>, Option<(StreamErrorKind, u64)>) {
    let mut tokens = Vec::new();
    for item in reader {
        match item {
            Ok(token) => tokens.push(token.unwrap()),
            Err(error) => return (tokens, Some((error.kind(), error.offset() as u64))),
        }
    }
    (tokens, None)
}

#[test]
fn a_reader_has_spans_slices_and_extras() {
    let mut reader = Reader::<Token, _>::with_extras(b"ab gr\xC3".chain(&b"\xB6 ?"[..]), 5);
    assert_eq!(reader.nth(1).unwrap().unwrap(), Ok(word("grö")));
    assert_eq!((reader.span(), reader.slice(), *reader.extras()), (3..7, "grö", 7));
    assert_eq!(reader.next().unwrap().unwrap().unwrap_err().span(), 8..9);
    assert!(reader.next().is_none());
}

#[test]
fn an_io_error_gives_its_offset_and_an_interruption_is_retried() {
    let broken = b"a; bc".chain(Failing(Some(io::ErrorKind::BrokenPipe)));
    let expected = (vec![word("a"), Token::Stop], Some((StreamErrorKind::Io, 5)));
    assert_eq!(until_failure(Reader::new(broken)), expected);

    let interrupted = b"a".chain(Failing(Some(io::ErrorKind::Interrupted))).chain(&b"b"[..]);
    assert_eq!(until_failure(Reader::new(interrupted)), (vec![word("ab")], None));
}

#[test]
fn invalid_utf8_gives_its_offset() {
    for input in [&b"a; \xFF b"[..], b"a; \xC3", b"a; \xE2\x82 b"] {
        let expected = (vec![word("a"), Token::Stop], Some((StreamErrorKind::InvalidUtf8, 3)));
        assert_eq!(until_failure(Reader::new(input)), expected, "{input:?}");
    }
}

#[test]
fn an_endless_token_passes_the_limit_but_endless_tokens_do_not() {
    let endless = Reader::new(b"a; ".chain(io::repeat(b'x'))).token_limit(1000);
    let expected = (vec![word("a"), Token::Stop], Some((StreamErrorKind::TokenTooLong, 3)));
    assert_eq!(until_failure(endless), expected);

    let many = Reader::<Token, _>::new(io::repeat(b';').take(200_000)).token_limit(16);
    assert_eq!(many.filter(|item| matches!(item, Ok(Ok(Token::Stop)))).count(), 200_000);
}

#[test]
fn a_feed_yields_a_token_once_it_is_certain() {
    let mut feed = Feed::<Token>::new();
    let next = |feed: &mut Feed<Token>| feed.next_token().map(|item| item.unwrap().unwrap());
    feed.push(b"ab c\xC3");
    assert_eq!((next(&mut feed), next(&mut feed)), (Some(word("ab")), None));
    feed.push(b"\xA9");
    assert_eq!(next(&mut feed), None);
    feed.finish();
    assert_eq!((next(&mut feed), next(&mut feed)), (Some(word("cé")), None));
}
