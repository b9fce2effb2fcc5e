//! Runs each rule by itself, as if it were the only one.

use lexgen_automata::alphabet::{Alphabet, Symbol};
use lexgen_automata::compile::build_nfa;
use lexgen_automata::dfa::{Accepts, Dfa, StateId, determinize};
use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::limits::{Budget, Exceeded};
use lexgen_automata::pattern::{CharSet, LookClass, Unit};
use lexgen_automata::rank::ContextId;
use lexgen_automata::spec::RuleId;
use lexgen_core::driver::LoadedSpec;

/// A condition on the text around a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// Such as `^` or `\b`.
    Anchor,
    /// `followed_by`.
    FollowedBy,
    /// `not_followed_by`.
    NotFollowedBy,
}

/// What one rule does from one place.
#[derive(Default)]
pub(super) struct Attempt {
    /// The end of its longest match.
    pub(super) end: Option<usize>,
    /// The end of a longer text that it would match, but for a condition.
    pub(super) refused: Option<(usize, Condition)>,
    /// How far it read, and its state there.
    pub(super) reach: Option<(usize, StateId)>,
}

pub(super) struct Matcher<'a> {
    loaded: &'a LoadedSpec,
    alphabet: &'a Alphabet,
    input: &'a [u8],
    dfas: IdVec<RuleId, Dfa<Accepts>>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(loaded: &'a LoadedSpec, input: &'a [u8]) -> Result<Self, Exceeded> {
        let (alphabet, mut dfas) = (&loaded.automata.alphabet, IdVec::default());
        for rule in loaded.spec.rules.iter() {
            let budget = &mut Budget::new(loaded.spec.max_states);
            let nfa = build_nfa(&[&rule.pattern], alphabet, budget)?;
            dfas.push(determinize(&nfa, &[vec![RuleId::new(0)]], alphabet, budget)?);
        }
        Ok(Self { loaded, alphabet, input, dfas })
    }

    /// Tries `rule` at `start`. It reads no character that starts at `limit` or later.
    pub(super) fn attempt(&self, rule: RuleId, start: usize, limit: usize) -> Attempt {
        let (dfa, mut attempt) = (&self.dfas[rule], Attempt::default());
        let own = dfa.starts[self.class_before(start) as usize];
        let path = self.path(dfa, own, start, limit);
        attempt.reach = path.iter().rfind(|&&(end, _)| !self.splits_character(end)).copied();
        for &(end, state) in path.iter().rev() {
            let Some(&(_, next)) = dfa.labels[state].first() else { continue };
            let failed = match next.contains(self.class_at(end)) {
                true => self.failed_look_ahead(rule, end),
                false => Some(Condition::Anchor),
            };
            match failed {
                Some(condition) => _ = attempt.refused.get_or_insert((end, condition)),
                None => {
                    attempt.end = Some(end);
                    break;
                }
            }
        }
        // The other starts are for other characters before the match.
        for &other in dfa.starts.iter().filter(|&&other| other != own) {
            let path = self.path(dfa, other, start, limit);
            let known = attempt.refused.map(|(end, _)| end).or(attempt.end);
            if let Some(&(end, _)) = path.iter().rfind(|step| !dfa.labels[step.1].is_empty())
                && Some(end) > known
            {
                attempt.refused = Some((end, Condition::Anchor));
            }
        }
        attempt
    }

    /// Whether most printable characters of ASCII are each a match of `rule`, as for `[^"]+`.
    pub(super) fn takes_most_text(&self, rule: RuleId) -> bool {
        let (dfa, printable) = (&self.dfas[rule], b' '..=b'~');
        let after = |byte: u8| dfa.next(dfa.starts[0], self.alphabet.symbol_of(byte.into()));
        4 * printable.clone().filter(|&byte| !dfa.labels[after(byte)].is_empty()).count()
            > 3 * printable.len()
    }

    /// The characters with which `rule` can go on from `state`. None if they are spelt in several
    /// bytes.
    pub(super) fn continuations(&self, rule: RuleId, state: StateId) -> Option<CharSet> {
        let moves = self.dfas[rule].moves(state).into_iter();
        let ranges = moves.flat_map(|(symbol, _)| self.alphabet.members[symbol].ranges());
        let next = CharSet::new(ranges.copied().collect());
        let &(_, highest) = next.ranges().last()?;
        (!self.loaded.spec.spells_utf8 || highest < 0x80).then_some(next)
    }

    /// With `%option unicode` the rules read bytes, but their author thinks in characters.
    fn splits_character(&self, at: usize) -> bool {
        self.loaded.spec.spells_utf8 && self.input.get(at).is_some_and(|byte| byte & 0xC0 == 0x80)
    }

    /// The offset and the state after each character that `dfa` reads.
    fn path(
        &self,
        dfa: &Dfa<Accepts>,
        mut state: StateId,
        mut at: usize,
        limit: usize,
    ) -> Vec<(usize, StateId)> {
        let mut path = Vec::new();
        while let Some((symbol, length)) = self.symbol_at(at).filter(|_| at < limit) {
            (state, at) = (dfa.next(state, symbol), at + length);
            if state.is_dead() {
                break;
            }
            path.push((at, state));
        }
        path
    }

    fn failed_look_ahead(&self, rule: RuleId, end: usize) -> Option<Condition> {
        let mut required = self.loaded.automata.contexts.required[rule].iter();
        let &(_, wanted) =
            required.find(|&&(context, wanted)| self.follows(context, end) != wanted)?;
        Some(if wanted { Condition::FollowedBy } else { Condition::NotFollowedBy })
    }

    fn follows(&self, context: ContextId, mut at: usize) -> bool {
        let dfa = &self.loaded.automata.contexts.dfa;
        let mut state = dfa.starts_of(context)[self.class_before(at) as usize];
        while !dfa.labels[state].contains(self.class_at(at)) {
            match self.symbol_at(at).filter(|_| !state.is_dead()) {
                Some((symbol, length)) => (state, at) = (dfa.next(state, symbol), at + length),
                None => return false,
            }
        }
        true
    }

    /// With the character's length. None at the end of the input, and inside a character.
    fn symbol_at(&self, at: usize) -> Option<(Symbol, usize)> {
        let rest = &self.input[at..];
        let (unit, length) = match self.alphabet.unit {
            Unit::Byte => (u32::from(*rest.first()?), 1),
            Unit::Char => {
                let first =
                    rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next()?;
                (first.into(), first.len_utf8())
            }
        };
        Some((self.alphabet.symbol_of(unit), length))
    }

    fn class_at(&self, at: usize) -> LookClass {
        self.symbol_at(at).map_or(LookClass::Edge, |(symbol, _)| self.alphabet.look_classes[symbol])
    }

    fn class_before(&self, at: usize) -> LookClass {
        let start = (0..at).rfind(|&start| self.symbol_at(start).is_some());
        start.map_or(LookClass::Edge, |start| self.class_at(start))
    }
}
