//! Jobs that are written once and compiled twice: into `lexgen-ways` and into `logos-ways`.
//!
//! A job scans a text in one way and returns a checksum of the tokens that it saw. The crate
//! supplies the enums, and a `prelude` that gives its lexer's trait and scanner common names.

pub mod highlighter;
pub mod loops;
pub mod morph;
pub mod parsers;

/// Takes every token that is left in `$scanner`, and gives their checksum.
macro_rules! drain {
    ($scanner:expr) => {{
        let scanner = &mut $scanner;
        let mut sum = 0;
        while let Some(token) = scanner.next() {
            sum = driver::fold(sum, driver::Digest::digest(token), scanner.span());
        }
        sum
    }};
}
pub(crate) use drain;
