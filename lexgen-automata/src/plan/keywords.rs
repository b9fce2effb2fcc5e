//! Finds the rules that can leave the automaton, to be looked up after an *identifier*: the rule
//! that would match their text without them.

use super::perfect_hash::{PerfectHash, Word};
use crate::automata::Automata;
use crate::dfa::{Accepts, StateId};
use crate::ids::{IdVec, QuickSet};
use crate::limits::{Budget, Exceeded};
use crate::pattern::{Node, Pattern, Unit};
use crate::rank::{Verdict, VerdictId};
use crate::spec::{ModeId, RuleId, Spec};

/// Longer texts stay in the automaton, so that a table's offsets fit 16 bits.
const LONGEST: usize = 64;
const MOST_TAIL_BYTES: usize = 30_000;
/// Each mode has a table of its own, while the automaton shares its states among modes.
const MOST_ENTRIES: usize = 40_000;
const CASE_BIT: u8 = 0x20;

pub struct Keywords {
    pub is_keyword: IdVec<RuleId, bool>,
    pub(super) is_identifier: IdVec<RuleId, bool>,
    pub tables: IdVec<ModeId, PerfectHash>,
    /// For the states of the subset DFA, once the keywords are gone.
    pub(super) verdicts: IdVec<StateId, VerdictId>,
    /// Characters outside ASCII that fold to a keyword's letter. The lookup does not know them.
    pub(super) strays: Vec<u32>,
}

impl Keywords {
    pub(super) fn new(
        spec: &Spec,
        automata: &mut Automata,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut words: IdVec<RuleId, Option<Literal>> =
            spec.rules.iter().map(|rule| Literal::of(&rule.pattern, spec.unit)).collect();
        for rule in spec.rules.ids() {
            if automata.is_contested(rule) || spec.rules[rule].closer.is_some() {
                words[rule] = None;
            }
        }
        let Automata { subsets, modes, ranking, contexts, verdicts, .. } = automata;

        // A keyword wins outright wherever it matches, and another rule would match there anyway.
        let mut candidates = Vec::new();
        for (state, accepts) in subsets.labels.entries() {
            for &(rule, _) in accepts {
                if words[rule].is_none() {
                    continue;
                }
                let mut leaves = false;
                // Where the automaton ends anyway, a state is cheaper than a lookup.
                let goes_on = subsets.row(state) != subsets.row(StateId::DEAD);
                if ranking.verdicts[verdicts[state]] == Verdict::Accept(rule) && goes_on {
                    let others: Accepts =
                        accepts.iter().copied().filter(|other| other.0 != rule).collect();
                    let verdict = ranking.decide(spec, contexts, &others, modes[state], budget)?;
                    // Lanes drop plain skips and choose the next mode before they look anything up.
                    let is_identifier = |other: &Option<RuleId>| {
                        other.is_some_and(|other| {
                            let other = &spec.rules[other];
                            !other.is_plain_skip() && other.mode_change.is_none()
                        })
                    };
                    leaves = ranking.outcomes(verdict).iter().all(is_identifier);
                    candidates.push((state, rule, verdict));
                }
                if !leaves {
                    words[rule] = None;
                }
            }
        }
        let mut is_keyword = IdVec::filled(false, spec.rules.len());
        for &(_, rule, _) in &candidates {
            is_keyword[rule] = words[rule].is_some();
        }
        let fold = drop_unhashable(spec, &words, &mut is_keyword);

        let mut is_identifier = IdVec::filled(false, spec.rules.len());
        let mut verdicts = verdicts.clone();
        for (state, _, verdict) in candidates.into_iter().filter(|entry| is_keyword[entry.1]) {
            verdicts[state] = verdict;
            for rule in ranking.outcomes(verdict).into_iter().flatten() {
                is_identifier[rule] = true;
            }
        }
        let literal = |rule: RuleId| words[rule].as_ref().filter(|_| is_keyword[rule]);
        let table = |rules: &Vec<RuleId>| {
            PerfectHash::new(
                rules
                    .iter()
                    .filter_map(|&rule| Some((rule, literal(rule)?.word.clone())))
                    .collect(),
                fold,
            )
        };
        let tables = spec.rules_by_mode().iter().map(table).collect();
        let mut strays = Vec::new();
        for rule in spec.rules.ids() {
            for &stray in literal(rule).map_or(&[][..], |literal| &literal.strays) {
                if !strays.contains(&stray) {
                    strays.push(stray);
                }
            }
        }
        Ok(Self { is_keyword, is_identifier, tables, verdicts, strays })
    }
}

/// Leaves in the automaton what no table could tell apart or hold. Returns the hash's `fold`.
fn drop_unhashable(
    spec: &Spec,
    words: &IdVec<RuleId, Option<Literal>>,
    is_keyword: &mut IdVec<RuleId, bool>,
) -> u64 {
    let chosen: Vec<(RuleId, &Word)> = words
        .entries()
        .filter(|entry| is_keyword[entry.0])
        .filter_map(|(rule, literal)| Some((rule, &literal.as_ref()?.word)))
        .collect();
    let any_case = chosen.iter().any(|(_, word)| word.care.contains(&!CASE_BIT));
    let fold = if any_case { u64::from_le_bytes([CASE_BIT; 8]) } else { 0 };
    let mut keys = QuickSet::default();
    let (mut tail_bytes, mut entries) = (0, 0);
    for (rule, word) in chosen {
        tail_bytes += word.tail_length();
        let modes = spec.with_heirs(&spec.rules[rule].modes);
        entries += modes.len();
        let fits =
            entries <= MOST_ENTRIES && (word.tail_length() == 0 || tail_bytes <= MOST_TAIL_BYTES);
        let key = word.key(fold);
        is_keyword[rule] = fits && modes.iter().all(|&mode| keys.insert((mode, key)));
    }
    fold
}

/// A pattern that is one text, but for the case of its ASCII letters.
#[derive(Default)]
struct Literal {
    word: Word,
    strays: Vec<u32>,
}

impl Literal {
    fn of(pattern: &Pattern, unit: Unit) -> Option<Self> {
        let mut literal = Self::default();
        literal.add(pattern, unit)?;
        (!literal.word.text.is_empty()).then_some(literal)
    }

    fn add(&mut self, pattern: &Pattern, unit: Unit) -> Option<()> {
        let ranges = match pattern.node() {
            Node::Concat(parts) => return parts.iter().try_for_each(|part| self.add(part, unit)),
            Node::Set(set) if self.word.text.len() < LONGEST => set.ranges(),
            _ => return None,
        };
        let singles: Vec<u32> = ranges
            .iter()
            .map(|&(first, last)| (first == last).then_some(first))
            .collect::<Option<_>>()?;
        match singles[..] {
            [byte] if unit == Unit::Byte => self.word.push(&[byte as u8], u8::MAX),
            [character] => self
                .word
                .push(char::from_u32(character)?.encode_utf8(&mut [0; 4]).as_bytes(), u8::MAX),
            [upper @ 0x41..=0x5A, lower, ref strays @ ..]
                if lower == upper | u32::from(CASE_BIT) =>
            {
                // The long s and the Kelvin sign.
                if !matches!((lower as u8, strays), (_, []) | (b's', [0x17F]) | (b'k', [0x212A])) {
                    return None;
                }
                self.word.push(&[lower as u8], !CASE_BIT);
                self.strays.extend(strays);
            }
            _ => return None,
        }
        Some(())
    }
}
