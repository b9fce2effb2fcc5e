//! The driver loop for a scanner whose lanes may use only some of the processor's kernels.

use driver::{Digest, fold};
use lexgen::__private::Strategy;
pub use lexgen::__private::Width;
use lexgen::Lexer;

#[inline(never)]
pub fn drive<'s, T>(width: Width, text: &'s str) -> u64
where
    T: Lexer<'s, Source = str, Extras = ()> + Digest,
{
    let mut scanner = T::lexer(text);
    scanner.force(Strategy::Prefer(width));
    let mut sum = 0;
    while let Some(token) = scanner.next() {
        sum = fold(sum, token.digest(), scanner.span());
    }
    sum
}
