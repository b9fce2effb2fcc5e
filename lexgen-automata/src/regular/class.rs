//! Sets of characters.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::print_class::ClassPrinter;
use crate::alphabet::{Alphabet, Symbol};
use crate::limits::{Budget, Exceeded};
use crate::pattern::{CharSet, Pattern, Unit};

/// A set of characters: what an edge reads, or the alphabet of a complement.
///
/// It prints in regex syntax.
///
/// ```
/// use lexgen_core::regular::Class;
///
/// let digits: Class = "0123456789".chars().collect();
/// assert!(digits.contains('7'));
/// assert_eq!(digits.to_string(), "[0-9]");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Class(pub(super) Arc<CharSet>);

impl Class {
    /// Every character.
    pub fn any() -> Self {
        Self::new(CharSet::everything(Unit::Char))
    }

    /// Whether `c` is a member.
    pub fn contains(&self, c: char) -> bool {
        self.0.contains(c.into())
    }

    /// The members, in order.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<char>> {
        self.0.char_ranges().map(|(first, last)| first..=last)
    }

    pub(super) fn new(set: CharSet) -> Self {
        Self(Arc::new(set))
    }

    pub(super) fn of_symbols(symbols: &[Symbol], alphabet: &Alphabet) -> Self {
        Self::new(CharSet::union_of(symbols.iter().map(|&symbol| &alphabet.members[symbol])))
    }
}

impl FromIterator<char> for Class {
    fn from_iter<Chars: IntoIterator<Item = char>>(chars: Chars) -> Self {
        Self::new(CharSet::new(chars.into_iter().map(|c| (c.into(), c.into())).collect()))
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&ClassPrinter::new(Unit::Char).regex(&self.0))
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The coarsest alphabet in which each of `sets` is made of whole symbols.
pub fn common_alphabet<'a>(
    unit: Unit,
    sets: impl IntoIterator<Item = &'a CharSet>,
    budget: &mut Budget,
) -> Result<Alphabet, Exceeded> {
    let patterns: Vec<Pattern> = sets.into_iter().cloned().map(Pattern::set).collect();
    Alphabet::new(unit, &patterns.iter().collect::<Vec<_>>(), budget)
}

impl CharSet {
    pub(super) fn everything(unit: Unit) -> Self {
        Self::new(vec![(0, unit.last())])
    }

    pub(super) fn union_of<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::new(sets.into_iter().flat_map(Self::ranges).copied().collect())
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.combine(other, |ours, theirs| ours && !theirs)
    }

    /// Where membership changes, in order.
    pub(super) fn boundaries(&self) -> impl Iterator<Item = u32> {
        self.ranges().iter().flat_map(|&(first, last)| [first, last + 1])
    }

    /// The characters for which `keep(is in self, is in other)` holds. It must refuse two falses.
    pub(super) fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        let boundary = |ranges: &[(u32, u32)], index: usize| match ranges.get(index / 2) {
            Some(range) if index % 2 == 1 => range.1 + 1,
            Some(range) => range.0,
            None => u32::MAX,
        };
        let (mut ours, mut theirs, mut open, mut ranges) = (0, 0, None, Vec::new());
        loop {
            let next = (boundary(self.ranges(), ours), boundary(other.ranges(), theirs));
            let place = next.0.min(next.1);
            if place == u32::MAX {
                return Self::new(ranges);
            }
            ours += usize::from(next.0 == place);
            theirs += usize::from(next.1 == place);
            if keep(ours % 2 == 1, theirs % 2 == 1) {
                open = open.or(Some(place));
            } else if let Some(first) = open.take() {
                ranges.push((first, place - 1));
            }
        }
    }
}
