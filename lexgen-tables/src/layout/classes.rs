//! Sorts characters into the columns of a grammar's tables.

use super::{Field, Numbers, Writer};

/// How many characters share an entry of [`Classes::pages`]: those that differ in their last byte.
pub const PAGE: u32 = 64;

/// A class of characters that no rule tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column(pub usize);

/// What an assertion such as `^` or `\b` can tell of a character. The compiler numbers them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LookClass(pub u8);

impl LookClass {
    /// The start or the end of the input.
    pub const EDGE: Self = Self(0);
    /// How many there are.
    pub const COUNT: usize = 6;

    /// Whether its bit is set in `set`.
    #[inline]
    pub fn is_in(self, set: usize) -> bool {
        set >> self.0 & 1 != 0
    }
}

table! {
    /// The column of every character.
    struct Classes {
        /// Whether the input is UTF-8. If not, each byte is a character.
        utf8: bool,
        /// Whether any rule depends on the character before its match.
        looks_behind: bool,
        /// By byte, for characters of one byte.
        narrow: Numbers<B>,
        /// For each [`PAGE`] characters from U+0000, where their columns start in `leaves`.
        pages: Numbers<B>,
        /// The columns of the characters that `pages` covers.
        leaves: Numbers<B>,
        /// For characters past the pages: the first of each range that shares a column.
        range_starts: Numbers<B>,
        /// The column of each range.
        range_columns: Numbers<B>,
        /// The look class of each column.
        look_classes: B,
    }
}

impl Classes<&[u8]> {
    /// The column and the length of the character at `at`.
    #[inline(always)]
    pub fn at(&self, bytes: &[u8], at: usize) -> Option<(Column, usize)> {
        if at >= bytes.len() {
            return None;
        }
        let byte = bytes[at];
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
        if page < self.pages.count() {
            return (Column(self.leaves.get(self.pages.get(page) + last)), length);
        }
        (self.search(page << 6 | last), length)
    }

    fn search(&self, character: usize) -> Column {
        let (mut low, mut high) = (0, self.range_starts.count());
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.range_starts.get(middle) <= character {
                low = middle;
            } else {
                high = middle;
            }
        }
        Column(self.range_columns.get(low))
    }

    /// Whether `test` holds for the column of some character whose UTF-8 starts with `lead`.
    pub fn any_starting_with(&self, lead: u8, test: &dyn Fn(Column) -> bool) -> bool {
        let (size, lead) = (PAGE as usize, lead as usize);
        let pages = match lead {
            ..0xE0 => lead & 0x1F..(lead & 0x1F) + 1,
            0xE0 => 0x20..0x40,
            // Surrogates follow.
            0xED => 0x340..0x360,
            0xE1..0xF0 => (lead & 0x0F) << 6..((lead & 0x0F) + 1) << 6,
            0xF0 => 0x400..0x1000,
            0xF4 => 0x4000..0x4400,
            _ => (lead & 0x07) << 12..((lead & 0x07) + 1) << 12,
        };
        let mut tested = usize::MAX;
        for page in pages.start..pages.end.min(self.pages.count()) {
            let first = self.pages.get(page);
            if first != tested && (first..first + size).any(|at| test(Column(self.leaves.get(at))))
            {
                return true;
            }
            tested = first;
        }
        let rest = pages.start.max(self.pages.count()) * size..pages.end * size;
        let starts_inside = |range: usize| rest.contains(&self.range_starts.get(range));
        !rest.is_empty()
            && (test(self.search(rest.start))
                || (0..self.range_starts.count()).any(|range| {
                    starts_inside(range) && test(Column(self.range_columns.get(range)))
                }))
    }

    /// Where an error from `start` to `end` ends, given that it covers at least one character.
    #[inline]
    pub fn error_end(&self, bytes: &[u8], start: usize, end: usize) -> usize {
        // Branches, so that the next search need not wait for this byte.
        if end > start {
            end
        } else if bytes[start] < 0x80 {
            start + 1
        } else {
            self.boundary_from(bytes, start + 1)
        }
    }

    /// The first position from `at` that is not inside a character, or the end.
    #[inline]
    pub fn boundary_from(&self, bytes: &[u8], mut at: usize) -> usize {
        while self.utf8 && at < bytes.len() && bytes[at] & 0xC0 == 0x80 {
            at += 1;
        }
        at.min(bytes.len())
    }

    /// The look class of what [`Self::at`] found.
    #[inline]
    pub fn look_class(&self, character: Option<(Column, usize)>) -> LookClass {
        character.map_or(LookClass::EDGE, |(column, _)| LookClass(self.look_classes[column.0]))
    }

    /// What comes before `at`, if any rule cares.
    #[inline]
    pub fn before(&self, bytes: &[u8], at: usize) -> LookClass {
        if !self.looks_behind || at == 0 {
            return LookClass::EDGE;
        }
        let mut start = at - 1;
        while self.utf8 && bytes[start] & 0xC0 == 0x80 {
            start -= 1;
        }
        self.look_class(self.at(bytes, start))
    }
}
