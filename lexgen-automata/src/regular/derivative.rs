//! Brzozowski's derivatives: a route to a DFA that shares nothing with Thompson and subsets.

use std::collections::HashMap;

use super::error::{DERIVATIVES, Error};
use super::terms::{Term, TermId, Terms};
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, StateId};
use crate::ids::{Id, Interner};
use crate::pattern::Pattern;

struct Deriver {
    terms: Terms,
    known: HashMap<(TermId, u32), TermId>,
}

impl Deriver {
    fn new() -> Self {
        let advice = "go by Thompson's construction and subsets, or use smaller counts";
        Self { terms: Terms::new("taking derivatives", advice), known: HashMap::new() }
    }

    fn derive(&mut self, term: TermId, c: u32) -> Result<TermId, Error> {
        self.terms.steps += 1;
        if let Some(&known) = self.known.get(&(term, c)) {
            return Ok(known);
        }
        let mut parts = Vec::new();
        match self.terms.terms[term].clone() {
            Term::Set(set) => {
                parts.extend(self.terms.sets[set].contains(c).then_some(TermId::EMPTY_WORD));
            }
            Term::Union(alternatives) => {
                for alternative in alternatives {
                    parts.push(self.derive(alternative, c)?);
                }
            }
            Term::Concat(factors) => {
                for (index, &factor) in factors.iter().enumerate() {
                    self.derive_before(factor, &factors[index + 1..], c, &mut parts)?;
                    if !self.terms.facts[factor].nullable {
                        break;
                    }
                }
            }
            Term::Star(body) => self.derive_before(body, &[term], c, &mut parts)?,
            Term::Count(body, min, max) => {
                let rest = self.terms.count(body, min.saturating_sub(1), max - 1);
                self.derive_before(body, &[rest], c, &mut parts)?;
            }
        }
        let derivative = self.terms.union(&parts);
        self.known.insert((term, c), derivative);
        self.terms.checked(derivative)
    }

    /// Adds the derivative of `first`, followed by `rest`. Writing (R+S)T as RT + ST gives equal
    /// derivatives the same form more often, and so fewer states.
    fn derive_before(
        &mut self,
        first: TermId,
        rest: &[TermId],
        c: u32,
        parts: &mut Vec<TermId>,
    ) -> Result<(), Error> {
        let derivative = self.derive(first, c)?;
        for head in self.terms.alternatives(derivative) {
            let part = self.terms.concat(&[&[head], rest].concat());
            parts.push(self.terms.checked(part)?);
        }
        Ok(())
    }
}

pub(super) fn derivative(pattern: &Pattern, c: char) -> Result<Pattern, Error> {
    let mut deriver = Deriver::new();
    let term = deriver.terms.import(pattern);
    let derivative = deriver.derive(term, c.into())?;
    deriver.terms.export(derivative)
}

/// The DFA whose states are the distinct derivatives of `pattern`.
pub(super) fn automaton(pattern: &Pattern, alphabet: &Alphabet) -> Result<Dfa<bool>, Error> {
    let mut deriver = Deriver::new();
    let mut states = Interner::<StateId, TermId>::default();
    states.intern(&TermId::NOTHING);
    let mut dfa = Dfa::new(alphabet.len(), false);
    dfa.starts.push(states.intern(&deriver.terms.import(pattern)));
    while dfa.len() < states.len() {
        if states.len() - 1 > DERIVATIVES {
            return Err(deriver.terms.exceeded(DERIVATIVES, "states"));
        }
        let term = states[StateId::new(dfa.len())];
        let state = dfa.add_state(deriver.terms.facts[term].nullable);
        for (symbol, members) in alphabet.members.entries() {
            let derivative = deriver.derive(term, members.ranges()[0].0)?;
            dfa.set_next(state, symbol, states.intern(&derivative));
        }
    }
    Ok(dfa)
}
