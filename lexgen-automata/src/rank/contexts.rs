//! The patterns of `followed_by` and `not_followed_by`, as an automaton of their own.

use crate::alphabet::{Alphabet, Symbol};
use crate::compile::build_nfa;
use crate::dfa::{Dfa, StateId, determinize, minimize};
use crate::ids::{Id, IdVec, Interner, define_id, ids};
use crate::limits::{Budget, Exceeded, Limit};
use crate::pattern::{LookClass, LookClasses, Pattern};
use crate::spec::{RuleId, Spec};

define_id! {
    /// A distinct look-ahead pattern.
    ContextId
}

#[derive(Debug)]
pub struct Contexts {
    /// For each rule, the contexts that must be present (true) or absent (false).
    pub required: IdVec<RuleId, Vec<(ContextId, bool)>>,
    /// One entry for each context. A state's label has the next characters before which it matches.
    pub dfa: Dfa<LookClasses>,
    /// The contexts that are present everywhere or nowhere.
    pub(super) constants: IdVec<ContextId, Option<bool>>,
}

impl Contexts {
    pub fn new(spec: &Spec, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut patterns = Interner::<ContextId, &Pattern>::default();
        let mut required = IdVec::<RuleId, Vec<_>>::default();
        for (id, rule) in spec.rules.entries() {
            let written = [(&rule.followed_by, true), (&rule.not_followed_by, false)];
            let mut contexts = Vec::new();
            for (pattern, wanted) in written {
                if let Some(pattern) = pattern {
                    budget
                        .spend(4 * pattern.shape().size)
                        .map_err(|exceeded| exceeded.blame(id))?;
                    contexts.push((patterns.intern(&pattern), wanted));
                }
            }
            required.push(contexts);
            if patterns.len() > spec.limits.contexts {
                return Err(Exceeded::from(Limit::Contexts).blame(id));
            }
        }
        let dfa = automaton(&patterns, alphabet, budget).map_err(|exceeded| {
            let uses = |rule: RuleId| {
                required[rule]
                    .iter()
                    .any(|used| Some(used.0.index()) == exceeded.rule.map(Id::index))
            };
            Exceeded { rule: required.ids().find(|&rule| uses(rule)), ..exceeded }
        })?;
        let constant = |context: ContextId| match dfa.starts_of(context) {
            starts if starts.iter().all(|start| start.is_dead()) => Some(false),
            starts => {
                starts.iter().all(|&start| dfa.labels[start] == LookClasses::ALL).then_some(true)
            }
        };
        let constants = patterns.ids().map(constant).collect();
        Ok(Self { required, dfa, constants })
    }

    /// False if the look-aheads of `rule` plainly rule out every input.
    pub fn can_hold(&self, rule: RuleId) -> bool {
        let required = &self.required[rule];
        required.iter().all(|&(context, wanted)| {
            self.constants[context] != Some(!wanted) && !required.contains(&(context, !wanted))
        })
    }

    /// Whether `context` is present, if the next symbol (or the end of input) alone can tell.
    pub fn settled_by(
        &self,
        context: ContextId,
        next: Option<Symbol>,
        alphabet: &Alphabet,
    ) -> Option<bool> {
        let look_class = next.map_or(LookClass::Edge, |symbol| alphabet.look_classes[symbol]);
        let mut answers = self.dfa.starts_of(context).iter().map(|&start| {
            let target = next.map_or(StateId::DEAD, |symbol| self.dfa.next(start, symbol));
            let present = self.dfa.labels[start].contains(look_class)
                || self.dfa.labels[target] == LookClasses::ALL;
            (present || target.is_dead()).then_some(present)
        });
        let first = answers.next()?;
        first.filter(|_| answers.all(|answer| answer == first))
    }
}

fn automaton(
    patterns: &[&Pattern],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<LookClasses>, Exceeded> {
    let entries: Vec<Vec<RuleId>> = ids(patterns.len()).map(|context| vec![context]).collect();
    let subsets = determinize(&build_nfa(patterns, alphabet, budget)?, &entries, alphabet, budget)?;
    let mut dfa = subsets.relabel(
        subsets
            .labels
            .iter()
            .map(|accepts| accepts.first().map_or(LookClasses::NONE, |accept| accept.1))
            .collect(),
    );
    // The first match settles it, so nothing after one matters.
    for state in dfa.states() {
        for symbol in alphabet.symbols() {
            if dfa.labels[state].contains(alphabet.look_classes[symbol]) {
                dfa.set_next(state, symbol, StateId::DEAD);
            }
        }
    }
    Ok(minimize(&dfa))
}
