//! What the callbacks of random rules call.

#![allow(dead_code, reason = "which of these are used depends on the seed")]

use lexgen::{Filter, Lexer};

pub(crate) fn skip_if_odd(length: usize) -> Filter<()> {
    if length.is_multiple_of(2) { Filter::Emit(()) } else { Filter::Skip }
}

#[derive(Lexer)]
#[lexer(extras = u64)]
pub(crate) enum TextDetour {
    #[regex("[a-z]+")]
    Word,
}

#[derive(Lexer)]
#[lexer(extras = u64, utf8 = false)]
pub(crate) enum ByteDetour {
    #[regex("[a-z]+")]
    Word,
}

/// `str` or `[u8]`.
pub(crate) trait Text: AsRef<[u8]> + 'static {
    /// A lexer to `morph` to and back from.
    type Detour: for<'s> Lexer<'s, Source = Self, Extras = u64>;

    fn from_bytes(bytes: &[u8]) -> &Self;

    /// The length of the first `count` characters, or of all if there are fewer.
    fn first(&self, count: usize) -> usize;

    /// The length of the last character, or zero if it is the only one.
    fn last_of_several(&self) -> usize;
}

impl Text for str {
    type Detour = TextDetour;

    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }

    fn first(&self, count: usize) -> usize {
        self.chars().take(count).map(char::len_utf8).sum()
    }

    fn last_of_several(&self) -> usize {
        self.chars().next_back().map_or(0, char::len_utf8) % self.len()
    }
}

impl Text for [u8] {
    type Detour = ByteDetour;

    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }

    fn first(&self, count: usize) -> usize {
        count.min(self.len())
    }

    fn last_of_several(&self) -> usize {
        usize::from(self.len() > 1)
    }
}
