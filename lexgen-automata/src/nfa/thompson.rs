//! Thompson's construction: one fragment for each operator, one accepting state for each rule.

use std::rc::Rc;

use super::{Fragment, Nfa, NfaId, NfaState, SymbolSetId};
use crate::alphabet::{Alphabet, Symbol};
use crate::ids::RuleId;
use crate::ids::{Id, QuickMap};
use crate::limits::{Budget, Exceeded};
use crate::pattern::{Node, Pattern, Repeat};

/// The automaton of a pattern with `and` or `except`, ready to be copied into an NFA.
pub(crate) struct Subautomaton {
    pub start: usize,
    /// Whether each state accepts, and its moves.
    pub states: Vec<(bool, Moves)>,
}

/// Targets, each with the symbols that lead to it.
type Moves = Vec<(usize, Vec<Symbol>)>;

type Combine = fn(&Pattern, &Alphabet, &mut Budget) -> Result<Subautomaton, Exceeded>;

/// Rule `n` of the result is `patterns[n]`. `combine` compiles each [`Node::Combine`].
pub(crate) fn thompson(
    patterns: &[&Pattern],
    alphabet: &Alphabet,
    combine: Combine,
    budget: &mut Budget,
) -> Result<Nfa, Exceeded> {
    let (nfa, sets, subautomata) = Default::default();
    let mut builder = Thompson { alphabet, combine, budget, nfa, sets, subautomata };
    for pattern in patterns {
        let rule = builder.rule();
        builder.add_rule(pattern).map_err(|exceeded| exceeded.blame(rule))?;
    }
    Ok(builder.nfa)
}

struct Thompson<'a> {
    alphabet: &'a Alphabet,
    combine: Combine,
    budget: &'a mut Budget,
    nfa: Nfa,
    /// Two caches by [`Pattern::identity`]. Counts and subpatterns use one tree many times.
    sets: QuickMap<usize, SymbolSetId>,
    subautomata: QuickMap<usize, Rc<Subautomaton>>,
}

impl Thompson<'_> {
    fn rule(&self) -> RuleId {
        RuleId::new(self.nfa.fragments.len())
    }

    fn add_rule(&mut self, pattern: &Pattern) -> Result<(), Exceeded> {
        let accept = self.add(NfaState::Accept)?;
        let start = self.fragment(pattern, accept)?;
        self.nfa.fragments.push(Fragment { start, lazy: pattern.shape().has_lazy });
        Ok(())
    }

    fn add(&mut self, state: NfaState) -> Result<NfaId, Exceeded> {
        self.budget.allow_nfa_states(self.nfa.states.len() + 1)?;
        self.nfa.owners.push(self.rule());
        Ok(self.nfa.states.push(state))
    }

    /// Builds the fragment for `pattern` that leaves to `next`, and returns its entry.
    fn fragment(&mut self, pattern: &Pattern, next: NfaId) -> Result<NfaId, Exceeded> {
        self.budget.spend(4)?;
        match pattern.node() {
            Node::Set(set) => {
                let fresh = SymbolSetId::new(self.nfa.symbol_sets.len());
                let id = *self.sets.get_or_insert(pattern.identity(), fresh);
                if id == fresh {
                    self.nfa.symbol_sets.push(self.alphabet.symbols_in(set));
                }
                self.add(NfaState::Read(id, next))
            }
            Node::Look(look) => self.add(NfaState::Look(*look, next)),
            Node::Concat(parts) => {
                let mut entry = next;
                for part in parts.iter().rev() {
                    entry = self.fragment(part, entry)?;
                }
                Ok(entry)
            }
            Node::Union(parts) => {
                let mut entries = Vec::with_capacity(parts.len());
                for part in parts {
                    entries.push(self.fragment(part, next)?);
                }
                self.add(NfaState::Split(entries))
            }
            Node::Repeat(body, repeat) => self.repetition(body, *repeat, next),
            Node::Combine(..) => {
                let language = match self.subautomata.get(&pattern.identity()) {
                    Some(known) => Rc::clone(known),
                    None => Rc::new((self.combine)(pattern, self.alphabet, self.budget)?),
                };
                self.subautomata.insert(pattern.identity(), Rc::clone(&language));
                self.embed(&language, next)
            }
        }
    }

    fn repetition(
        &mut self,
        body: &Pattern,
        Repeat { min, max, lazy }: Repeat,
        next: NfaId,
    ) -> Result<NfaId, Exceeded> {
        let choice =
            |again| NfaState::Split(if lazy { vec![next, again] } else { vec![again, next] });
        let mut entry = next;
        let mut required = min;
        if let Some(max) = max {
            for _ in min..max {
                let copy = self.fragment(body, entry)?;
                entry = self.add(choice(copy))?;
            }
        } else {
            let turn = self.add(NfaState::Split(Vec::new()))?;
            let copy = self.fragment(body, turn)?;
            self.nfa.states[turn] = choice(copy);
            required = min.saturating_sub(1);
            entry = match min {
                // If `x` can be empty, the regex crate builds `x*` as `(x+)?`. Lazy rules can tell.
                0 if body.shape().nullable => self.add(choice(copy))?,
                0 => turn,
                _ => copy,
            };
        }
        for _ in 0..required {
            entry = self.fragment(body, entry)?;
        }
        Ok(entry)
    }

    /// A copy of `language` whose accepting states have an ε-edge to `next`.
    fn embed(&mut self, language: &Subautomaton, next: NfaId) -> Result<NfaId, Exceeded> {
        self.budget.spend(language.states.len() * self.alphabet.len())?;
        let first = self.nfa.states.len();
        for _ in &language.states {
            self.add(NfaState::Split(Vec::new()))?;
        }
        for index in 0..language.states.len() {
            let (accepts, moves) = &language.states[index];
            let mut edges = Vec::new();
            for (target, symbols) in moves {
                let set = self.nfa.symbol_sets.push(symbols.clone());
                edges.push(self.add(NfaState::Read(set, NfaId::new(first + target)))?);
            }
            if *accepts {
                edges.push(next);
            }
            self.nfa.states[NfaId::new(first + index)] = NfaState::Split(edges);
        }
        Ok(NfaId::new(first + language.start))
    }
}
