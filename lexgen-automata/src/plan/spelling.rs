//! Follows keywords letter by letter beside the shortcut, so that lanes seldom need a lookup.

use super::{Action, Actions, Keywords, Shortcut};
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
pub(super) enum Spelt {
    NoKeyword,
    /// The start of one, at this state of the minimal DFA.
    Prefix(StateId),
    /// Only a lookup can tell.
    Unsure,
}

pub(super) struct Spelling<'a> {
    automata: &'a Automata,
    pub(super) actions: &'a Actions,
    keywords: &'a Keywords,
    /// By state of the minimal DFA, if keywords are followed at all.
    leads_to_keyword: Option<IdVec<StateId, bool>>,
    /// By state of the shortcut.
    leads_to_host: IdVec<StateId, bool>,
}

impl<'a> Spelling<'a> {
    pub(super) fn new(
        automata: &'a Automata,
        shortcut: &Shortcut,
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
        let few = keywords.tables[ModeId::FIRST].words.len() <= MOST_KEYWORDS;
        let leads_to_keyword = few.then(|| leading(&automata.minimal, &keywords.is_keyword));
        Self {
            automata,
            actions,
            keywords,
            leads_to_keyword,
            leads_to_host: leading(&shortcut.dfa, &keywords.is_host),
        }
    }

    pub(super) fn start(&self, before: LookClass, state: StateId) -> Spelt {
        self.at(self.automata.minimal.starts_of(ModeId::FIRST)[before as usize], state)
    }

    /// After `symbol` has taken the shortcut to `state`.
    pub(super) fn next(&self, spelt: Spelt, symbol: Symbol, state: StateId) -> Spelt {
        match spelt {
            Spelt::Prefix(exact) => self.at(self.automata.minimal.next(exact, symbol), state),
            Spelt::Unsure if self.leads_to_host[state] => Spelt::Unsure,
            _ => Spelt::NoKeyword,
        }
    }

    /// What lanes note for a token that the shortcut ends with `action`.
    pub(super) fn note(&self, spelt: Spelt, action: Action) -> Action {
        let Automata { minimal, ranking, .. } = self.automata;
        match spelt {
            _ if !self.actions.is_host(action) => action,
            Spelt::NoKeyword => action,
            Spelt::Unsure => self.actions.lookup_for(action),
            Spelt::Prefix(exact) => match ranking.verdicts[minimal.labels[exact]] {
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

    fn at(&self, exact: StateId, state: StateId) -> Spelt {
        match &self.leads_to_keyword {
            Some(leads) if leads[exact] => Spelt::Prefix(exact),
            None if self.leads_to_host[state] => Spelt::Unsure,
            _ => Spelt::NoKeyword,
        }
    }
}
