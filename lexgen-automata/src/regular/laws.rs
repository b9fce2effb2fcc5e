//! The algebraic laws that keep a rebuilt pattern short: absorption and common factors.

use super::error::ALGEBRA_STEPS;
use super::terms::{Term, TermId, Terms};

impl Terms {
    /// R + S, with RS + RT = R(S+T), SR + TR = (S+T)R, ε + RR* = R*, and R + S = S if R ⊆ S.
    pub(super) fn either(&mut self, left: TermId, right: TermId) -> TermId {
        if let Some(merged) = self.merge(left, right) {
            return merged;
        }
        let mut parts = self.alternatives(left);
        for mut part in self.alternatives(right) {
            while let Some((index, merged)) =
                (0..parts.len()).find_map(|index| Some((index, self.merge(parts[index], part)?)))
            {
                parts.remove(index);
                part = merged;
            }
            parts.push(part);
        }
        self.union(&parts)
    }

    /// R + S as a single term that is no union of the two, if a law gives one.
    fn merge(&mut self, left: TermId, right: TermId) -> Option<TermId> {
        for (small, large) in [(left, right), (right, left)] {
            if self.is_within(small, large) {
                return Some(large);
            }
            if small == TermId::EMPTY_WORD
                && let Some(star) = self.star_of_plus(large)
            {
                return Some(star);
            }
        }
        let (left, right) = (self.factors(left), self.factors(right));
        self.steps += left.len() + right.len();
        let prefix = left.iter().zip(&right).take_while(|(a, b)| a == b).count();
        let ends = left[prefix..].iter().rev().zip(right[prefix..].iter().rev());
        let suffix = ends.take_while(|(a, b)| a == b).count();
        if prefix + suffix == 0 || self.steps > ALGEBRA_STEPS {
            return None;
        }
        let [ours, theirs] =
            [&left, &right].map(|all| self.concat(&all[prefix..all.len() - suffix]));
        let middle = self.either(ours, theirs);
        Some(self.sequence(&[&left[..prefix], &[middle], &left[left.len() - suffix..]].concat()))
    }

    /// R*, if `term` is RR* or R*R.
    fn star_of_plus(&self, term: TermId) -> Option<TermId> {
        let factors = self.factors(term);
        [factors.split_last()?, factors.split_first()?].into_iter().find_map(|(&star, rest)| {
            matches!(self.terms[star], Term::Star(body) if self.factors(body) == rest)
                .then_some(star)
        })
    }

    /// RS…, with R*S = SR* = R* if ε ∈ S ⊆ R*, and R*(SR*)* = (R*S)*R* = (R+S)*.
    pub(super) fn sequence(&mut self, parts: &[TermId]) -> TermId {
        let plain = self.concat(parts);
        let mut kept: Vec<TermId> = Vec::new();
        for mut factor in self.factors(plain) {
            while let Some(joined) = kept.last().and_then(|&last| self.join(last, factor)) {
                kept.pop();
                factor = joined;
            }
            kept.push(factor);
        }
        for index in 0..kept.len() {
            self.rotate(&mut kept, index);
        }
        self.concat(&kept)
    }

    /// R(SR)*S = RS(RS)*, which prints as `(RS)+`, if the closure is `factors[index]`.
    fn rotate(&mut self, factors: &mut [TermId], index: usize) {
        let Term::Star(body) = self.terms[factors[index]] else { return };
        let inner = self.factors(body);
        self.steps += inner.len();
        let fits = |&cut: &usize| {
            factors[..index].ends_with(&inner[cut..])
                && factors[index + 1..].starts_with(&inner[..cut])
        };
        if let Some(cut) = (1..inner.len()).find(fits) {
            let rotated = self.concat(&[&inner[cut..], &inner[..cut]].concat());
            factors[index] = self.star(rotated);
            factors[index..=index + cut].rotate_left(1);
        }
    }

    /// RS as one closure, by the laws on [`Self::sequence`].
    fn join(&mut self, left: TermId, right: TermId) -> Option<TermId> {
        if !self.facts[left].nullable || !self.facts[right].nullable {
            return None;
        }
        for (star, other) in [(left, right), (right, left)] {
            let Term::Star(body) = self.terms[star] else { continue };
            if self.is_within(other, star) {
                return Some(star);
            }
            if let Term::Star(inner) = self.terms[other] {
                let factors = self.factors(inner);
                let split = if star == left { factors.split_last() } else { factors.split_first() };
                if let Some((_, rest)) = split.filter(|split| *split.0 == star) {
                    let rest = self.concat(rest);
                    let both = self.either(body, rest);
                    return Some(self.closure(both));
                }
            }
        }
        None
    }

    /// R*, with (ε+R)* = (RR*)* = R* and (R*+S)* = (R*S*)* = (R+S)*.
    pub(super) fn closure(&mut self, body: TermId) -> TermId {
        let (mut parts, mut pending) = (Vec::new(), vec![body]);
        while let Some(part) = pending.pop() {
            let part = self.star_of_plus(part).unwrap_or(part);
            self.steps += 1;
            match &self.terms[part] {
                Term::Star(inner) => pending.push(*inner),
                Term::Union(inner) => pending.extend(inner),
                Term::Concat(inner) if self.facts[part].nullable => pending.extend(inner),
                _ => parts.push(part),
            }
        }
        let body = self.union(&parts);
        self.star(body)
    }

    /// Whether the form of the two terms shows that `small` ⊆ `large`. False proves nothing.
    fn is_within(&mut self, small: TermId, large: TermId) -> bool {
        self.steps += 1;
        if small == large || small == TermId::NOTHING {
            return true;
        }
        if small == TermId::EMPTY_WORD {
            return self.facts[large].nullable;
        }
        if self.steps > ALGEBRA_STEPS {
            return false;
        }
        match (&self.terms[small], &self.terms[large]) {
            (&Term::Set(small), &Term::Set(large)) => {
                self.steps += self.sets[large].ranges().len() / 4;
                self.sets[small].minus(&self.sets[large]).ranges().is_empty()
            }
            (Term::Union(parts), _) => {
                parts.clone().into_iter().all(|part| self.is_within(part, large))
            }
            (_, Term::Union(parts)) => {
                parts.clone().into_iter().any(|part| self.is_within(small, part))
            }
            (&Term::Star(body), Term::Star(_)) => self.is_within(body, large),
            (Term::Concat(parts), &Term::Star(body)) => {
                parts.clone().into_iter().all(|part| self.is_within(part, large))
                    || self.is_within(small, body)
            }
            (_, &Term::Star(body)) => self.is_within(small, body),
            _ => false,
        }
    }
}
