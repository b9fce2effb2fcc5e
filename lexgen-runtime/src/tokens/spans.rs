//! Spans in eight bytes each.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::splice::{Splice, splice};
use crate::Span;
use crate::kind::SplitId;

/// The low bits of a word are its *size*, and the others are the span's start.
const SIZE_BITS: u32 = 24;
const START_LIMIT: u64 = 1 << (u64::BITS - SIZE_BITS);
/// A size below this is the length. Any other has a [`SplitId`] above a length of one byte.
const NOTED: u32 = 1 << (SIZE_BITS - 1);
/// The size of a span that does not fit. In place of the start is its index in `oversized`.
const OVERSIZED: u32 = (1 << SIZE_BITS) - 1;

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Spans {
    words: Vec<u64>,
    /// Spans of 8 MiB or more, and those that start past 1 TiB.
    oversized: Vec<Span>,
}

impl Spans {
    /// `split` says which text the token has, if its kind has several and this one can be cut.
    #[inline(always)]
    pub(super) fn push(&mut self, span: Span, split: Option<SplitId>) {
        let fits = Self::fit_before(span.start) && span.end - span.start < NOTED as usize;
        let word = if fits { pack(span, split) } else { self.set_aside(span) };
        self.words.push(word);
    }

    /// Whether short spans that start at or before `offset` need not be set aside.
    #[inline]
    pub(super) fn fit_before(offset: usize) -> bool {
        (offset as u64) < START_LIMIT
    }

    /// Pushes spans that are known to fit.
    #[inline]
    pub(super) fn extend_short(&mut self, spans: impl Iterator<Item = (Span, Option<SplitId>)>) {
        self.words.extend(spans.map(|(span, split)| pack(span, split)));
    }

    #[cold]
    fn set_aside(&mut self, span: Span) -> u64 {
        self.oversized.push(span);
        (self.oversized.len() as u64 - 1) << SIZE_BITS | OVERSIZED as u64
    }

    /// The span at `index`, unless it is missing, oversized or has a split. Nearly all are plain.
    #[inline(always)]
    pub(super) fn get_plain(&self, index: usize) -> Option<Span> {
        let (start, size) = unpack(*self.words.get(index)?);
        (size < NOTED).then_some(start..start + size as usize)
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Span {
        let (start, size) = unpack(self.words[index]);
        match size {
            ..NOTED => start..start + size as usize,
            OVERSIZED => self.oversized[start].clone(),
            _ => start..start + size as u8 as usize,
        }
    }

    /// The split that was given to [`Self::push`] with the span at `index`.
    pub(super) fn split(&self, index: usize) -> Option<SplitId> {
        let (_, size) = unpack(self.words[index]);
        (NOTED..OVERSIZED).contains(&size).then(|| SplitId(((size - NOTED) >> 8) as u16))
    }

    /// Moves the spans at `indices`. They are those of a text in memory, so their starts fit.
    pub(super) fn shift(&mut self, indices: Range<usize>, distance: isize) {
        let (words, step) = (&mut self.words[indices], (distance as i64) << SIZE_BITS);
        if self.oversized.is_empty() {
            return words.iter_mut().for_each(|word| *word = word.wrapping_add_signed(step));
        }
        for word in words {
            match unpack(*word) {
                (index, OVERSIZED) => {
                    self.oversized[index] = moved(&self.oversized[index], distance)
                }
                _ => *word = word.wrapping_add_signed(step),
            }
        }
    }

    pub(super) fn splice(&mut self, splices: &[Splice], fresh: Self) {
        if self.oversized.is_empty() && fresh.oversized.is_empty() {
            return splice(&mut self.words, splices, fresh.words);
        }
        let mut all = mem::take(self).into_vec();
        splice(&mut all, splices, fresh.into_vec());
        all.into_iter().for_each(|(span, split)| self.push(span, split));
    }

    fn into_vec(self) -> Vec<(Span, Option<SplitId>)> {
        (0..self.words.len()).map(|index| (self.get(index), self.split(index))).collect()
    }

    pub(super) fn reserve(&mut self, count: usize) {
        self.words.reserve(count);
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.words.shrink_to_fit();
    }
}

#[inline]
pub(super) fn moved(span: &Span, distance: isize) -> Span {
    span.start.wrapping_add_signed(distance)..span.end.wrapping_add_signed(distance)
}

#[inline]
fn pack(span: Span, split: Option<SplitId>) -> u64 {
    let note = split.map_or(0, |SplitId(id)| NOTED | u32::from(id) << 8);
    (span.start as u64) << SIZE_BITS | u64::from(note) | (span.end - span.start) as u64
}

#[inline]
fn unpack(word: u64) -> (usize, u32) {
    ((word >> SIZE_BITS) as usize, word as u32 & OVERSIZED)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_on_both_sides_of_each_limit_come_back() {
        let starts = [0, u32::MAX as u64, 1 << 32, START_LIMIT - 1, START_LIMIT, u64::MAX >> 1];
        let lengths = [0, 255, NOTED - 1, NOTED, OVERSIZED, OVERSIZED + 1, u32::MAX];
        let (mut spans, mut given) = (Spans::default(), Vec::new());
        for start in starts {
            for length in lengths {
                let Ok(end) = usize::try_from(start + u64::from(length)) else { continue };
                let split = (length == 255 && start < START_LIMIT).then_some(SplitId(0x7FFE));
                spans.push(start as usize..end, split);
                given.push((start as usize..end, split));
            }
        }
        assert_eq!(spans.into_vec(), given);
    }

    #[test]
    fn oversized_spans_are_moved_and_replaced() {
        const LONG: usize = NOTED as usize;
        let of = |all: &[Span]| {
            let mut spans = Spans::default();
            all.iter().for_each(|span| spans.push(span.clone(), None));
            spans
        };
        let mut spans = of(&[0..LONG, 5..6, 7..LONG + 9, 8..9]);
        spans.shift(2..4, -2);
        spans.splice(&[Splice { old: 0..1, new: 2 }], of(&[0..1, 1..LONG + 1]));
        assert!(spans == of(&[0..1, 1..LONG + 1, 5..6, 5..LONG + 7, 6..7]));
    }
}
