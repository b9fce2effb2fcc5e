//! Driver loops for the calls that take many tokens at once.

use common::{Digest, ERROR, fold};
use lexgen::Lexer;

/// Tokens that `fill` is asked for: few enough for the buffers to stay in the first-level cache.
const BATCH: usize = 512;

/// `blank` is any token.
#[inline(never)]
pub fn by_fill<'s, T>(text: &'s str, blank: T) -> u64
where
    T: Lexer<'s, Source = str, Extras = ()> + Digest + Copy,
{
    let mut scanner = T::lexer(text);
    let mut kinds = [blank; BATCH];
    let mut spans = [const { 0..0 }; BATCH];
    let mut sum = 0;
    loop {
        let filled = scanner.fill(&mut kinds, &mut spans);
        for (kind, span) in kinds.iter().zip(&spans).take(filled.count) {
            sum = fold(sum, kind.digest(), span.clone());
        }
        if filled.error.is_some() {
            sum = fold(sum, ERROR, scanner.span());
        } else if filled.count == 0 {
            return sum;
        }
    }
}

#[inline(never)]
pub fn by_fold<'s, T: Lexer<'s, Source = str, Extras = ()> + Digest>(text: &'s str) -> u64 {
    T::lexer(text).spanned().fold(0, |sum, (token, span)| fold(sum, token.digest(), span))
}

#[inline(never)]
pub fn by_for_each<'s, T: Lexer<'s, Source = str, Extras = ()> + Digest>(text: &'s str) -> u64 {
    let mut sum = 0;
    T::lexer(text).spanned().for_each(|(token, span)| sum = fold(sum, token.digest(), span));
    sum
}
