//! Reads numbers as source code writes them, for callbacks and actions.
//!
//! Both functions take a `str` or bytes. They allocate nothing, and work in `no_std`.
//!
//! ```
//! use lexgen::{Lexer, number};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip " ")]
//! enum Token {
//!     #[regex("[0-9][0-9a-zA-Z_]*", |s| number::integer(s.slice()))]
//!     Int(u64),
//!     #[regex(r"[0-9][0-9_]*\.[0-9_]+", |s| number::float(s.slice()))]
//!     Float(f64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("0xFF 1_000.5").collect();
//! assert_eq!(tokens?, [Token::Int(255), Token::Float(1000.5)]);
//! # Ok::<(), lexgen::Error>(())
//! ```

mod floats;
mod integers;
#[cfg(test)]
mod tests;

use core::fmt;

pub use self::floats::{Float, float};
pub use self::integers::{Integer, integer};

/// Why a text is not a number of the type that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The text is no number of any size.
    BadDigit {
        /// The first byte that does not belong, or the text's length if a digit is missing at its
        /// end.
        offset: usize,
    },
    /// The text is an integer, and the type cannot hold it.
    OutOfRange,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadDigit { offset } => {
                write!(f, "expected a digit at byte {offset} of the number")
            }
            Self::OutOfRange => f.write_str("the number is out of range"),
        }
    }
}

impl core::error::Error for Error {}

/// Goes through a number's bytes, past each `_` that is not the first byte.
#[derive(Clone, Copy)]
struct Digits<'t> {
    text: &'t [u8],
    /// The offset of the next byte.
    at: usize,
}

impl<'t> Digits<'t> {
    #[inline]
    fn new(text: &'t [u8]) -> Self {
        Self { text, at: 0 }
    }

    /// Takes the next byte if `read` makes something of it.
    #[inline]
    fn take<V>(&mut self, read: impl FnOnce(u8) -> Option<V>) -> Option<V> {
        let value = read(*self.text.get(self.at)?)?;
        self.at += 1;
        while self.text.get(self.at) == Some(&b'_') {
            self.at += 1;
        }
        Some(value)
    }

    /// Takes the next byte if it is `wanted`, in either case.
    #[inline]
    fn eat(&mut self, wanted: u8) -> bool {
        self.take(|byte| byte.eq_ignore_ascii_case(&wanted).then_some(())).is_some()
    }

    /// Takes all of `word`, in either case, or nothing.
    #[inline]
    fn eat_all(&mut self, word: &[u8]) -> bool {
        let mut rest = *self;
        let is_there = word.iter().all(|&letter| rest.eat(letter));
        if is_there {
            *self = rest;
        }
        is_there
    }

    /// Takes a sign if there is one, and says whether it is `-`.
    #[inline]
    fn sign(&mut self) -> bool {
        !self.eat(b'+') && self.eat(b'-')
    }

    #[inline]
    fn digit(&mut self, radix: u8) -> Option<u8> {
        self.take(|byte| Some(char::from(byte).to_digit(radix.into())? as u8))
    }

    #[inline]
    fn bad_digit(&self) -> Error {
        Error::BadDigit { offset: self.at }
    }

    #[inline]
    fn expect_end(&self) -> Result<(), Error> {
        if self.at == self.text.len() { Ok(()) } else { Err(self.bad_digit()) }
    }
}
