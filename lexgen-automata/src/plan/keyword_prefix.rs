//! Follows keywords letter by letter beside the fast path, so that lanes seldom need a lookup.

use lexgen_tables::Action;

use super::{Actions, FastPath, Keywords};
use crate::alphabet::Symbol;
use crate::automata::Automata;
use crate::dfa::{Dfa, StateId, leading_to};
use crate::ids::IdVec;
use crate::pattern::LookClass;
use crate::rank::{Verdict, VerdictId};
use crate::spec::ModeId;

/// With more keywords, the lanes' few states would end within the first letters of each.
const MOST_KEYWORDS: usize = 128;

/// What the text so far says about keywords.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Prefix {
    /// The text is no prefix of a keyword.
    OfNone,
    /// The text is a keyword's prefix, and leads to this state of the minimal DFA.
    Of(StateId),
    /// Only a lookup can tell.
    Unknown,
}

pub(super) struct Prefixes<'a> {
    automata: &'a Automata,
    actions: &'a Actions,
    keywords: &'a Keywords,
    /// By state of the minimal DFA. It is empty if no mode's keywords are followed.
    leads_to_keyword: IdVec<StateId, bool>,
    /// By state of the fast path.
    leads_to_identifier: IdVec<StateId, bool>,
}

impl<'a> Prefixes<'a> {
    pub(super) fn new(
        automata: &'a Automata,
        fast_path: &FastPath,
        actions: &'a Actions,
        keywords: &'a Keywords,
    ) -> Self {
        let leading = |dfa: &Dfa<VerdictId>, wanted: &IdVec<_, bool>| {
            let is_goal = |&verdict: &VerdictId| {
                automata.ranking.outcomes(verdict).into_iter().flatten().any(|rule| wanted[rule])
            };
            let goals: IdVec<StateId, bool> = dfa.labels.iter().map(is_goal).collect();
            if goals.contains(&true) { leading_to(&dfa.incoming(), goals) } else { goals }
        };
        let mut leads_to_keyword = IdVec::default();
        if keywords.tables.iter().any(|table| (1..=MOST_KEYWORDS).contains(&table.words.len())) {
            leads_to_keyword = leading(&automata.minimal, &keywords.is_keyword);
        }
        Self {
            automata,
            actions,
            keywords,
            leads_to_keyword,
            leads_to_identifier: leading(&fast_path.dfa, &keywords.is_identifier),
        }
    }

    pub(super) fn has_keywords(&self, mode: ModeId) -> bool {
        !self.keywords.tables[mode].words.is_empty()
    }

    /// Where the fast path starts in `state`.
    pub(super) fn start(&self, mode: ModeId, before: LookClass, state: StateId) -> Prefix {
        match self.keywords.tables[mode].words.len() {
            0 => Prefix::OfNone,
            1..=MOST_KEYWORDS => self.at(self.automata.minimal.starts_of(mode)[before as usize]),
            _ if self.leads_to_identifier[state] => Prefix::Unknown,
            _ => Prefix::OfNone,
        }
    }

    /// After `symbol` has taken the fast path to `state`.
    pub(super) fn next(&self, prefix: Prefix, symbol: Symbol, state: StateId) -> Prefix {
        match prefix {
            Prefix::Of(exact) => self.at(self.automata.minimal.next(exact, symbol)),
            Prefix::Unknown if self.leads_to_identifier[state] => Prefix::Unknown,
            _ => Prefix::OfNone,
        }
    }

    /// What lanes note for a token that the fast path ends with `action`.
    pub(super) fn note(&self, prefix: Prefix, action: Action) -> Action {
        let Automata { minimal, ranking, .. } = self.automata;
        match prefix {
            _ if !self.actions.is_identifier(action) => action,
            Prefix::OfNone => action,
            Prefix::Unknown => self.actions.lookup_for(action),
            Prefix::Of(exact) => match ranking.verdicts[minimal.labels[exact]] {
                Verdict::Accept(rule) if self.keywords.is_keyword[rule] => {
                    let keyword = self.actions.of_rule[rule];
                    if u8::try_from(keyword.0).is_ok() {
                        keyword
                    } else {
                        self.actions.lookup_for(action)
                    }
                }
                _ => action,
            },
        }
    }

    fn at(&self, exact: StateId) -> Prefix {
        if self.leads_to_keyword[exact] { Prefix::Of(exact) } else { Prefix::OfNone }
    }
}
