//! What a parser expected, and the error that says so.

use alloc::vec::Vec;
use core::fmt;

use crate::Span;

/// With their count, this many kinds fill a cache line.
const INLINE: usize = 28;

/// The indices of the kinds that were tried at one token, in order. Some may be there twice.
pub(super) struct Expected {
    count: usize,
    first: [u16; INLINE],
    /// Those after `first`. It is out of date while `count` is at most [`INLINE`].
    more: Vec<u16>,
}

impl Expected {
    #[inline]
    pub(super) fn new() -> Self {
        Self { count: 0, first: [0; INLINE], more: Vec::new() }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.count = 0;
    }

    #[inline]
    pub(super) fn add(&mut self, kind: u16) {
        let Some(slot) = self.first.get_mut(self.count) else { return self.add_more(kind) };
        *slot = kind;
        self.count += 1;
    }

    #[cold]
    fn add_more(&mut self, kind: u16) {
        self.more.truncate(self.count - INLINE);
        if !self.first.contains(&kind) && !self.more.contains(&kind) {
            self.more.push(kind);
            self.count += 1;
        }
    }

    /// Their names, each once. `all` has the name of every kind.
    pub(super) fn names(&self, all: &[&'static str]) -> Vec<&'static str> {
        let mut names = Vec::new();
        for &kind in self.first.iter().chain(&self.more).take(self.count) {
            let name = all[usize::from(kind)];
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }
}

impl Clone for Expected {
    #[inline]
    fn clone(&self) -> Self {
        let more = if self.count > INLINE { self.more.clone() } else { Vec::new() };
        Self { more, ..*self }
    }
}

/// A token that a parser did not expect, from [`Cursor::expect`](super::Cursor::expect) or
/// [`Cursor::unexpected`](super::Cursor::unexpected).
///
/// It displays as ``expected `,`, `]` or name, found end of input``, with the kinds in the order in
/// which they were tried. If none was, it displays as `unexpected end of input`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unexpected {
    pub(super) expected: Vec<&'static str>,
    pub(super) found: &'static str,
    pub(super) span: Span,
}

impl Unexpected {
    /// The span of the token that was found, or the empty span at the end of the input.
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

impl fmt::Display for Unexpected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = self.found;
        match &self.expected[..] {
            [] => write!(f, "unexpected {found}"),
            [only] => write!(f, "expected {only}, found {found}"),
            [others @ .., last] => {
                write!(f, "expected {} or {last}, found {found}", others.join(", "))
            }
        }
    }
}

impl core::error::Error for Unexpected {}
