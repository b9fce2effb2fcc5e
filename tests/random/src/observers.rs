//! What the callbacks of documents call. Each puts something that it can see in the extras, from
//! where it reaches guards and payloads.

#![allow(dead_code, reason = "which of these are used depends on the seed")]

use std::cell::Cell;
use std::mem;

use lexgen::{Lexer, Scanner};

use crate::Text;

thread_local! {
    static TOKENS: Cell<usize> = const { Cell::new(0) };
    static IS_NESTED: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn count_token() {
    TOKENS.set(TOKENS.get() + 1);
}

/// How many tokens were made on this thread since the last call.
pub(crate) fn take_token_count() -> usize {
    TOKENS.take()
}

pub(crate) trait Observed<'s>:
    Lexer<'s, Extras = u64, Error = lexgen::Error, Source: Text>
{
}

impl<'s, T: Lexer<'s, Extras = u64, Error = lexgen::Error, Source: Text>> Observed<'s> for T {}

fn digest<'a>(bytes: impl Iterator<Item = &'a u8>) -> u64 {
    bytes.take(200).fold(0, |sum, &byte| (sum * 3 + u64::from(byte)) % 251)
}

/// Runs `look`, which scans, unless another that scans is running.
fn scanning<'s, T: Observed<'s>>(
    s: &mut Scanner<'s, T>,
    look: impl FnOnce(&mut Scanner<'s, T>) -> usize,
) {
    if !IS_NESTED.replace(true) {
        let tokens = TOKENS.get();
        s.extras = look(s) as u64;
        IS_NESTED.set(false);
        TOKENS.set(tokens);
    }
}

pub(crate) fn near<'s, T: Observed<'s>>(s: &mut Scanner<'s, T>) {
    s.extras = digest(s.slice().as_ref().iter());
}

pub(crate) fn ahead<'s, T: Observed<'s>>(s: &mut Scanner<'s, T>) {
    s.extras = digest(s.remainder().as_ref().iter());
}

/// It reads the start of the text, which needs no offset.
pub(crate) fn behind<'s, T: Observed<'s>>(s: &mut Scanner<'s, T>) {
    s.extras = digest(s.source().as_ref().iter());
}

pub(crate) fn offset<'s, T: Observed<'s>>(s: &mut Scanner<'s, T>) {
    s.extras = s.span().start as u64;
}

/// Gives back all of its match but the first character, of which it has read the whole.
pub(crate) fn overshoot<'s, T: Observed<'s>>(s: &mut Scanner<'s, T>) {
    let text = s.slice();
    s.extras = text.as_ref().len() as u64;
    s.give_back(text.as_ref().len() - text.first(1));
}

pub(crate) fn peek<'s, T: Observed<'s>>(s: &mut Scanner<'s, T>) {
    scanning(s, |s| s.peek().map_or(0, |(_, span)| span.end));
}

pub(crate) fn clone<'s, T: Observed<'s>>(s: &mut Scanner<'s, T>) {
    s.extras = digest(s.clone().remainder().as_ref().iter());
}

pub(crate) fn rewind<'s, T: Observed<'s>>(s: &mut Scanner<'s, T>) {
    scanning(s, |s| {
        let checkpoint = s.checkpoint();
        let errors = s.by_ref().take(20).filter(Result::is_err).count();
        s.rewind(&checkpoint);
        errors
    });
}

/// An error is the one way in which it learns an offset.
pub(crate) fn scan_on<'s, T: Observed<'s>>(s: &mut Scanner<'s, T>) {
    scanning(s, |s| s.next().and_then(Result::err).map_or(0, |error| error.span().start));
}

pub(crate) fn morph<'s, T: Observed<'s>>(s: &mut Scanner<'s, T>) {
    let (state, nothing) = (s.state(), Scanner::new(Text::from_bytes(b"")));
    let other = mem::replace(s, nothing).morph::<<T::Source as Text>::Detour>();
    let seen = digest(other.remainder().as_ref().iter());
    *s = other.morph().with_state(state);
    s.extras = seen;
}
