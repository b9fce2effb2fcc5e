//! Spans in eight bytes each.

use alloc::vec::Vec;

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
    /// Those of 8 MiB or more, and those that start past 1 TiB.
    oversized: Vec<Span>,
}

impl Spans {
    /// `split` says which text the token has, if its kind has several and this one can be cut.
    #[inline(always)]
    pub(super) fn push(&mut self, span: Span, split: Option<SplitId>) {
        let (start, length) = (span.start as u64, span.end - span.start);
        let word = match split {
            _ if start >= START_LIMIT || length >= NOTED as usize => self.set_aside(span),
            None => start << SIZE_BITS | length as u64,
            Some(SplitId(id)) => {
                start << SIZE_BITS | NOTED as u64 | (id as u64) << 8 | length as u64
            }
        };
        self.words.push(word);
    }

    #[cold]
    fn set_aside(&mut self, span: Span) -> u64 {
        self.oversized.push(span);
        (self.oversized.len() as u64 - 1) << SIZE_BITS | OVERSIZED as u64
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

    /// What was given to [`Self::push`].
    pub(super) fn split(&self, index: usize) -> Option<SplitId> {
        let (_, size) = unpack(self.words[index]);
        (NOTED..OVERSIZED).contains(&size).then(|| SplitId(((size - NOTED) >> 8) as u16))
    }

    pub(super) fn reserve(&mut self, count: usize) {
        self.words.reserve(count);
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.words.shrink_to_fit();
    }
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
        let found = (0..given.len()).map(|index| (spans.get(index), spans.split(index)));
        assert_eq!(Vec::from_iter(found), given);
    }
}
