//! Decides which rule wins when several match the same text.
//!
//! A state of the subset DFA lists every rule that matches the text read so far, and a scanner
//! needs one. The highest [`Rank`] wins, then the narrower rule, then the first listed. Anchors and
//! look-aheads make some matches depend on what follows, so a state's [`Verdict`] is in general a
//! decision tree. With these rules:
//!
//! ```text
//! Name = [a-z]+        Call = [a-z]+, followed_by = \(        If = if
//! ```
//!
//! the state after `if` lists all three. `If` matches only some texts of the others, so it is
//! narrower than both, and the verdict is `Accept(If)`. The state after `in` lists `Name` and
//! `Call`. They have the same texts, but `Call` adds a condition and so is narrower. The verdict is
//! `If { test: "(" follows, then: Accept(Call), otherwise: Accept(Name) }`.
//!
//! Invariants:
//!
//! - "Narrower" has no cycles, so among any rules that match, one has no narrower rival.
//! - It is a fact about two rules, and does not depend on the text or on the other rules.
//! - No path through a tree makes a test twice, and no test has equal branches.
//! - Equal trees have one id, so minimisation can compare states by their [`VerdictId`] alone.

mod contexts;
mod keywords;
pub mod logos;
mod narrower;

pub use contexts::{ContextId, Contexts};
use narrower::Narrower;

use crate::alphabet::Alphabet;
use crate::dfa::{Accepts, Dfa, StateId};
use crate::ids::{Id, IdVec, Interner, QuickMap, QuickSet, define_id};
use crate::limits::{Budget, Exceeded};
use crate::pattern::LookClasses;
use crate::spec::{ModeId, RuleId, Spec};

define_id!(VerdictId);

impl VerdictId {
    pub const REJECT: Self = Self(0);
}

/// What a state says of the text read so far: a decision tree over what follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Reject,
    Accept(RuleId),
    If { test: Test, then: VerdictId, otherwise: VerdictId },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// The next character, or the end of input, is one of these.
    Next(LookClasses),
    /// The rest of the input starts with a match of this pattern.
    Context(ContextId),
}

/// What decides between rules before their patterns do, the weightiest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// A rule with `until` counts as longer than any without.
    pub is_opener: bool,
    pub priority: u64,
    /// A mode's own rule beats an inherited one.
    pub level: usize,
}

impl Rank {
    pub fn of(spec: &Spec, rule: RuleId, mode: ModeId) -> Self {
        let rule = &spec.rules[rule];
        let level =
            if spec.inheritance.is_empty() { 0 } else { spec.inheritance.level(rule, mode) };
        Self { is_opener: rule.closer.is_some(), priority: rule.priority, level }
    }
}

/// The answers to the tests on the way to one place in a decision tree.
#[derive(Clone)]
struct Known {
    mode: ModeId,
    next: LookClasses,
    contexts: Vec<Option<bool>>,
}

/// A rule that may match, with the first test that could still stop it.
type Candidate = (RuleId, Option<Test>);

#[derive(Debug)]
pub struct Ranking {
    /// The nodes of all decision trees. A test's id is higher than those of its branches.
    pub verdicts: Interner<VerdictId, Verdict>,
    narrower: Narrower,
    decided: QuickMap<(Accepts, ModeId), VerdictId>,
}

impl Ranking {
    pub fn new(
        spec: &Spec,
        alphabet: &Alphabet,
        contexts: &Contexts,
        subsets: &Dfa<Accepts>,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut verdicts = Interner::default();
        verdicts.intern(&Verdict::Reject);
        Ok(Self {
            verdicts,
            narrower: Narrower::new(spec, alphabet, contexts, subsets, budget)?,
            decided: QuickMap::default(),
        })
    }

    /// The verdict for each state's accept set, in that state's mode.
    pub fn decide_all(
        &mut self,
        spec: &Spec,
        contexts: &Contexts,
        accept_sets: &IdVec<StateId, Accepts>,
        modes: &IdVec<StateId, ModeId>,
        budget: &mut Budget,
    ) -> Result<IdVec<StateId, VerdictId>, Exceeded> {
        let decide = |(state, accepts)| self.decide(spec, contexts, accepts, modes[state], budget);
        accept_sets.entries().map(decide).collect()
    }

    pub fn decide(
        &mut self,
        spec: &Spec,
        contexts: &Contexts,
        accepts: &Accepts,
        mode: ModeId,
        budget: &mut Budget,
    ) -> Result<VerdictId, Exceeded> {
        let key = (accepts.clone(), mode);
        if let Some(&verdict) = self.decided.get(&key) {
            return Ok(verdict);
        }
        let known = Known { mode, next: LookClasses::ALL, contexts: contexts.constants.to_vec() };
        let verdict = self
            .tree(spec, contexts, accepts, known, budget)
            .map_err(|exceeded| exceeded.blame(accepts[0].0))?;
        self.decided.insert(key, verdict);
        Ok(verdict)
    }

    pub fn is_narrower(&self, rule: RuleId, than: RuleId) -> bool {
        self.narrower.holds(rule, than)
    }

    /// The leaves of a decision tree; `None` stands for rejection.
    pub fn outcomes(&self, verdict: VerdictId) -> Vec<Option<RuleId>> {
        let mut outcomes = Vec::new();
        let mut pending = vec![verdict];
        // Branches are shared, so there can be far more paths than tests.
        let mut seen = QuickSet::default();
        while let Some(verdict) = pending.pop() {
            match self.verdicts[verdict] {
                Verdict::Reject => outcomes.push(None),
                Verdict::Accept(rule) => outcomes.push(Some(rule)),
                Verdict::If { .. } if !seen.insert(verdict) => {}
                Verdict::If { then, otherwise, .. } => pending.extend([otherwise, then]),
            }
        }
        outcomes
    }

    /// The verdict on `accepts`, given the answers that are `known` so far.
    fn tree(
        &mut self,
        spec: &Spec,
        contexts: &Contexts,
        accepts: &Accepts,
        known: Known,
        budget: &mut Budget,
    ) -> Result<VerdictId, Exceeded> {
        if accepts.is_empty() {
            return Ok(VerdictId::REJECT);
        }
        budget.spend(8 + accepts.len().pow(2))?;
        let mut candidates: Vec<Candidate> = accepts
            .iter()
            .filter_map(|&(rule, next)| known.candidate(rule, next, contexts))
            .collect();
        let rank = |candidate: &Candidate| Rank::of(spec, candidate.0, known.mode);
        let highest = candidates.iter().map(rank).max();
        candidates.retain(|candidate| Some(rank(candidate)) == highest);
        let verdict = match self.winner(&candidates) {
            None => Verdict::Reject,
            Some((rule, None)) => Verdict::Accept(rule),
            Some((_, Some(test))) => {
                let then = self.tree(spec, contexts, accepts, known.given(test, true), budget)?;
                let otherwise =
                    self.tree(spec, contexts, accepts, known.given(test, false), budget)?;
                if then == otherwise {
                    return Ok(then);
                }
                Verdict::If { test, then, otherwise }
            }
        };
        Ok(self.verdicts.intern(&verdict))
    }

    /// The first listed rule that no candidate is narrower than. If that depends on whether a
    /// narrower rule passes its test, the result is that rule, so that its test is made first.
    fn winner(&self, candidates: &[Candidate]) -> Option<Candidate> {
        candidates.iter().find_map(|&candidate| {
            let narrower = candidates.iter().filter(|other| self.is_narrower(other.0, candidate.0));
            match narrower.min_by_key(|other| other.1.is_some()) {
                None => Some(candidate),
                Some((_, None)) => None,
                Some(&uncertain) => Some(uncertain),
            }
        })
    }
}

impl Known {
    /// None if a known answer rules the match out.
    fn candidate(&self, rule: RuleId, next: LookClasses, contexts: &Contexts) -> Option<Candidate> {
        if self.next.and(next) == LookClasses::NONE {
            return None;
        }
        let mut open = (self.next.except(next) != LookClasses::NONE).then_some(Test::Next(next));
        for &(context, wanted) in &contexts.required[rule] {
            match self.contexts[context.index()] {
                Some(found) if found != wanted => return None,
                Some(_) => {}
                None => open = open.or(Some(Test::Context(context))),
            }
        }
        Some((rule, open))
    }

    fn given(&self, test: Test, holds: bool) -> Self {
        let mut known = self.clone();
        match test {
            Test::Next(next) if holds => known.next = known.next.and(next),
            Test::Next(next) => known.next = known.next.except(next),
            Test::Context(context) => known.contexts[context.index()] = Some(holds),
        }
        known
    }
}
