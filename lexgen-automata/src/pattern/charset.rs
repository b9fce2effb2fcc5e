//! Sets of characters or bytes.

use crate::ids::sort_by_key;

const BEFORE_SURROGATES: u32 = 0xD7FF;
const LAST_SURROGATE: u32 = 0xDFFF;

/// Sorted inclusive ranges that neither overlap nor touch.
///
/// No text holds a surrogate, so a set holds them all if it holds U+D7FF, and else none. Equal
/// sets thus have equal ranges, and every range starts at a `char`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<(u32, u32)>);

impl CharSet {
    pub fn new(mut ranges: Vec<(u32, u32)>) -> Self {
        sort_by_key(&mut ranges, &|range| range.0 as u64);
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(ranges.len());
        for &(first, last) in &ranges {
            let last = if last == BEFORE_SURROGATES { LAST_SURROGATE } else { last };
            match merged.last_mut() {
                Some(previous) if first <= previous.1 + 1 => previous.1 = previous.1.max(last),
                _ => merged.push((first, last)),
            }
        }
        Self(merged)
    }

    pub fn single(unit: u32) -> Self {
        Self::new(vec![(unit, unit)])
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The ranges as characters, without the surrogates at their ends.
    pub(crate) fn char_ranges(&self) -> impl Iterator<Item = (char, char)> {
        let char_at = |unit| char::from_u32(unit).unwrap_or('\u{D7FF}');
        self.0.iter().map(move |&(first, last)| (char_at(first), char_at(last)))
    }

    pub fn contains(&self, unit: u32) -> bool {
        let after = self.0.partition_point(|range| range.0 <= unit);
        after > 0 && unit <= self.0[after - 1].1
    }

    /// The members from `first` to `last`.
    pub fn within(&self, first: u32, last: u32) -> Self {
        let mut clipped = Vec::new();
        for range in &self.0 {
            if range.0 <= last && first <= range.1 {
                clipped.push((range.0.max(first), range.1.min(last)));
            }
        }
        Self(clipped)
    }
}
