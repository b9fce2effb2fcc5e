//! Packs the closers of rules with `until`.

use lexgen_tables::{Closer, CloserPass, OpenerOffset};

use super::{Bytes, numbers, pack_group_classes, pack_group_dfa};
use crate::groups::{Pass, Tag};
use crate::plan::Plan;
use crate::spec::Spec;

/// In the order of the openers' actions.
pub(super) fn pack(spec: &Spec, plan: &Plan) -> Vec<(Closer<Bytes>, Option<CloserPass<Bytes>>)> {
    let mut tables = Vec::new();
    for (rule, groups) in &plan.groups.of_closer {
        let closer = spec.rules[*rule].closer.as_ref().expect("the plan lists rules with closers");
        let (mut places, mut offsets, mut pass) = (Vec::new(), Vec::new(), None);
        if let Some(finder) = groups.finders.first() {
            for (name, place) in &closer.groups {
                let found = finder.groups.iter().find(|(group, _)| group == name);
                let (_, tags) = found.expect("one finder has all the groups of a closer");
                places.push(*place);
                offsets.extend(tags.map(|tag| offset(tag).encode()));
            }
            if let Some(Pass::Dfa(dfa)) = &finder.pass {
                pass = Some(CloserPass {
                    classes: pack_group_classes(groups),
                    dfa: pack_group_dfa(dfa),
                });
            }
        }
        let (text, places, offsets) =
            (Bytes(closer.text.clone()), numbers(&places), numbers(&offsets));
        tables.push((Closer { text, places, offsets }, pass));
    }
    tables
}

fn offset(tag: Tag) -> OpenerOffset {
    match tag {
        Tag::AfterStart(length) => OpenerOffset::AfterStart(length),
        Tag::BeforeEnd(length) => OpenerOffset::BeforeEnd(length),
        Tag::Found(result) => OpenerOffset::Found(result),
        Tag::BodyEnd | Tag::Absent => unreachable!("a closer names only groups of its opener"),
    }
}
