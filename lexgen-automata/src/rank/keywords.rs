//! Finds the rules that match each word of a keyword that ignores case, in some case.
//!
//! Comparing texts is not enough for such a keyword. `(?i)select` also matches `SELECT` and
//! `ſelect`, which `[a-z]+` does not, and yet it is meant to beat that identifier.

use crate::alphabet::Alphabet;
use crate::dfa::{Accepts, Dfa, StateId};
use crate::ids::{Interner, sort_and_dedup};
use crate::limits::{Budget, Exceeded};
use crate::pattern::{Keyword, Node, Pattern};
use crate::spec::RuleId;

/// Where the spellings of one word, or of its start, lead. Sorted, without repeats.
type States = Vec<StateId>;

/// Runs keywords through the subset DFA, all spellings of a word at once.
pub(super) struct WordSearch<'a> {
    pub(super) subsets: &'a Dfa<Accepts>,
    pub(super) alphabet: &'a Alphabet,
    pub(super) budget: &'a mut Budget,
}

impl WordSearch<'_> {
    /// The rules, of the mode that has these `starts`, that match a spelling of every word.
    pub(super) fn rules_matching(
        &mut self,
        keyword: &Keyword,
        starts: &[StateId],
    ) -> Result<Vec<RuleId>, Exceeded> {
        let mut common: Option<Vec<RuleId>> = None;
        for word in self.after_words(keyword, vec![starts.to_vec()])? {
            let mut rules = Vec::new();
            for state in word {
                for &(rule, _) in &self.subsets.labels[state] {
                    if common.as_ref().is_none_or(|common| common.binary_search(&rule).is_ok()) {
                        rules.push(rule);
                    }
                }
                self.budget.spend(4 * self.subsets.labels[state].len())?;
            }
            sort_and_dedup(&mut rules);
            common = Some(rules);
        }
        Ok(common.unwrap_or_default())
    }

    /// Extends each word so far by each word of `keyword`.
    fn after_words(
        &mut self,
        keyword: &Keyword,
        mut words: Vec<States>,
    ) -> Result<Vec<States>, Exceeded> {
        match keyword {
            Keyword::Character(spellings) => {
                for word in &mut words {
                    *word = self.after_spellings(spellings, word)?;
                }
            }
            Keyword::Concat(parts) => {
                for part in parts {
                    words = self.after_words(part, words)?;
                }
            }
            Keyword::Choice(choices) => {
                let before = std::mem::take(&mut words);
                for choice in choices {
                    self.budget.spend(4 * before.len())?;
                    words.append(&mut self.after_words(choice, before.clone())?);
                }
                // Words that lead to the same states are merged, so `(a|b)(c|d)…` stays cheap.
                let mut distinct = Interner::<usize, States>::default();
                for word in &words {
                    distinct.intern(word);
                }
                words = distinct.to_vec();
            }
        }
        Ok(words)
    }

    /// `spellings` is one set of characters or, in a scanner of bytes, their UTF-8.
    fn after_spellings(&mut self, spellings: &Pattern, from: &States) -> Result<States, Exceeded> {
        self.budget.spend(8 + from.len())?;
        let mut states = States::new();
        match spellings.node() {
            Node::Set(set) => {
                for symbol in self.alphabet.symbols_in(set) {
                    for &state in from {
                        states.push(self.subsets.next(state, symbol));
                    }
                }
            }
            Node::Concat(bytes) => {
                states.clone_from(from);
                for byte in bytes {
                    states = self.after_spellings(byte, &states)?;
                }
            }
            choice => {
                for spelling in choice.children() {
                    states.append(&mut self.after_spellings(spelling, from)?);
                }
            }
        }
        sort_and_dedup(&mut states);
        Ok(states)
    }
}
