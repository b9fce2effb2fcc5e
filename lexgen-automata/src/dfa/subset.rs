//! The subset construction.
//!
//! A DFA state is a set of NFA states. Its seeds are those that the last symbol led to, and its
//! members their ε-closure. An assertion such as `\b` depends on the next character too, so a
//! closure that meets one is put off, and taken once for each [`LookClass`] that may come next.

use super::{Dfa, StateId};
use crate::alphabet::{Alphabet, Symbol};
use crate::ids::RuleId;
use crate::ids::{Id, IdVec, Interner, QuickMap, QuickSet};
use crate::limits::{Budget, Exceeded};
use crate::nfa::{Closure, Nfa, NfaId, NfaState};
use crate::pattern::{LookClass, LookClasses};

/// The rules that match in a state, in order, each with what its assertions allow to come next.
pub type Accepts = Vec<(RuleId, LookClasses)>;

impl Dfa<Accepts> {
    /// The same automaton, labelled only by whether some rule matches.
    pub fn accepting(&self) -> Dfa<bool> {
        let mut labels = IdVec::default();
        for accepts in self.labels.iter() {
            labels.push(!accepts.is_empty());
        }
        self.relabel(labels)
    }
}

/// Builds a DFA with one entry for each list of rules in `entries`.
pub fn determinize(
    nfa: &Nfa,
    entries: &[Vec<RuleId>],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<Accepts>, Exceeded> {
    let mut builder = Determinizer {
        nfa,
        alphabet,
        budget,
        closure: Closure::new(nfa),
        dfa: Dfa::new(alphabet.len(), Accepts::new()),
        subsets: Interner::default(),
        closed: QuickMap::default(),
        seeds_by_symbol: IdVec::filled(Vec::new(), alphabet.len()),
    };
    builder.subsets.intern(&Subset::Closed(Vec::new()));
    match builder.build(entries) {
        Ok(()) => Ok(builder.dfa),
        Err(exceeded) => Err(Exceeded { rule: builder.most_varied_rule(), ..exceeded }),
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Subset {
    /// The members.
    Closed(Vec<NfaId>),
    /// Seeds whose closure meets an assertion, and the class of the character before.
    Open(Vec<NfaId>, LookClass),
}

struct Determinizer<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    closure: Closure<'a>,
    dfa: Dfa<Accepts>,
    subsets: Interner<StateId, Subset>,
    /// The state of each list of seeds whose closure met no assertion.
    closed: QuickMap<Vec<NfaId>, StateId>,
    /// Scratch space for `expand`, empty between calls.
    seeds_by_symbol: IdVec<Symbol, Vec<NfaId>>,
}

impl Determinizer<'_> {
    fn build(&mut self, entries: &[Vec<RuleId>]) -> Result<(), Exceeded> {
        for rules in entries {
            let mut seeds = Vec::new();
            for &rule in rules {
                seeds.push(self.nfa.fragments[rule].start);
            }
            for before in LookClass::ALL {
                let start = self.state_for(&seeds, before)?;
                self.dfa.starts.push(start);
            }
        }
        let mut done = 1;
        while done < self.dfa.len() {
            let state = StateId::new(done);
            match self.subsets[state].clone() {
                Subset::Closed(members) => self.expand(state, &members, LookClasses::ALL)?,
                Subset::Open(seeds, before) => {
                    for after in LookClass::ALL {
                        let members =
                            self.closure.of(&seeds, Some((before, after))).unwrap_or_default();
                        self.expand(state, &members, LookClasses::NONE.with(after))?;
                    }
                }
            }
            done += 1;
        }
        Ok(())
    }

    fn state_for(&mut self, seeds: &[NfaId], before: LookClass) -> Result<StateId, Exceeded> {
        if let Some(&state) = self.closed.get(seeds) {
            return Ok(state);
        }
        let subset = self
            .closure
            .of(seeds, None)
            .map_or_else(|| Subset::Open(seeds.to_vec(), before), Subset::Closed);
        self.budget.spend(std::mem::take(&mut self.closure.steps))?;
        let state = self.subsets.intern(&subset);
        if state.index() == self.dfa.len() {
            self.budget.allow_states(self.dfa.len())?;
            self.budget.spend(self.alphabet.len())?;
            self.dfa.add_state(Accepts::new());
        }
        if let Subset::Closed(_) = subset {
            self.closed.insert(seeds.to_vec(), state);
        }
        Ok(state)
    }

    /// Gives `state` what `members` accept and where they move, when one of `after` comes next.
    fn expand(
        &mut self,
        state: StateId,
        members: &[NfaId],
        after: LookClasses,
    ) -> Result<(), Exceeded> {
        let mut seeds_by_symbol = std::mem::take(&mut self.seeds_by_symbol);
        self.budget.spend(self.alphabet.len() + std::mem::take(&mut self.closure.steps))?;
        for &member in members {
            if let NfaState::Read(set, target) = self.nfa.states[member] {
                self.budget.spend(1 + self.nfa.symbol_sets[set].len())?;
                for &symbol in &self.nfa.symbol_sets[set] {
                    seeds_by_symbol[symbol].push(target);
                }
            } else {
                let (accepts, rule) = (&mut self.dfa.labels[state], self.nfa.owners[member]);
                match accepts.binary_search_by_key(&rule, |accept| accept.0) {
                    Ok(index) => accepts[index].1 = accepts[index].1.or(after),
                    Err(index) => accepts.insert(index, (rule, after)),
                }
            }
        }
        // Most symbols move as the one before them did.
        let (mut last_seeds, mut last_target) = (Vec::new(), None);
        // A plain loop, as iterator adaptors cost several calls an item in the unoptimised derive.
        let (mut index, mut rest) = (0, seeds_by_symbol.as_mut_slice());
        while let [seeds, others @ ..] = rest {
            let symbol = Symbol::new(index);
            (index, rest) = (index + 1, others);
            if seeds.is_empty() {
                continue;
            }
            let look_class = self.alphabet.look_classes[symbol];
            if after.contains(look_class) {
                let target = match last_target {
                    Some(target) if *seeds == last_seeds => target,
                    _ => self.state_for(seeds, look_class)?,
                };
                self.dfa.set_next(state, symbol, target);
                last_target = matches!(self.subsets[target], Subset::Closed(_)).then_some(target);
                std::mem::swap(seeds, &mut last_seeds);
            }
            seeds.clear();
        }
        self.seeds_by_symbol = seeds_by_symbol;
        Ok(())
    }

    /// The rule to blame for too many states: the one whose own part of the newest subsets takes
    /// the most different values.
    fn most_varied_rule(&self) -> Option<RuleId> {
        const SAMPLE: usize = 200_000;
        let mut parts = QuickSet::default();
        let mut counts = IdVec::<RuleId, usize>::filled(0, self.nfa.fragments.len());
        let mut sampled = 0;
        for Subset::Closed(members) | Subset::Open(members, _) in self.subsets.iter().rev() {
            let mut start = 0;
            for end in 1..=members.len() {
                let rule = self.nfa.owners[members[start]];
                if end == members.len() || self.nfa.owners[members[end]] != rule {
                    counts[rule] += usize::from(parts.insert(members[start..end].to_vec()));
                    start = end;
                }
            }
            sampled += members.len();
            if sampled > SAMPLE {
                break;
            }
        }
        let mut most = counts.ids().next()?;
        for rule in counts.ids() {
            if counts[rule] > counts[most] {
                most = rule;
            }
        }
        Some(most)
    }
}
