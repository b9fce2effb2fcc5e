//! Loops over one enum, which is JavaScript's unless the job's name says otherwise.

use std::hint::black_box;
use std::thread;

use common::{Digest, drain, fold};

use super::javascript::Token;
use super::prelude::*;

pub fn next(text: &str) -> u64 {
    drain!(Token::lexer(text))
}

pub fn next_json(text: &str) -> u64 {
    drain!(super::json::Token::lexer(text))
}

pub fn next_python(text: &str) -> u64 {
    drain!(super::python::Token::lexer(text))
}

/// Looks at each token through the standard library's adapter, and then takes it.
pub fn peekable(text: &str) -> u64 {
    let mut tokens = Token::lexer(text).spanned().peekable();
    let mut sum = 0;
    while let Some((peeked, _)) = tokens.peek() {
        sum ^= peeked.as_ref().map_or(0, |&kind| kind.digest());
        let Some((token, span)) = tokens.next() else { break };
        sum = fold(sum, token.digest(), span);
    }
    sum
}

/// The same as [`peekable`], through the scanner's own `peek`.
pub fn peek(text: &str) -> u64 {
    let mut scanner = Token::lexer(text);
    let mut sum = 0;
    while let Some((peeked, _)) = scanner.peek() {
        sum ^= peeked.map_or(0, Digest::digest);
        let Some(token) = scanner.next() else { break };
        sum = fold(sum, token.digest(), scanner.span());
    }
    sum
}

/// Never calls `next`: looks at each token, and moves past it by `bump`.
pub fn peek_then_bump(text: &str) -> u64 {
    let mut scanner = Token::lexer(text);
    let mut sum = 0;
    while let Some((token, span)) = scanner.peek() {
        scanner.bump(span.end - scanner.span().end);
        sum = fold(sum, token.digest(), span);
    }
    sum
}

/// Two scanners, each on half of the text, that take a token in turn.
pub fn lockstep(text: &str) -> u64 {
    let (first, second) = halves(text);
    let (mut first, mut second) = (Token::lexer(first), Token::lexer(second));
    let mut sum = 0;
    loop {
        match (first.next(), second.next()) {
            (None, None) => return sum,
            (from_first, from_second) => {
                if let Some(token) = from_first {
                    sum = fold(sum, token.digest(), first.span());
                }
                if let Some(token) = from_second {
                    sum = fold(sum, token.digest(), second.span());
                }
            }
        }
    }
}

/// Two threads, each on half of the text.
pub fn two_threads(text: &str) -> u64 {
    let (first, second) = halves(text);
    thread::scope(|scope| {
        let other = scope.spawn(|| next(second));
        next(first) ^ other.join().expect("scanning does not panic")
    })
}

/// Cuts after the first top-level block that ends past the middle.
fn halves(text: &str) -> (&str, &str) {
    const END: &[u8] = b"\n}\n";
    let middle = text.len() / 2;
    let end = text.as_bytes()[middle..].windows(END.len()).position(|bytes| bytes == END);
    text.split_at(end.map_or(text.len(), |end| middle + end + END.len()))
}

/// Adds up to `count` tokens to `sum`. Returns whether there were as many.
#[inline(always)]
fn take(scanner: &mut Scanner<'_, Token>, count: usize, sum: &mut u64) -> bool {
    for _ in 0..count {
        let Some(token) = scanner.next() else { return false };
        *sum = fold(*sum, token.digest(), scanner.span());
    }
    true
}

/// Again and again, tries `TRY` tokens on a clone and then takes `TAKE` from the original.
pub fn try_on_clone<const TRY: usize, const TAKE: usize>(text: &str) -> u64 {
    let mut scanner = Token::lexer(text);
    let mut sum = 0;
    while take(&mut scanner.clone(), TRY, &mut sum) | take(&mut scanner, TAKE, &mut sum) {}
    sum
}

/// Again and again, tries `TRY` tokens, rewinds to a checkpoint before them, and takes `TAKE`.
pub fn try_and_rewind<const TRY: usize, const TAKE: usize>(text: &str) -> u64 {
    let mut scanner = Token::lexer(text);
    let mut sum = 0;
    loop {
        let checkpoint = scanner.checkpoint();
        take(&mut scanner, TRY, &mut sum);
        scanner.rewind(&checkpoint);
        if !take(&mut scanner, TAKE, &mut sum) {
            return sum;
        }
    }
}

/// Scans the last lines to the end, rewinds to the start, and scans everything.
pub fn after_the_end(text: &str) -> u64 {
    let mut scanner = Token::lexer(text);
    let start = scanner.checkpoint();
    scanner.bump(text.rmatch_indices('\n').nth(200).map_or(0, |(offset, _)| offset));
    let last_lines = drain!(scanner);
    scanner.rewind(&start);
    last_lines ^ drain!(scanner)
}

/// Collects into a `Vec`, and reads that. It keeps no errors, whose types differ in size.
pub fn collect(text: &str) -> u64 {
    let items = Token::lexer(text).spanned();
    let tokens: Vec<_> = items.filter_map(|(token, span)| Some((token.ok()?, span))).collect();
    black_box(tokens).into_iter().fold(0, |sum, (token, span)| fold(sum, token.digest(), span))
}
