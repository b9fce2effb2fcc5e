//! Patterns as shared terms in a normal form, so that equal terms have equal ids.
//!
//! The constructors here apply R+∅ = R, R+R = R, εR = R, ∅R = ∅, (R*)* = R* and ∅* = ε* = ε, and
//! ignore the grouping and order of a union. That keeps a pattern's derivatives finite in number.

use std::collections::HashMap;

use super::error::{ALGEBRA_STEPS, Error, PATTERN_CLASSES, PATTERN_DEPTH};
use crate::ids::{IdVec, Interner, define_id};
use crate::limits::REPETITION;
use crate::pattern::{CharSet, Node, Pattern, Repeat};

define_id!(TermId);
define_id!(SetId);

/// Terms may be deeper than a result, as `export` turns `a(a(a)?)?` into the flat `a{1,3}`.
const WORKING_DEPTH: u32 = 600;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Set(SetId),
    /// With no parts, ε.
    Concat(Vec<TermId>),
    /// With no parts, ∅.
    Union(Vec<TermId>),
    Star(TermId),
    /// `R{min,max}`.
    Count(TermId, u32, u32),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    pub(super) nullable: bool,
    /// The term's length, as the number of classes in it.
    pub(super) classes: usize,
    depth: u32,
}

pub(super) struct Terms {
    pub(super) terms: Interner<TermId, Term>,
    pub(super) sets: Interner<SetId, CharSet>,
    pub(super) facts: IdVec<TermId, Facts>,
    pub(super) steps: usize,
    /// What is being done, and what to try if it passes a limit.
    purpose: (&'static str, &'static str),
}

impl TermId {
    pub(super) const NOTHING: Self = Self(0);
    pub(super) const EMPTY_WORD: Self = Self(1);
}

impl Terms {
    pub(super) fn new(work: &'static str, advice: &'static str) -> Self {
        let (terms, sets, facts) = Default::default();
        let mut terms = Self { terms, sets, facts, steps: 0, purpose: (work, advice) };
        terms.add(Term::Union(Vec::new()));
        terms.add(Term::Concat(Vec::new()));
        terms
    }

    pub(super) fn exceeded(&self, limit: usize, unit: &str) -> Error {
        Error::limit(self.purpose.0, limit, unit, self.purpose.1)
    }

    /// Passes `term` on, unless it or the work so far is beyond the limits.
    pub(super) fn checked(&self, term: TermId) -> Result<TermId, Error> {
        if self.steps > ALGEBRA_STEPS {
            Err(self.exceeded(ALGEBRA_STEPS, "steps"))
        } else if self.facts[term].classes > PATTERN_CLASSES {
            Err(self.exceeded(PATTERN_CLASSES, "classes in a pattern"))
        } else if self.facts[term].depth > WORKING_DEPTH {
            Err(self.exceeded(PATTERN_DEPTH as usize, "levels in a pattern"))
        } else {
            Ok(term)
        }
    }

    fn add(&mut self, term: Term) -> TermId {
        let id = self.terms.intern(&term);
        let parts = match &term {
            Term::Set(_) => &[][..],
            Term::Concat(parts) | Term::Union(parts) => parts,
            Term::Star(body) | Term::Count(body, ..) => std::slice::from_ref(body),
        };
        self.steps += 4 + parts.len();
        if self.facts.len() < self.terms.len() {
            let mut facts = Facts::default();
            for &part in parts {
                facts.classes = facts.classes.saturating_add(self.facts[part].classes);
                facts.depth = facts.depth.max(self.facts[part].depth + 1);
            }
            let nullable = |part: &TermId| self.facts[*part].nullable;
            match &term {
                Term::Set(_) => facts.classes = 1,
                Term::Concat(_) => facts.nullable = parts.iter().all(nullable),
                Term::Union(_) => facts.nullable = parts.iter().any(nullable),
                Term::Star(_) => facts.nullable = true,
                Term::Count(body, min, _) => facts.nullable = *min == 0 || nullable(body),
            }
            self.facts.push(facts);
        }
        id
    }

    /// The parts of a concatenation, or else `term` alone.
    pub(super) fn factors(&self, term: TermId) -> Vec<TermId> {
        if let Term::Concat(parts) = &self.terms[term] { parts.clone() } else { vec![term] }
    }

    /// The parts of a union, or else `term` alone.
    pub(super) fn alternatives(&self, term: TermId) -> Vec<TermId> {
        if let Term::Union(parts) = &self.terms[term] { parts.clone() } else { vec![term] }
    }

    pub(super) fn set(&mut self, set: &CharSet) -> TermId {
        if set.ranges().is_empty() {
            return TermId::NOTHING;
        }
        self.steps += set.ranges().len() / 4;
        let set = self.sets.intern(set);
        self.add(Term::Set(set))
    }

    pub(super) fn concat(&mut self, parts: &[TermId]) -> TermId {
        if parts.contains(&TermId::NOTHING) {
            return TermId::NOTHING;
        }
        let parts: Vec<TermId> = parts.iter().flat_map(|&part| self.factors(part)).collect();
        if let [only] = parts[..] { only } else { self.add(Term::Concat(parts)) }
    }

    pub(super) fn union(&mut self, parts: &[TermId]) -> TermId {
        let mut parts: Vec<TermId> =
            parts.iter().flat_map(|&part| self.alternatives(part)).collect();
        self.steps += parts.len();
        let sets: Vec<&CharSet> = parts.iter().filter_map(|&part| self.members(part)).collect();
        if sets.len() > 1 {
            let merged = CharSet::union_of(sets);
            parts.retain(|&part| self.members(part).is_none());
            parts.push(self.set(&merged));
        }
        parts.sort_unstable();
        parts.dedup();
        if let [only] = parts[..] { only } else { self.add(Term::Union(parts)) }
    }

    pub(super) fn star(&mut self, body: TermId) -> TermId {
        match self.terms[body] {
            _ if body == TermId::NOTHING || body == TermId::EMPTY_WORD => TermId::EMPTY_WORD,
            Term::Star(_) => body,
            _ => self.add(Term::Star(body)),
        }
    }

    pub(super) fn count(&mut self, body: TermId, min: u32, max: u32) -> TermId {
        match (min, max) {
            (_, 0) => TermId::EMPTY_WORD,
            (1, 1) => body,
            (0, 1) => self.union(&[TermId::EMPTY_WORD, body]),
            _ => self.add(Term::Count(body, min, max)),
        }
    }

    pub(super) fn members(&self, term: TermId) -> Option<&CharSet> {
        if let Term::Set(set) = self.terms[term] { Some(&self.sets[set]) } else { None }
    }

    pub(super) fn import(&mut self, pattern: &Pattern) -> TermId {
        let parts: Vec<TermId> =
            pattern.node().children().into_iter().map(|part| self.import(part)).collect();
        match *pattern.node() {
            Node::Set(ref set) => self.set(set),
            Node::Concat(_) => self.concat(&parts),
            Node::Union(_) => self.union(&parts),
            Node::Repeat(_, Repeat { min, max: Some(max), .. }) => self.count(parts[0], min, max),
            Node::Repeat(_, Repeat { min, max: None, .. }) => {
                let halves = [self.count(parts[0], min, min), self.star(parts[0])];
                self.concat(&halves)
            }
            Node::Look(_) | Node::Combine(..) => unreachable!("plain patterns have neither"),
        }
    }

    /// `term` as a pattern, with `RR*` as `R+`, `R+ε` as `R?` and runs as counts.
    pub(super) fn export(&self, term: TermId) -> Result<Pattern, Error> {
        let pattern = self.tree(self.checked(term)?, &mut HashMap::new());
        if pattern.shape().depth > PATTERN_DEPTH {
            return Err(self.exceeded(PATTERN_DEPTH as usize, "levels in a pattern"));
        }
        Ok(pattern)
    }

    fn tree(&self, term: TermId, done: &mut HashMap<TermId, Pattern>) -> Pattern {
        if let Some(pattern) = done.get(&term) {
            return pattern.clone();
        }
        let pattern = match &self.terms[term] {
            Term::Set(set) => Pattern::set(self.sets[*set].clone()),
            Term::Star(body) => repeat(self.tree(*body, done), 0, None),
            Term::Count(body, min, max) => repeat(self.tree(*body, done), *min, Some(*max)),
            Term::Concat(parts) => {
                let mut rolled = Vec::new();
                for &part in parts {
                    roll_up(&mut rolled, self.tree(part, done));
                }
                Pattern::concat(rolled)
            }
            Term::Union(parts) => {
                let others = parts.iter().filter(|&&part| part != TermId::EMPTY_WORD);
                let union = Pattern::union(others.map(|&part| self.tree(part, done)).collect());
                match as_run(&union) {
                    _ if union.shape().nullable || !self.facts[term].nullable => union,
                    (body, 1, max) => repeat(body.clone(), 0, max),
                    _ => repeat(union, 0, Some(1)),
                }
            }
        };
        done.insert(term, pattern.clone());
        pattern
    }
}

fn repeat(body: Pattern, min: u32, max: Option<u32>) -> Pattern {
    Pattern::new(Node::Repeat(body, Repeat { min, max, lazy: false }))
}

fn as_run(pattern: &Pattern) -> (&Pattern, u32, Option<u32>) {
    match pattern.node() {
        Node::Repeat(body, repeat) => (body, repeat.min, repeat.max),
        _ => (pattern, 1, Some(1)),
    }
}

/// Appends `next` to a concatenation, merging it with what it repeats.
fn roll_up(parts: &mut Vec<Pattern>, next: Pattern) {
    let (body, min, max) = as_run(&next);
    let (taken, earlier_min, earlier_max) = match (parts.last().map(as_run), body.node()) {
        (Some((last, min, max)), _) if last == body => (1, min, max),
        (_, Node::Concat(factors)) if parts.ends_with(factors) => (factors.len(), 1, Some(1)),
        _ => return parts.push(next),
    };
    let (min, max) = (min + earlier_min, max.zip(earlier_max).map(|(a, b)| a + b));
    if max.unwrap_or(min) > REPETITION {
        return parts.push(next);
    }
    parts.truncate(parts.len() - taken);
    parts.push(repeat(body.clone(), min, max));
}
