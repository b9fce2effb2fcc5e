//! Which rule wins when several match the same text: priority, then narrowness, then order.

mod contexts;
mod narrower;

pub use contexts::{ContextId, Contexts};
use narrower::Narrower;

use crate::dfa::{Accepts, Dfa, StateId};
use crate::ids::{Id, IdVec, Interner, QuickMap, QuickSet, define_id};
use crate::limits::{Budget, Exceeded};
use crate::pattern::LookClasses;
use crate::spec::{RuleId, Spec};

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

/// The answers to the tests on the way to one place in a decision tree.
#[derive(Clone)]
struct Known {
    next: LookClasses,
    contexts: Vec<Option<bool>>,
}

/// A rule that may match, with the first test that could still stop it.
type Candidate = (RuleId, Option<Test>);

#[derive(Debug)]
pub struct Ranking {
    /// A test comes after both of its branches.
    pub verdicts: Interner<VerdictId, Verdict>,
    narrower: Narrower,
    decided: QuickMap<Accepts, VerdictId>,
}

impl Ranking {
    pub fn new(
        spec: &Spec,
        contexts: &Contexts,
        subsets: &Dfa<Accepts>,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut verdicts = Interner::default();
        verdicts.intern(&Verdict::Reject);
        Ok(Self {
            verdicts,
            narrower: Narrower::new(spec, contexts, subsets, budget)?,
            decided: QuickMap::default(),
        })
    }

    /// The verdict for each state's accept set.
    pub fn decide_all(
        &mut self,
        spec: &Spec,
        contexts: &Contexts,
        accept_sets: &[Accepts],
        budget: &mut Budget,
    ) -> Result<IdVec<StateId, VerdictId>, Exceeded> {
        accept_sets.iter().map(|accepts| self.decide(spec, contexts, accepts, budget)).collect()
    }

    pub fn decide(
        &mut self,
        spec: &Spec,
        contexts: &Contexts,
        accepts: &Accepts,
        budget: &mut Budget,
    ) -> Result<VerdictId, Exceeded> {
        if let Some(&verdict) = self.decided.get(accepts) {
            return Ok(verdict);
        }
        let known = Known { next: LookClasses::ALL, contexts: contexts.constants.to_vec() };
        let verdict = self
            .tree(spec, contexts, accepts, known, budget)
            .map_err(|exceeded| exceeded.blame(accepts[0].0))?;
        self.decided.insert(accepts.clone(), verdict);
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
        let highest = candidates.iter().map(|&(rule, _)| spec.rules[rule].priority).max();
        candidates.retain(|&(rule, _)| Some(spec.rules[rule].priority) == highest);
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

    /// The first listed rule that gives way to no other, or a rule whose test must come first.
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
