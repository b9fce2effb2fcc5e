//! What lexgen and its peers share: the rules, the callbacks' work and the checksum. A change here
//! rebuilds every peer, which takes minutes.

pub mod callbacks;
mod checksum;
pub mod grammar;

use std::ops::Range;

pub use checksum::{Digest, ERROR, fold, kind};

/// Scans a text and returns a checksum of its tokens.
pub type Job = fn(&str) -> u64;

/// One derive's scanner for one grammar.
#[derive(Clone, Copy)]
pub struct Driver {
    /// The loop that is timed.
    pub checksum: Job,
    /// Every token, for comparing one by one.
    pub lexemes: fn(&str) -> Vec<Lexeme>,
}

/// A token or an error, in a form that does not depend on the derive.
#[derive(Debug, PartialEq)]
pub struct Lexeme {
    pub digest: u64,
    pub span: Range<usize>,
}

// These are macros because lexgen and logos have no trait in common, and so that each loop is
// compiled in the crate that defines its enum.

/// Declares the named modules, each with the enum `Token` that the crate's build script wrote.
#[macro_export]
macro_rules! token_modules {
    ($($name:ident),+ $(,)?) => {$(
        // Clippy takes logos's `allow_greedy` on two skips for one attribute given twice.
        #[allow(dead_code, clippy::duplicated_attributes)]
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )+};
}

/// Takes every token that is left in `$scanner` by `next()`, and gives their checksum.
#[macro_export]
macro_rules! drain {
    ($scanner:expr) => {{
        let scanner = &mut $scanner;
        let mut sum = 0;
        while let Some(token) = scanner.next() {
            sum = $crate::fold(sum, $crate::Digest::digest(token), scanner.span());
        }
        sum
    }};
}

/// The [`Driver`] for a token enum.
#[macro_export]
macro_rules! driver {
    ($token:ty) => {
        $crate::Driver {
            checksum: |text| $crate::drain!(<$token>::lexer(text)),
            lexemes: |text| {
                let lexeme =
                    |(token, span)| $crate::Lexeme { digest: $crate::Digest::digest(token), span };
                <$token>::lexer(text).spanned().map(lexeme).collect()
            },
        }
    };
}
