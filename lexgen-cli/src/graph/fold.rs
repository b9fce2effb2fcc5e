//! What is left out of a whole lexer's picture, to make it small enough to read.

use std::collections::{BTreeSet, HashMap, HashSet};

use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::{ModeId, RuleId, Spec};
use lexgen_core::driver::LoadedSpec;

use super::{Arrow, Picture};
use crate::analysis;

/// Takes each keyword out of the modes in which an identifier rule is drawn that covers it, and
/// counts it in that rule's name.
pub(super) fn keywords(
    spec: &mut Spec,
    loaded: &LoadedSpec,
    modes: &[ModeId],
    names: &mut IdVec<RuleId, String>,
) {
    let mut folded = HashMap::<RuleId, BTreeSet<RuleId>>::new();
    for &mode in modes {
        for (keyword, identifier) in analysis::keywords(loaded, mode) {
            if [keyword, identifier].iter().all(|&rule| spec.rules[rule].modes.contains(&mode)) {
                spec.rules[keyword].modes.retain(|&other| other != mode);
                folded.entry(identifier).or_default().insert(keyword);
            }
        }
    }
    for (identifier, keywords) in folded {
        let folded = match Vec::from_iter(keywords)[..] {
            [keyword] => format!(" or {}", names[keyword]),
            ref keywords => format!(" or {} keywords", keywords.len()),
        };
        names[identifier] += &folded;
    }
}

/// One anchored rule gives a mode a second start, with a copy of nearly every edge of the first.
/// If a start can read all that an earlier one can, this draws one edge for the copies.
pub(super) fn repeated_starts(picture: &mut Picture) {
    let mut earlier: Option<usize> = None;
    for (start, _) in picture.starts.clone() {
        let edges = |state| -> HashSet<(usize, String)> {
            let leaving = picture.arrows.iter().filter(|arrow| arrow.source == state);
            leaving.map(|arrow| (arrow.target, arrow.label.clone())).collect()
        };
        let (own, first) = (edges(start), earlier.map(edges).unwrap_or_default());
        let is_covered = |(_, label): &(usize, String)| own.iter().any(|edge| edge.1 == *label);
        let copies: HashSet<_> = own.intersection(&first).cloned().collect();
        match earlier {
            Some(target) if target != start && copies.len() > 2 && first.iter().all(is_covered) => {
                let is_copy = |arrow: &Arrow| copies.contains(&(arrow.target, arrow.label.clone()));
                picture.arrows.retain(|arrow| arrow.source != start || !is_copy(arrow));
                let index = picture.arrows.partition_point(|arrow| arrow.source <= start);
                let label = "otherwise as".to_owned();
                picture.arrows.insert(index, Arrow { source: start, target, label });
            }
            _ => earlier = Some(start),
        }
    }
}
