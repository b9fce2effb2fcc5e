//! Finds a rule's groups from its tables, as the table back end does.

use std::ops::Range;

use lexgen_automata::groups::{Pass, RuleGroups, Tag};
use lexgen_automata::limits::{GROUP_NFA_NODES, GROUP_REGISTERS};
use lexgen_automata::tables::{Bytes, pack_group_classes, pack_group_dfa, pack_group_nfa};
use lexgen_runtime::__private::{Classes, GroupDfa, GroupNfa, GroupWalk, NO_GROUP};
use lexgen_tables::Field;

/// A named group of one token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group<'t> {
    /// As in `(?<name>…)`.
    pub name: &'t str,
    /// None if it took no part.
    pub span: Option<Range<usize>>,
}

pub(super) struct GroupTables {
    groups: RuleGroups,
    classes: Classes<Bytes>,
    /// For each finder.
    passes: Vec<Option<PackedPass>>,
}

enum PackedPass {
    Dfa(GroupDfa<Bytes>),
    Nfa(GroupNfa<Bytes>),
}

impl GroupTables {
    pub(super) fn new(groups: RuleGroups) -> Self {
        let pack = |pass: &Pass| match pass {
            Pass::Dfa(dfa) => PackedPass::Dfa(pack_group_dfa(dfa)),
            Pass::Nfa(nfa) => PackedPass::Nfa(pack_group_nfa(nfa)),
        };
        let passes = groups.finders.iter().map(|finder| finder.pass.as_ref().map(pack));
        Self { classes: pack_group_classes(&groups), passes: passes.collect(), groups }
    }

    /// The groups whose names are `wanted`, in a match of the rule's pattern and any body after it.
    pub(super) fn find(
        &self,
        input: &[u8],
        (matched, body_end): (Range<usize>, usize),
        wanted: &dyn Fn(&str) -> bool,
    ) -> Vec<Group<'_>> {
        let (classes, mut found) = (self.classes.view(), Vec::new());
        for (finder, pass) in self.groups.finders.iter().zip(&self.passes) {
            let mut groups = finder.groups.iter().filter(|(name, _)| wanted(name)).peekable();
            if groups.peek().is_none() {
                continue;
            }
            let mut walk = GroupWalk::<GROUP_REGISTERS>::new(&classes, input, matched.clone());
            match pass {
                Some(PackedPass::Dfa(dfa)) => walk.run(&dfa.view()),
                Some(PackedPass::Nfa(nfa)) => walk.simulate::<GROUP_NFA_NODES>(&nfa.view()),
                None => {}
            }
            found.extend(groups.map(|(name, tags)| {
                let [start, end] = tags.map(|tag| match tag {
                    Tag::AfterStart(length) => matched.start + length,
                    Tag::BeforeEnd(length) => matched.end - length,
                    Tag::Found(index) => walk.result(index),
                    Tag::BodyEnd => body_end,
                    Tag::Absent => NO_GROUP,
                });
                Group { name, span: (start != NO_GROUP).then_some(start..end) }
            }));
        }
        found
    }
}
