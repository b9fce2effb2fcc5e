//! What one step of a pattern matches.

use lexgen_automata::pattern::CharSet;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// A set of characters or, without `%option unicode`, of bytes, each as the character of its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Set(ClassUnicode);

impl Set {
    pub(super) fn of(members: impl IntoIterator<Item = char>) -> Self {
        Self(ClassUnicode::new(members.into_iter().map(|it| ClassUnicodeRange::new(it, it))))
    }

    pub(super) fn range(first: char, last: char) -> Self {
        Self(ClassUnicode::new([ClassUnicodeRange::new(first, last)]))
    }

    pub(super) fn range_count(&self) -> usize {
        self.0.ranges().len()
    }

    pub(super) fn complement(self, unicode: bool) -> Self {
        Self::range('\0', if unicode { char::MAX } else { '\u{FF}' }).difference(&self)
    }

    pub(super) fn union(mut self, other: &Self) -> Self {
        self.0.union(&other.0);
        self
    }

    pub(super) fn difference(mut self, other: &Self) -> Self {
        self.0.difference(&other.0);
        self
    }

    /// With the other cases of its ASCII letters and, if `unicode`, of all its letters.
    ///
    /// Unicode also folds `k` to the Kelvin sign and `s` to the long s. That is left out, as a
    /// keyword with either letter would be slower to find.
    pub(super) fn in_any_case(self, unicode: bool) -> Self {
        let (ascii, rest) = (Self::range('\0', '\x7F'), Self::range('\u{80}', char::MAX));
        let folded = |left_out: &Self| {
            let mut part = self.clone().difference(left_out);
            part.0.case_fold_simple();
            part.difference(left_out)
        };
        let others = if unicode { folded(&ascii) } else { self.clone() };
        folded(&rest).union(&others)
    }
}

impl From<ClassUnicode> for Set {
    fn from(class: ClassUnicode) -> Self {
        Self(class)
    }
}

impl From<&Set> for CharSet {
    fn from(set: &Set) -> Self {
        Self::new(set.0.iter().map(|range| (range.start().into(), range.end().into())).collect())
    }
}
