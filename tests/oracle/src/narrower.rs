//! Whether one rule is narrower than another, by a search over all texts.

use std::collections::{BTreeSet, HashSet};

use crate::machine::Machine;

/// How the matches of one rule lie within those of another.
#[derive(Clone, Copy)]
pub(crate) struct Inclusion {
    /// Each text that the one matches somewhere, the other matches somewhere.
    pub(crate) of_texts: bool,
    /// Wherever the one matches a text, the other matches it too.
    pub(crate) in_every_place: bool,
}

pub(crate) fn inclusion(inner: &Machine, outer: &Machine) -> Inclusion {
    let mut result = Inclusion { of_texts: true, in_every_place: true };
    // What one text leads to, after each thing that may stand before it.
    let first: BTreeSet<(usize, usize)> =
        inner.starts.iter().copied().zip(outer.starts.iter().copied()).collect();
    let mut seen = HashSet::from([first.clone()]);
    let mut pending = vec![first];
    while let Some(pairs) = pending.pop() {
        let (mut inner_matches, mut outer_matches) = (false, false);
        for &(a, b) in &pairs {
            for (&a, &b) in inner.matches[a].iter().zip(&outer.matches[b]) {
                inner_matches |= a;
                outer_matches |= b;
                result.in_every_place &= b || !a;
            }
        }
        if inner_matches && !outer_matches {
            return Inclusion { of_texts: false, in_every_place: false };
        }
        for class in 0..inner.starts.len() - 1 {
            let next: BTreeSet<_> =
                pairs.iter().map(|&(a, b)| (inner.next[a][class], outer.next[b][class])).collect();
            if next.iter().any(|&(a, _)| inner.is_alive[a]) && seen.insert(next.clone()) {
                pending.push(next);
            }
        }
    }
    result
}
