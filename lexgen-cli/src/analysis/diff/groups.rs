//! The kinds of token whose groups differ between two specs. They are compared as patterns.

use lexgen_automata::spec::GroupsRead;
use lexgen_core::driver::LoadedSpec;

/// The kinds that both specs have, where a rule of one reads groups as no rule of the other does.
/// None if neither spec reads any.
pub fn group_changes<'a>(old: &'a LoadedSpec, new: &'a LoadedSpec) -> Option<Vec<&'a str>> {
    let readers = [old, new].map(readers);
    let mut kinds = Vec::new();
    for (side, other) in [(0, new), (1, old)] {
        for &(kind, read) in &readers[side] {
            let is_same = |&(their_kind, theirs): &(&str, &GroupsRead)| {
                their_kind == kind
                    && theirs.pattern == read.pattern
                    && read.names.iter().all(|name| theirs.names.contains(name))
            };
            if !kinds.contains(&kind)
                && other.origins.iter().any(|origin| origin.kind == kind)
                && !readers[1 - side].iter().any(is_same)
            {
                kinds.push(kind);
            }
        }
    }
    readers.iter().any(|readers| !readers.is_empty()).then_some(kinds)
}

/// The kind and the groups of each rule that reads some.
fn readers(loaded: &LoadedSpec) -> Vec<(&str, &GroupsRead)> {
    let rules = loaded.origins.iter().zip(loaded.spec.rules.iter());
    let readers = rules.filter_map(|(origin, rule)| Some((&*origin.kind, rule.groups.as_ref()?)));
    readers.filter(|(_, read)| !read.names.is_empty()).collect()
}
