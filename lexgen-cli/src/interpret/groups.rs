//! Finds a rule's groups from its tables, as the table back end does.

use std::ops::Range;

use lexgen::__private::{Classes, GroupDfa, GroupWalk, NO_GROUP};
use lexgen_automata::groups::{RuleGroups, Tag};
use lexgen_automata::limits::GROUP_REGISTERS;
use lexgen_automata::tables::{Bytes, pack_group_classes, pack_group_dfa};
use lexgen_tables::Field;

/// A named group of one token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// As in `(?<name>…)`.
    pub name: String,
    /// None if it took no part.
    pub span: Option<Range<usize>>,
}

pub(super) struct GroupTables {
    groups: RuleGroups,
    classes: Classes<Bytes>,
    /// For each finder.
    dfas: Vec<Option<GroupDfa<Bytes>>>,
}

impl GroupTables {
    pub(super) fn new(groups: RuleGroups) -> Self {
        let dfas = groups.finders.iter().map(|finder| finder.dfa.as_ref().map(pack_group_dfa));
        Self { classes: pack_group_classes(&groups), dfas: dfas.collect(), groups }
    }

    pub(super) fn find(&self, input: &[u8], matched: Range<usize>) -> Vec<Group> {
        let (classes, mut found) = (self.classes.view(), Vec::new());
        for (finder, dfa) in self.groups.finders.iter().zip(&self.dfas) {
            let mut walk = GroupWalk::<GROUP_REGISTERS>::new(&classes, input, matched.clone());
            if let Some(dfa) = dfa {
                walk.run(&dfa.view());
            }
            found.extend(finder.groups.iter().map(|(name, tags)| {
                let [start, end] = tags.map(|tag| match tag {
                    Tag::AfterStart(length) => matched.start + length,
                    Tag::BeforeEnd(length) => matched.end - length,
                    Tag::Found(index) => walk.result(index),
                    Tag::Absent => NO_GROUP,
                });
                Group { name: name.clone(), span: (start != NO_GROUP).then_some(start..end) }
            }));
        }
        found
    }
}
