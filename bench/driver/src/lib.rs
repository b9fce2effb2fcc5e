//! The loop that drives every Rust contender, and the checksum that it computes.

pub mod callbacks;

use std::ops::Range;

/// The digest of unmatched text. Every kind is below it.
pub const ERROR: u64 = 1023;

/// One derive's scanner for one grammar.
pub struct Scanner {
    pub grammar: &'static str,
    /// The loop that is timed.
    pub checksum: fn(&str) -> u64,
    /// Every token, for comparing one by one.
    pub lexemes: fn(&str) -> Vec<Lexeme>,
}

/// A token or an error, in a form that does not depend on the derive.
#[derive(Debug, PartialEq)]
pub struct Lexeme {
    pub digest: u64,
    pub span: Range<usize>,
}

/// A number that stands for a token's kind and payload.
pub trait Digest {
    fn digest(self) -> u64;
}

impl Digest for u64 {
    #[inline]
    fn digest(self) -> u64 {
        self
    }
}

impl Digest for &str {
    #[inline]
    fn digest(self) -> u64 {
        self.len() as u64
    }
}

impl<T: Digest, E> Digest for Result<T, E> {
    #[inline]
    fn digest(self) -> u64 {
        self.map_or(ERROR, T::digest)
    }
}

/// Adds a token to a checksum. Only a rotation and an addition depend on the token before, so
/// the checksum does not hide the scanner. `c-scanners/checksum.h` does the same in C.
#[inline]
pub fn fold(sum: u64, digest: u64, span: Range<usize>) -> u64 {
    let token = digest ^ ((span.start as u64) << 10) ^ ((span.end as u64) << 36);
    sum.rotate_left(5).wrapping_add(token)
}

/// Defines `SCANNER` for a token enum. As a macro it needs no trait common to the derives, and
/// its loops are compiled in the crate that defines the enum.
#[macro_export]
macro_rules! drive {
    ($token:ident, $grammar:literal) => {
        pub const SCANNER: $crate::Scanner =
            $crate::Scanner { grammar: $grammar, checksum, lexemes };

        #[inline(never)]
        fn checksum(text: &str) -> u64 {
            let mut scanner = $token::lexer(text);
            let mut sum = 0;
            while let Some(token) = scanner.next() {
                sum = $crate::fold(sum, $crate::Digest::digest(token), scanner.span());
            }
            sum
        }

        fn lexemes(text: &str) -> Vec<$crate::Lexeme> {
            $token::lexer(text)
                .spanned()
                .map(|(token, span)| $crate::Lexeme { digest: $crate::Digest::digest(token), span })
                .collect()
        }
    };
}
