//! Readers that have nothing to give just now.

use std::error::Error;
use std::io::{self, ErrorKind, Read};

use lexgen::stream::{Reader, StreamErrorKind};
use lexgen::{Lexer, Scanner};

/// Fails before each byte, and before the end.
struct Hesitant<'a> {
    bytes: &'a [u8],
    failure: ErrorKind,
    is_ready: bool,
}

fn hesitant(text: &str, failure: ErrorKind) -> Hesitant<'_> {
    Hesitant { bytes: text.as_bytes(), failure, is_ready: true }
}

impl Read for Hesitant<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.is_ready ^= true;
        if self.is_ready { self.bytes.read(&mut buffer[..1]) } else { Err(self.failure.into()) }
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex(r"\p{L}+", with_rest)]
    Word(String),
}

fn with_rest(scanner: &mut Scanner<Token>) -> String {
    format!("{}|{}", scanner.slice(), scanner.remainder())
}

#[test]
fn a_retryable_reader_loses_nothing() {
    let text = "grüße an alle";
    for failure in [ErrorKind::WouldBlock, ErrorKind::TimedOut] {
        for is_borrowed in [false, true] {
            let mut reader = Reader::<Token, _>::new(hesitant(text, failure)).retryable();
            let (mut tokens, mut offsets) = (Vec::new(), Vec::new());
            while let Some(item) = if is_borrowed { reader.next_borrowed() } else { reader.next() }
            {
                match item {
                    Ok(token) => tokens.push((token, reader.span())),
                    Err(error) => {
                        let cause = error.source().unwrap().downcast_ref::<io::Error>().unwrap();
                        assert!(error.can_retry() && cause.kind() == failure);
                        offsets.push(error.offset());
                    }
                }
            }
            assert_eq!(tokens, Vec::from_iter(Token::lexer(text).spanned()));
            assert_eq!(offsets, Vec::from_iter(0..=text.len()));
        }
    }
}

#[test]
fn other_errors_and_other_readers_end_the_stream() {
    let broken = Reader::<Token, _>::new(hesitant("a", ErrorKind::BrokenPipe)).retryable();
    for mut reader in [broken, Reader::new(hesitant("a", ErrorKind::WouldBlock))] {
        let error = reader.next().unwrap().unwrap_err();
        assert_eq!((error.kind(), error.can_retry()), (StreamErrorKind::Io, false));
        assert!(reader.next().is_none());
    }
}
