//! Why a token went to its rule and to no other, for `tokenize --explain`.
//!
//! A scanner's automaton knows only the winner. So each rule is tried again by itself, and the
//! tests of the manual's "Which rule wins" are made in their order.

mod matches;

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;

use lexgen_automata::limits::Exceeded;
use lexgen_automata::pattern::Pattern;
use lexgen_automata::rank::Rank;
use lexgen_automata::regular::Notation;
use lexgen_automata::regular::print::{Binding, Printer};
use lexgen_automata::spec::{GuardId, ModeId, RuleId};
use lexgen_core::driver::LoadedSpec;

pub use self::matches::Condition;
use self::matches::{Attempt, Matcher};
use crate::tokenizer::Search;

/// Other rules are followed this many bytes past the winner, which keeps the time linear.
const HORIZON: usize = 1000;
/// An error lists at most this many rules that read a part of it.
const MOST_PARTIAL: usize = 5;

/// A rule that did not get the token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loser {
    /// The rule.
    pub rule: RuleId,
    /// Where its match ends, or where it stopped reading.
    pub end: usize,
    /// Why it lost.
    pub reason: Reason,
}

/// Why a rule lost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It does not apply in the scanner's mode.
    OtherMode,
    /// Its guard is false.
    Guard,
    /// The text around its match does not suit it.
    Fails(Condition),
    /// The winner has `until`, and this rule does not.
    NoCloser,
    /// The winner's match is longer.
    Shorter,
    /// Its priority is lower. The fields are the winner's priority and its own.
    Priority(u64, u64),
    /// It is inherited. The winner comes from this mode, which is nearer.
    Inherited(ModeId),
    /// The winner is the narrower rule.
    Wider,
    /// It is listed before the winner, but this third rule is narrower.
    GaveWay(RuleId),
    /// The winner is listed first.
    ListedLater,
    /// Its opener matches, and its closer never comes.
    Unclosed,
    /// It read a part of the text and matched none. It holds what had to come next, as a pattern.
    Incomplete(Option<String>),
}

/// The match that won a search.
#[derive(Clone, Copy)]
struct Won {
    rule: RuleId,
    end: usize,
    mode: ModeId,
}

/// Explains the tokens of one input.
pub struct Explainer<'a> {
    loaded: &'a LoadedSpec,
    matcher: Matcher<'a>,
    false_guards: Vec<GuardId>,
    /// Rules of other modes that match nearly everywhere, once listed. They are not listed again.
    mentioned: HashSet<RuleId>,
    printer: Printer,
}

impl<'a> Explainer<'a> {
    /// The guards of the rules in `switched_off` are false.
    pub fn new(
        loaded: &'a LoadedSpec,
        input: &'a [u8],
        switched_off: &[RuleId],
    ) -> Result<Self, Exceeded> {
        Ok(Self {
            loaded,
            matcher: Matcher::new(loaded, input)?,
            false_guards: switched_off.iter().flat_map(|&it| loaded.spec.rules[it].guard).collect(),
            mentioned: HashSet::new(),
            printer: Printer::new(Notation::Regex, loaded.spec.unit),
        })
    }

    /// The rules that lost `search`, those that got furthest first.
    pub fn losers(&mut self, search: &Search) -> Vec<Loser> {
        let (loaded, start) = (self.loaded, search.span.start);
        // The default rule of a `.l` file is no rival: it matches everywhere, and always loses.
        let is_written = |&rule: &RuleId| loaded.origins[rule].line.is_some();
        let (winner, limit) = (search.winner.filter(is_written), search.span.end + HORIZON);
        let attempts =
            loaded.spec.rules.ids().filter(|rule| is_written(rule) && Some(*rule) != winner);
        let attempts =
            Vec::from_iter(attempts.map(|it| (it, self.matcher.attempt(it, start, limit))));

        let won = winner.map(|rule| Won {
            rule,
            end: self.end_of_winner(rule, search),
            mode: search.mode,
        });
        // A rule that could not take part is of interest only if it might have won.
        let might_win = |rule, end| {
            won.is_none_or(|won| self.length(rule, end) >= self.length(won.rule, won.end))
        };
        let mut losers = Vec::new();
        for &(rule, ref attempt) in &attempts {
            let hindered = match (self.obstacle(rule, search.mode), attempt) {
                (Some(reason), &Attempt { end, .. }) => end.zip(Some(reason)),
                (None, &Attempt { refused, .. }) => {
                    refused.map(|(end, it)| (end, Reason::Fails(it)))
                }
            };
            let lost = hindered.filter(|&(end, _)| might_win(rule, end)).or_else(|| {
                let end = self.valid_end(rule, attempt, search.mode)?;
                match won {
                    Some(won) => Some((end, self.reason(rule, end, won, &attempts))),
                    None => self.has_closer(rule).then_some((end, Reason::Unclosed)),
                }
            });
            losers.extend(lost.map(|(end, reason)| Loser { rule, end, reason }));
        }
        if winner.is_none() && losers.iter().all(|loser| loser.reason != Reason::Unclosed) {
            self.add_closest(&attempts, search.mode, &mut losers);
        }
        // A catch-all rule of another mode would be listed under nearly every token.
        losers.retain(|loser| {
            let is_everywhere =
                loser.reason == Reason::OtherMode && self.matcher.takes_most_text(loser.rule);
            !is_everywhere || winner.is_none() || self.mentioned.insert(loser.rule)
        });
        losers.sort_by_key(|loser| Reverse(loser.end));
        losers
    }

    /// Where the winner's pattern ends: before any body and closer, and after any trailing context.
    fn end_of_winner(&self, rule: RuleId, search: &Search) -> usize {
        let Range { start, end } = search.span;
        let limit = if self.loaded.origins[rule].trailing.is_some() { usize::MAX } else { end };
        self.matcher.attempt(rule, start, limit).end.unwrap_or(end)
    }

    fn has_closer(&self, rule: RuleId) -> bool {
        self.loaded.spec.rules[rule].closer.is_some()
    }

    /// What the test for the longest match compares.
    fn length(&self, rule: RuleId, end: usize) -> (bool, usize) {
        (self.has_closer(rule), end)
    }

    /// Why `rule` cannot take part in `mode`, if it cannot.
    fn obstacle(&self, rule: RuleId, mode: ModeId) -> Option<Reason> {
        let (spec, rule) = (&self.loaded.spec, &self.loaded.spec.rules[rule]);
        if spec.inheritance.nearest(mode, &rule.modes).is_none() {
            return Some(Reason::OtherMode);
        }
        rule.guard.filter(|guard| self.false_guards.contains(guard)).map(|_| Reason::Guard)
    }

    fn valid_end(&self, rule: RuleId, attempt: &Attempt, mode: ModeId) -> Option<usize> {
        attempt.end.filter(|_| self.obstacle(rule, mode).is_none())
    }

    /// The first test by which `rule`, with its match up to `end`, loses to `winner`.
    fn reason(
        &self,
        rule: RuleId,
        end: usize,
        Won { rule: winner, end: winning_end, mode }: Won,
        attempts: &[(RuleId, Attempt)],
    ) -> Reason {
        let (spec, ranking) = (&self.loaded.spec, &self.loaded.automata.ranking);
        let [own, winning] = [rule, winner].map(|rule| Rank::of(spec, rule, mode));
        let is_narrower_third = |(third, attempt): &&(RuleId, Attempt)| {
            self.valid_end(*third, attempt, mode) == Some(end)
                && Rank::of(spec, *third, mode) == own
                && ranking.is_narrower(*third, rule)
        };
        if winning.is_opener && !own.is_opener {
            Reason::NoCloser
        } else if end < winning_end {
            Reason::Shorter
        } else if self.loaded.is_lex() {
            Reason::ListedLater
        } else if own.priority < winning.priority {
            Reason::Priority(winning.priority, own.priority)
        } else if own.level < winning.level {
            Reason::Inherited(
                spec.inheritance.nearest(mode, &spec.rules[winner].modes).unwrap_or(mode),
            )
        } else if ranking.is_narrower(winner, rule) {
            Reason::Wider
        } else if let Some(third) =
            attempts.iter().find(is_narrower_third).filter(|_| rule < winner)
        {
            Reason::GaveWay(third.0)
        } else {
            Reason::ListedLater
        }
    }

    /// Adds the rules of `mode` that read furthest without a match.
    fn add_closest(
        &mut self,
        attempts: &[(RuleId, Attempt)],
        mode: ModeId,
        losers: &mut Vec<Loser>,
    ) {
        let mut partial = Vec::new();
        for &(rule, ref attempt) in attempts {
            if self.obstacle(rule, mode).is_none()
                && attempt.refused.is_none()
                && attempt.end.is_none()
            {
                partial.extend(attempt.reach.map(|(end, state)| (rule, end, state)));
            }
        }
        let furthest = partial.iter().map(|&(_, end, _)| end).max();
        partial.retain(|&(_, end, _)| Some(end) == furthest);
        for &(rule, end, state) in partial.iter().take(MOST_PARTIAL) {
            let next = self.matcher.continuations(rule, state).map(Pattern::set);
            let next = next.and_then(|next| self.printer.print(&next, Binding::Union).ok());
            losers.push(Loser { rule, end, reason: Reason::Incomplete(next) });
        }
    }
}
