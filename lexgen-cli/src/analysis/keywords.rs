//! Keywords, and the identifier rules that match their words too.

use std::collections::BTreeMap;

use lexgen_automata::ids::IdVec;
use lexgen_automata::pattern::{Node, Pattern};
use lexgen_automata::spec::{ModeId, RuleId};
use lexgen_core::driver::LoadedSpec;

/// Unicode gives no letter more cases than this.
const MOST_CASES: u32 = 4;

/// Whether `pattern` spells out its words: a literal or a choice of them, in one case or in any.
pub(super) fn is_keyword(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(set) => {
            set.ranges().iter().map(|(first, last)| last - first + 1).sum::<u32>() <= MOST_CASES
        }
        Node::Repeat(body, repeat) => repeat.max == Some(1) && is_keyword(body),
        Node::Combine(..) => false,
        node => node.children().into_iter().all(is_keyword),
    }
}

/// Each keyword of `mode`, with the first identifier rule that would take its words without it.
pub(crate) fn keywords(loaded: &LoadedSpec, mode: ModeId) -> Vec<(RuleId, RuleId)> {
    let (rules, subsets) = (&loaded.spec.rules, &loaded.automata.subsets);
    let is_keyword: IdVec<RuleId, bool> =
        rules.iter().map(|rule| is_keyword(&rule.pattern)).collect();
    let mut identifiers = BTreeMap::<RuleId, Vec<RuleId>>::new();
    for state in subsets.reach(subsets.starts_of(mode)).states {
        let matching = Vec::from_iter(subsets.labels[state].iter().map(|accept| accept.0));
        for &keyword in matching.iter().filter(|&&rule| is_keyword[rule]) {
            let candidates = identifiers.entry(keyword).or_insert_with(|| {
                matching.iter().copied().filter(|&rule| has_loop(&rules[rule].pattern)).collect()
            });
            // A keyword that ignores case is narrower even if folding adds letters such as `ſ`.
            candidates.retain(|&rule| {
                matching.contains(&rule) || loaded.automata.ranking.is_narrower(keyword, rule)
            });
        }
    }
    identifiers
        .into_iter()
        .filter_map(|(keyword, rules)| Some((keyword, *rules.first()?)))
        .collect()
}

fn has_loop(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Repeat(_, repeat) if repeat.max.is_none() => true,
        node => node.children().into_iter().any(has_loop),
    }
}
