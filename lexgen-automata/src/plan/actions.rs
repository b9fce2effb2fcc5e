//! Numbers the rules so that each question the scanner asks of one is a single comparison.

use std::ops::Range;

use lexgen_tables::Action;

use super::Keywords;
use crate::ids::IdVec;
use crate::spec::{ModeChange, Product, Rule, RuleId, Spec};

/// In this order the openers are together, so are the identifiers and the plain tokens, and keywords come last,
/// which leaves the one-byte numbers to what lanes must name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Opener,
    Involved,
    InvolvedIdentifier,
    PlainIdentifier,
    Plain,
    PlainKeyword,
    InvolvedKeyword,
}

pub struct Actions {
    pub of_rule: IdVec<RuleId, Action>,
    /// The actions of the rules with `until`, in the order of listing.
    pub openers: Range<u32>,
    /// The actions of the rules whose text may be a keyword.
    pub identifiers: Range<u32>,
    /// By action.
    mode_changes: Vec<Option<ModeChange>>,
}

impl Actions {
    pub(super) fn new(spec: &Spec, keywords: &Keywords) -> Self {
        let mut groups: [Vec<RuleId>; 7] = Default::default();
        for (id, rule) in spec.rules.entries() {
            let is_plain = rule.is_plain_token();
            let group = match (is_plain, keywords.is_identifier[id], keywords.is_keyword[id]) {
                _ if rule.is_plain_skip() => continue,
                _ if rule.closer.is_some() => Group::Opener,
                (false, _, true) => Group::InvolvedKeyword,
                (true, _, true) => Group::PlainKeyword,
                (false, true, _) => Group::InvolvedIdentifier,
                (true, true, _) => Group::PlainIdentifier,
                (false, ..) => Group::Involved,
                (true, ..) => Group::Plain,
            };
            groups[group as usize].push(id);
        }
        let size = |group: Group| groups[group as usize].len() as u32;
        let count = size(Group::InvolvedIdentifier) + size(Group::PlainIdentifier);
        let first_rule = Action::FIRST_LOOKUP.0 + count;
        let openers = first_rule..first_rule + size(Group::Opener);
        let first = openers.end + size(Group::Involved);

        let mut of_rule = IdVec::filled(Action::SKIP, spec.rules.len());
        let mut mode_changes = vec![None; first_rule as usize];
        for id in groups.concat() {
            of_rule[id] = Action(mode_changes.len() as u32);
            mode_changes.push(spec.rules[id].mode_change);
        }
        Self { of_rule, openers, identifiers: first..first + count, mode_changes }
    }

    /// The note that asks lanes to look up a match of `identifier`.
    pub(super) fn lookup_for(&self, identifier: Action) -> Action {
        Action(identifier.0 - self.identifiers.start + Action::FIRST_LOOKUP.0)
    }

    pub(super) fn is_lookup(&self, action: Action) -> bool {
        (action.0.wrapping_sub(Action::FIRST_LOOKUP.0) as usize) < self.identifiers.len()
    }

    pub fn is_identifier(&self, action: Action) -> bool {
        self.identifiers.contains(&action.0)
    }

    pub(super) fn mode_change(&self, action: Action) -> Option<ModeChange> {
        self.mode_changes[action.0 as usize]
    }
}

impl Rule {
    /// Whether the rule makes a token without running any code. It may change the mode.
    pub fn is_simple_token(&self) -> bool {
        let needs_no_code =
            self.product == Product::Text || self.product == Product::Token && !self.has_callback;
        needs_no_code && self.guard.is_none() && self.closer.is_none()
    }

    /// Whether the rule makes a simple token and does nothing else.
    pub fn is_plain_token(&self) -> bool {
        self.is_simple_token() && self.mode_change.is_none()
    }

    /// Whether the rule drops its text and does nothing else.
    pub fn is_plain_skip(&self) -> bool {
        self.product == Product::Skip
            && self.guard.is_none()
            && self.closer.is_none()
            && !self.has_callback
            && self.mode_change.is_none()
    }
}
