//! Numbers the rules so that each question the scanner asks of one is a single comparison.

use std::ops::RangeInclusive;

use super::Keywords;
use crate::ids::IdVec;
use crate::spec::{Product, Rule, RuleId, Spec};

/// The runtime's `Action`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Action(pub u16);

impl Action {
    /// In the lanes' table: no token ends here.
    pub const NONE: Self = Self(0);
    pub const SKIP: Self = Self(1);
    pub const BAIL: Self = Self(2);
    pub const UNMATCHED: Self = Self(4);
    /// Make the error for the current text.
    pub const FAULT: Self = Self(6);
    /// In the lanes' table: the token that ends here is not known.
    pub const GAP: Self = Self(7);
    /// From here, one number for each host says in the lanes' table that it needs a lookup.
    const FIRST_LOOKUP: u16 = 8;
}

/// In this order the hosts are together, so are the plain tokens, and keywords come last, which
/// leaves the one-byte numbers to what lanes must name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Involved,
    InvolvedHost,
    PlainHost,
    Plain,
    PlainKeyword,
    InvolvedKeyword,
}

pub struct Actions {
    pub of_rule: IdVec<RuleId, Action>,
    /// Those whose text may be a keyword.
    pub hosts: RangeInclusive<u16>,
}

impl Actions {
    pub(super) fn new(spec: &Spec, keywords: &Keywords) -> Self {
        let group = |id: RuleId| match (
            spec.rules[id].is_plain(Product::Token),
            keywords.is_host[id],
            keywords.is_keyword[id],
        ) {
            (false, _, true) => Group::InvolvedKeyword,
            (true, _, true) => Group::PlainKeyword,
            (false, true, _) => Group::InvolvedHost,
            (true, true, _) => Group::PlainHost,
            (false, ..) => Group::Involved,
            (true, ..) => Group::Plain,
        };
        let numbered = spec.rules.ids().filter(|&id| !spec.rules[id].is_plain(Product::Skip));
        let mut order: Vec<(Group, RuleId)> = numbered.map(|id| (group(id), id)).collect();
        order.sort_unstable();
        let first_rule =
            Action::FIRST_LOOKUP + keywords.is_host.iter().filter(|&&host| host).count() as u16;
        let mut of_rule = IdVec::filled(Action::SKIP, spec.rules.len());
        for (number, &(_, id)) in (first_rule..).zip(&order) {
            of_rule[id] = Action(number);
        }
        let first_of = |group| first_rule + order.partition_point(|entry| entry.0 < group) as u16;
        Self { of_rule, hosts: first_of(Group::InvolvedHost)..=first_of(Group::Plain) - 1 }
    }

    pub(super) fn lookup_for(&self, host: Action) -> Action {
        Action(host.0 - self.hosts.start() + Action::FIRST_LOOKUP)
    }

    pub(super) fn is_lookup(&self, action: Action) -> bool {
        action
            .0
            .checked_sub(Action::FIRST_LOOKUP)
            .is_some_and(|host| usize::from(host) < self.hosts.len())
    }

    pub fn is_host(&self, action: Action) -> bool {
        self.hosts.contains(&action.0)
    }
}

impl Rule {
    /// Whether the rule gives `product` and does nothing else.
    pub fn is_plain(&self, product: Product) -> bool {
        self.product == product && !self.has_callback && self.mode_change.is_none()
    }
}
