//! Runs a spec's tables on the runtime's own engine, without callbacks or actions.
//!
//! It does at run time what generated code does, for `lexgen::dynamic` and for the `lexgen`
//! command. Any release may change it.

mod groups;
mod roles;
mod run;

use std::ops::Range;

use lexgen_automata::ids::IdVec;
use lexgen_automata::pipeline::{self, Compiled};
use lexgen_automata::problem::Problem;
use lexgen_automata::spec::{Backend, ModeId, Product, RuleId, Spec};
use lexgen_automata::tables::TableSet;
use lexgen_runtime::__private::{Action, LaneCache, LayoutStep, LayoutToken, Role};
use lexgen_runtime::ErrorKind;

pub use self::groups::Group;
use self::groups::GroupTables;
pub use self::roles::Roles;
pub use self::run::Run;

/// What an interpreter yields beside the tokens of its rules and its fallback tokens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Yields {
    /// [`Found::Skip`].
    pub skips: bool,
    /// [`Found::Unmatched`], in place of an error.
    pub unmatched: bool,
    /// [`Found::End`].
    pub end: bool,
}

/// Where a token comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Found {
    /// A rule that makes a token.
    Rule(RuleId),
    /// A rule whose text a scanner drops, or keeps with `more`.
    Skip(RuleId),
    /// The text between tokens, with the mode whose own fallback token that is.
    Fallback(ModeId),
    /// Text that no rule matches.
    Unmatched,
    /// A token that the layout inserts.
    Layout(LayoutToken),
    /// The end of the input.
    End,
}

/// An error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    /// Its cause.
    pub kind: ErrorKind,
    /// The rule that matched, if one did.
    pub rule: Option<RuleId>,
}

/// A spec that is ready to scan with.
pub struct Interpreter {
    spec: Spec,
    yields: Yields,
    widens_errors: bool,
    tables: TableSet,
    /// One for each of the lanes' tables.
    caches: Vec<LaneCache>,
    /// The rule of each action.
    rules: Vec<Option<RuleId>>,
    actions: IdVec<RuleId, Action>,
    /// The actions that give their rule's token and do nothing else.
    plain_actions: Range<u32>,
    groups: IdVec<RuleId, Option<GroupTables>>,
    roles: Option<Roles>,
    /// With roles, one for each of the plain actions.
    layout_steps: Vec<LayoutStep>,
}

impl Interpreter {
    /// Compiles the rules for the table back end.
    pub fn new(mut spec: Spec, yields: Yields) -> Result<Self, Vec<Problem>> {
        spec.backend = Some(Backend::Table);
        for rule in spec.rules.as_mut_slice() {
            // The tables drop a skip without reporting its rule, unless it has a callback.
            rule.has_callback |= yields.skips && rule.product == Product::Skip;
        }
        let Compiled { mut plan, tables, .. } = pipeline::compile(&spec)?;
        let mut rules = Vec::new();
        for (rule, &action) in plan.actions.of_rule.entries() {
            if action != Action::SKIP {
                rules.resize(rules.len().max(action.0 as usize + 1), None);
                rules[action.0 as usize] = Some(rule);
            }
        }
        // The plan numbers the plain tokens in a row.
        let is_plain =
            |rule: &Option<RuleId>| rule.is_some_and(|it| spec.rules[it].is_plain_token());
        let first = rules.iter().position(is_plain).unwrap_or(0);
        let end = rules.iter().rposition(is_plain).map_or(0, |last| last + 1);
        let groups = plan.groups.of_rule.as_mut_slice().iter_mut();
        Ok(Self {
            yields,
            widens_errors: spec.widens_errors(),
            caches: tables.lanes.iter().map(|_| LaneCache::empty()).collect(),
            tables,
            rules,
            actions: plan.actions.of_rule.clone(),
            plain_actions: first as u32..end as u32,
            groups: groups.map(|groups| groups.take().map(GroupTables::new)).collect(),
            roles: None,
            layout_steps: Vec::new(),
            spec,
        })
    }

    /// Makes it drop and insert tokens, as a lexer with a `newline` token does.
    pub fn set_roles(&mut self, roles: Roles) {
        let steps = self.plain_rules().map(|rule| LayoutStep::of(roles.of_rule[rule]));
        (self.layout_steps, self.roles) = (steps.collect(), Some(roles));
    }

    /// The rules.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// Starts to scan `input`, which must be UTF-8 if the rules are for `str`.
    pub fn run<'s>(&self, input: &'s [u8]) -> Run<'_, 's> {
        Run::new(self, input)
    }

    /// The rules that give a token and do nothing else, in the order that [`Run::take_plain`]
    /// counts.
    pub(crate) fn plain_rules(&self) -> impl Iterator<Item = RuleId> {
        self.plain_actions.clone().filter_map(|action| self.rule(Action(action)))
    }

    /// The first rule whose token is a `newline`.
    pub(crate) fn first_newline(&self) -> Option<RuleId> {
        let roles = &self.roles.as_ref()?.of_rule;
        roles.ids().find(|&rule| roles[rule] == Role::Newline)
    }

    fn rule(&self, action: Action) -> Option<RuleId> {
        self.rules.get(action.0 as usize).copied().flatten()
    }
}
