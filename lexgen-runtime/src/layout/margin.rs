//! One margin, and how it is read from the input. It takes a bit a column, and no heap.

use super::Saved;
use crate::Span;
use crate::role::MARGIN_LIMIT;

/// A set of columns below [`MARGIN_LIMIT`].
#[derive(Clone, Copy)]
pub(super) struct Columns([u64; MARGIN_LIMIT / 64]);

/// The bits below `count`.
#[inline]
fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { !0 }
}

impl Columns {
    pub(super) const NONE: Self = Self([0; MARGIN_LIMIT / 64]);

    #[inline]
    pub(super) fn has(&self, column: usize) -> bool {
        self.0[column / 64] >> (column % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn set(&mut self, column: usize, is_in: bool) {
        let word = &mut self.0[column / 64];
        *word = *word & !(1 << (column % 64)) | u64::from(is_in) << (column % 64);
    }

    /// The word at `index`, without the columns from `end` on.
    #[inline]
    fn word_below(&self, index: usize, end: usize) -> u64 {
        self.0[index] & low_bits(end - index * 64)
    }

    /// The highest column below `end`.
    #[inline]
    pub(super) fn last_below(&self, end: usize) -> Option<usize> {
        (0..end.div_ceil(64)).rev().find_map(|index| {
            Some(index * 64 + self.word_below(index, end).checked_ilog2()? as usize)
        })
    }

    pub(super) fn save(&self, end: usize, write: &mut dyn FnMut(&[u8])) {
        for index in 0..end.div_ceil(64) {
            let length = (end - index * 64).div_ceil(8).min(8);
            write(&self.word_below(index, end).to_le_bytes()[..length]);
        }
    }

    pub(super) fn restore(end: usize, saved: &mut Saved<'_>) -> Self {
        let mut columns = Self::NONE;
        for index in 0..end.div_ceil(64) {
            let mut bytes = [0; 8];
            saved.read(&mut bytes[..(end - index * 64).div_ceil(8).min(8)]);
            columns.0[index] = u64::from_le_bytes(bytes);
        }
        columns
    }
}

/// Spaces and tabs.
#[derive(Clone, Copy)]
pub(super) struct Margin {
    /// It is one more than the limit for any margin that is too wide.
    pub(super) width: usize,
    /// From `width` on, the columns mean nothing.
    pub(super) tabs: Columns,
}

impl Margin {
    pub(super) const EMPTY: Self = Self { width: 0, tabs: Columns::NONE };

    /// Whether the narrower margin is a prefix of the other. One must be within the limit.
    #[inline(always)]
    pub(super) fn lines_up_with(&self, other: &Self) -> bool {
        let end = self.width.min(other.width);
        let agree = |index| self.tabs.word_below(index, end) == other.tabs.word_below(index, end);
        agree(0) && (end <= 64 || (1..end.div_ceil(64)).all(agree))
    }

    /// Becomes `other`. A usual margin needs only its first word.
    #[inline(always)]
    pub(super) fn copy_from(&mut self, other: &Self) {
        (self.width, self.tabs.0[0]) = (other.width, other.tabs.0[0]);
        if other.width > 64 {
            self.tabs = other.tabs;
        }
    }
}

/// Finds the margins of lines. It reads no byte twice, and needs none that a stream has dropped.
#[derive(Clone, Copy)]
pub(super) struct MarginReader {
    /// The input before this offset has been read.
    until: usize,
    /// The margin of the line at `until`, as far as it has been read.
    margin: Margin,
    is_complete: bool,
}

impl MarginReader {
    pub(super) const AT_START: Self = Self { until: 0, margin: Margin::EMPTY, is_complete: false };

    /// The margin of the line on which the token at `span` starts.
    #[inline(always)]
    pub(super) fn margin_of(&mut self, bytes: &[u8], span: Span) -> &Margin {
        if let Some((width, is_tabs)) = usual_margin(bytes, span.start) {
            (self.margin.width, self.margin.tabs.0[0]) = (width, if is_tabs { !0 } else { 0 });
            (self.until, self.is_complete) = (span.start, true);
        } else {
            self.read_into(bytes, span);
        }
        &self.margin
    }

    /// Reads up to the token at `span`, and the blanks that it starts with.
    #[inline(never)]
    fn read_into(&mut self, bytes: &[u8], span: Span) {
        let blanks = bytes[span.clone()].iter().take_while(|&&byte| is_blank(byte)).count();
        self.read_to(bytes, span.start + blanks);
    }

    fn read_to(&mut self, bytes: &[u8], end: usize) {
        let Some(mut unread) = bytes.get(self.until..end) else { return };
        if let Some(line_end) = unread.iter().rposition(|&byte| ends_line(byte)) {
            (self.margin.width, self.is_complete, unread) = (0, false, &unread[line_end + 1..]);
        }
        for &byte in unread {
            self.is_complete |= !is_blank(byte) || self.margin.width > MARGIN_LIMIT;
            if self.is_complete {
                break;
            }
            if self.margin.width < MARGIN_LIMIT {
                self.margin.tabs.set(self.margin.width, byte == b'\t');
            }
            self.margin.width += 1;
        }
        self.until = end;
    }

    #[cfg(feature = "alloc")]
    pub(super) fn shift(&mut self, bytes: &[u8], dropped: usize) {
        self.read_to(bytes, dropped);
        self.until -= dropped;
    }
}

/// A lone CR counts too, as a `newline` rule may match it.
#[inline]
fn ends_line(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

#[inline]
fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

/// Without a loop: the width of a margin that ends at `end`, and whether it is of tabs. It must be
/// all spaces or all tabs, and at most 32 of them.
#[inline(always)]
fn usual_margin(bytes: &[u8], end: usize) -> Option<(usize, bool)> {
    let around: &[u8; 34] = bytes.get(end.checked_sub(33)?..)?.first_chunk()?;
    let is_tabs = around[32] == b'\t';
    let blanks = u128::from_ne_bytes([if is_tabs { b'\t' } else { b' ' }; 16]);
    let blanks_at_end_of = |half: &[u8]| {
        Some((u128::from_le_bytes(*half.first_chunk()?) ^ blanks).leading_zeros() as usize / 8)
    };
    let (far, near) = (blanks_at_end_of(&around[1..])?, blanks_at_end_of(&around[17..])?);
    let width = near + far * (near / 16);
    (ends_line(around[32 - width]) && !is_blank(around[33])).then_some((width, is_tabs))
}
