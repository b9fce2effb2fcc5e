//! Sorts characters into the columns of a grammar's tables.

use super::Action;
use super::tables::Numbers;

/// A class of characters that no rule tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Column(pub(crate) usize);

/// What an assertion such as `^` or `\b` can tell of a character. The compiler numbers them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Neighbour(pub u8);

impl Neighbour {
    /// The start or the end of the input.
    pub(crate) const EDGE: Self = Self(0);
    pub(crate) const COUNT: usize = 6;

    pub(crate) fn is_in(self, set: usize) -> bool {
        set >> self.0 & 1 != 0
    }
}

/// The column of every character.
#[derive(Debug)]
pub struct Classes {
    /// Whether the input is UTF-8. If not, each byte is a character.
    pub utf8: bool,
    /// Whether any rule depends on the character before its match.
    pub looks_behind: bool,
    /// By byte, for characters of one byte.
    pub narrow: Numbers,
    /// For each 64 characters from U+0000, where their columns start in `leaves`.
    pub pages: Numbers,
    /// The columns of the characters that `pages` covers.
    pub leaves: Numbers,
    /// For characters past the pages: the first of each run that shares a column.
    pub run_starts: Numbers,
    /// The column of each run.
    pub run_columns: Numbers,
    /// What each column is to an assertion.
    pub neighbours: &'static [u8],
}

impl Classes {
    /// The column and the length of the character at `at`.
    #[inline(always)]
    pub(crate) fn at(&self, bytes: &[u8], at: usize) -> Option<(Column, usize)> {
        let &byte = bytes.get(at)?;
        if byte < 0x80 || !self.utf8 {
            return Some((Column(self.narrow.get(byte as usize)), 1));
        }
        Some(self.wide(bytes, at))
    }

    /// For the character at `at`, which is not ASCII: its column's entry in `edges`, and its length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide_edge(&self, bytes: &[u8], at: usize, edges: &[u8]) -> (u8, usize) {
        let (column, length) = self.decode(bytes, at);
        (edges[column.0], length)
    }

    #[inline(never)]
    fn wide(&self, bytes: &[u8], at: usize) -> (Column, usize) {
        self.decode(bytes, at)
    }

    #[inline(always)]
    fn decode(&self, bytes: &[u8], at: usize) -> (Column, usize) {
        let lead = bytes[at] as usize;
        let tail = |offset: usize| bytes[at + offset] as usize & 0x3F;
        let (page, last, length) = match lead {
            ..0xE0 => (lead & 0x1F, tail(1), 2),
            0xE0..0xF0 => ((lead & 0x0F) << 6 | tail(1), tail(2), 3),
            _ => ((lead & 0x07) << 12 | tail(1) << 6 | tail(2), tail(3), 4),
        };
        if page < self.pages.len() {
            return (Column(self.leaves.get(self.pages.get(page) + last)), length);
        }
        (self.search(page << 6 | last), length)
    }

    fn search(&self, character: usize) -> Column {
        let (mut low, mut high) = (0, self.run_starts.len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.run_starts.get(middle) <= character {
                low = middle;
            } else {
                high = middle;
            }
        }
        Column(self.run_columns.get(low))
    }

    /// Makes an error from `start` to `end` cover at least one character.
    #[inline]
    pub fn unmatched(&self, bytes: &[u8], start: usize, end: &mut usize) -> Action {
        let length = if self.utf8 { bytes[start].leading_ones().max(1) } else { 1 };
        *end = (*end).max(start + length as usize);
        Action::UNMATCHED
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = Column> {
        (0..self.neighbours.len()).map(Column)
    }

    pub(crate) fn neighbour(&self, character: Option<(Column, usize)>) -> Neighbour {
        character.map_or(Neighbour::EDGE, |(column, _)| Neighbour(self.neighbours[column.0]))
    }

    /// What comes before `at`, if any rule cares.
    #[inline]
    pub fn before(&self, bytes: &[u8], at: usize) -> Neighbour {
        if !self.looks_behind || at == 0 {
            return Neighbour::EDGE;
        }
        let mut start = at - 1;
        while self.utf8 && bytes[start] & 0xC0 == 0x80 {
            start -= 1;
        }
        self.neighbour(self.at(bytes, start))
    }
}
