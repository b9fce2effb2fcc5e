//! The callbacks and actions that differ between two specs. They are compared as text.

use std::collections::{BTreeMap, HashMap};

use lexgen_automata::spec::RuleId;
use lexgen_core::driver::{Code, LoadedSpec};

/// Code that differs, for one kind of token or for an event such as the end of the input.
#[derive(Debug)]
pub struct CodeChange<'a> {
    /// The kind or the event.
    pub subject: String,
    /// What the old and the new spec have for it.
    pub sides: [Vec<Site<'a>>; 2],
}

/// A place for code.
#[derive(Clone, Debug)]
pub struct Site<'a> {
    /// The rule, unless the code is an event's.
    rule: Option<RuleId>,
    /// The line of the rule, or else of the code.
    pub line: usize,
    /// None for a rule without any.
    pub code: Option<Code<'a>>,
}

impl<'a> Site<'a> {
    fn lexemes(&self) -> &[&'a str] {
        self.code.as_ref().map_or(&[], |code| &code.lexemes)
    }
}

/// Compares the code of each kind that both specs have, and of each event that either has.
///
/// A rule is held against the other side's rules with the same kind, pattern and modes. If there is
/// none, it has been rewritten, and any rule of its kind with the same code is taken for it.
pub fn code_changes<'a>(old: &'a LoadedSpec, new: &'a LoadedSpec) -> Vec<CodeChange<'a>> {
    let specs = [old, new];
    let mut subjects = BTreeMap::<String, [Vec<Site>; 2]>::new();
    for (side, loaded) in specs.into_iter().enumerate() {
        let mut code: HashMap<_, _> = loaded.rule_code().into_iter().collect();
        for (rule, origin) in loaded.origins.entries() {
            let Some(line) = origin.line else { continue };
            let site = Site { rule: Some(rule), line, code: code.remove(&rule) };
            subjects.entry(origin.kind.clone()).or_default()[side].push(site);
        }
        for (event, code) in loaded.other_code() {
            let site = Site { rule: None, line: code.line, code: Some(code) };
            subjects.entry(event).or_default()[side].push(site);
        }
    }
    let change = |(subject, sites): (String, [Vec<Site<'a>>; 2])| {
        let mut all = sites.iter().flatten().map(Site::lexemes);
        let first = all.next()?;
        // This spares a kind with thousands of keywords the comparison of each with each.
        if sites.iter().all(|sites| !sites.is_empty()) && all.all(|other| other == first) {
            return None;
        }
        let is_event = sites.iter().flatten().any(|site| site.rule.is_none());
        let changed = [0, 1].map(|side| {
            changed_sites((specs[side], &sites[side]), (specs[1 - side], &sites[1 - side]))
        });
        if changed.iter().all(Vec::is_empty) || !is_event && sites.iter().any(Vec::is_empty) {
            return None;
        }
        let shown =
            |side: usize| if changed[side].is_empty() { &sites[side] } else { &changed[side] };
        Some(CodeChange { subject, sides: [0, 1].map(|side| shown(side).clone()) })
    };
    let mut changes = Vec::from_iter(subjects.into_iter().filter_map(change));
    changes.sort_by_key(|change| change.sides.iter().flatten().next().map(|site| site.line));
    changes
}

fn changed_sites<'a>(
    (ours, sites): (&LoadedSpec, &[Site<'a>]),
    (theirs, others): (&LoadedSpec, &[Site<'a>]),
) -> Vec<Site<'a>> {
    let is_changed = |site: &&Site| {
        let is_same_rule = |other: &Site| {
            site.rule.zip(other.rule).is_some_and(|(a, b)| match_alike((ours, a), (theirs, b)))
        };
        let is_rewritten = !others.iter().any(is_same_rule);
        let mut with_same_code = others.iter().filter(|other| other.lexemes() == site.lexemes());
        !with_same_code.any(|other| is_rewritten || is_same_rule(other))
    };
    sites.iter().filter(is_changed).cloned().collect()
}

/// Whether two rules are written with the same patterns and modes.
fn match_alike((ours, a): (&LoadedSpec, RuleId), (theirs, b): (&LoadedSpec, RuleId)) -> bool {
    let (a, b) = (&ours.spec.rules[a], &theirs.spec.rules[b]);
    let our_modes = a.modes.iter().map(|&mode| &ours.spec.modes[mode]);
    (&a.pattern, &a.followed_by, &a.not_followed_by)
        == (&b.pattern, &b.followed_by, &b.not_followed_by)
        && our_modes.eq(b.modes.iter().map(|&mode| &theirs.spec.modes[mode]))
}
