//! A scanner that never looks ahead. It guesses each look-ahead's result, and records a constraint
//! that later input must meet.

use super::kind_of;
use super::wide_errors::{Leads, live_leads};
use lexgen_automata::alphabet::Symbol;
use lexgen_automata::compile::{build_nfa, language};
use lexgen_automata::dfa::{Accepts, Dfa, StateId, determinize};
use lexgen_automata::ids::IdVec;
use lexgen_automata::limits::{Budget, Exceeded};
use lexgen_automata::pattern::{LookClass, Pattern};
use lexgen_automata::rank::{Test, Verdict, VerdictId};
use lexgen_automata::spec::{ModeChange, ModeId, Product, RuleId};
use lexgen_core::driver::LoadedSpec;

/// What the rest of the input must be like, for the guesses so far to be right.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Constraint {
    /// A look-ahead, now in this state, turns out present (true) or absent.
    Context(StateId, bool),
    /// An earlier match was the longest: its DFA, now in this state, never accepts again.
    NoMatch(StateId),
    /// A rule `head/tail` goes on to match, with its tail starting where the token was ended.
    Tail(Box<Tail>),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Tail {
    rule: RuleId,
    run: Run,
    /// In the DFA of the tail alone.
    state: StateId,
    /// The tail's DFA as started after each longer head. If one accepts, that head is the token.
    rivals: Vec<StateId>,
}

/// A match under way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Run {
    state: StateId,
    /// The state of the heads of the rules with trailing context.
    heads: StateId,
    has_matched: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Activity {
    /// Nothing has been read.
    Starting,
    Running(Run),
    /// The rule matched with an empty head, so the one character after it is an error.
    Stalled(RuleId),
    /// No rule of this mode matches at the one character read, which is text between tokens.
    Text(ModeId),
    /// The rule's opener has matched. Its token may end after any character from here on.
    Body(RuleId),
    /// The two scanners have disagreed, and it only remains to meet the constraints.
    Done,
}

/// What a user of the scanner sees at the end of a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Yield<'a> {
    Token(&'a str),
    /// One character of a fallback token.
    Text(Option<&'a str>),
    Unmatched,
    /// A `push` on a full stack, or a `pop` on an empty one.
    Refused {
        overflow: bool,
    },
    /// The input ended after `more`, or before a closer.
    Unfinished,
    Stalled(Option<&'a str>),
}

/// What happens when a match ends.
#[derive(Clone, Copy, Default)]
pub(super) struct Ending<'a> {
    pub(super) yields: Option<Yield<'a>>,
    /// The text stays, as the start of the next token.
    pub(super) keeps_text: bool,
    pub(super) change: Option<ModeChange>,
}

#[derive(Clone, Copy)]
pub(super) enum Guess<'a> {
    End(Ending<'a>),
    /// The match takes in the next symbol, which leads to this.
    GoOn(Activity),
}

/// A position in the input, between two symbols.
#[derive(Clone, Copy)]
pub(super) struct Boundary {
    pub(super) before: LookClass,
    pub(super) next: Option<Symbol>,
    /// The first byte of the next character.
    pub(super) lead: Leads,
}

pub(super) struct Guesser<'a> {
    pub(super) loaded: &'a LoadedSpec,
    endings: IdVec<RuleId, Ending<'a>>,
    /// Matches the head of each rule `head/tail`. It has a start for each mode.
    heads: Dfa<Accepts>,
    tails: IdVec<RuleId, Option<Dfa<bool>>>,
    has_looks: bool,
    /// If errors end where logos ends them.
    live_leads: Option<IdVec<StateId, Leads>>,
}

impl<'a> Guesser<'a> {
    pub(super) fn new(loaded: &'a LoadedSpec, budget: &mut Budget) -> Result<Self, Exceeded> {
        let LoadedSpec { spec, origins, automata, .. } = loaded;
        let (alphabet, nothing) = (&automata.alphabet, Pattern::union(Vec::new()));
        let (mut endings, mut heads, mut tails) = (IdVec::default(), Vec::new(), IdVec::default());
        for (id, rule) in spec.rules.entries() {
            endings.push(Ending {
                yields: kind_of(loaded, id).map(Yield::Token),
                keeps_text: rule.product == Product::More,
                change: rule.mode_change,
            });
            let trailing = origins[id].trailing.as_ref();
            heads.push(trailing.map_or(&nothing, |trailing| &trailing.head));
            tails.push(trailing.map(|t| language(&t.tail, alphabet, budget)).transpose()?);
        }
        let heads = build_nfa(&heads, alphabet, budget)?;
        let heads = determinize(&heads, &spec.rules_by_mode(), alphabet, budget)?;
        let has_looks = spec.all_patterns().iter().any(|pattern| pattern.shape().has_look);
        let live_leads = spec.widens_errors().then(|| live_leads(automata));
        Ok(Self { loaded, endings, heads, tails, has_looks, live_leads })
    }

    /// What `symbol`, or an edge of the input, is to this spec's assertions.
    pub(super) fn look_class(&self, symbol: Option<Symbol>) -> LookClass {
        match symbol {
            Some(symbol) if self.has_looks => self.loaded.automata.alphabet.look_classes[symbol],
            _ => LookClass::Edge,
        }
    }

    /// Each thing that could happen at `boundary`, with the constraints that are left after the next symbol.
    pub(super) fn guesses(
        &self,
        activity: Activity,
        constraints: &[Constraint],
        boundary: Boundary,
    ) -> Vec<(Guess<'a>, Vec<Constraint>)> {
        let mut guesses = Vec::new();
        let mut offer = |guess, due: &[Constraint], later: Vec<Constraint>| {
            self.settle([constraints, due].concat(), later, boundary, &mut |left| {
                guesses.push((guess, left))
            });
        };
        let yielding = |yields| Guess::End(Ending { yields: Some(yields), ..Ending::default() });
        let in_body = |rule| match boundary.next {
            Some(_) => Guess::GoOn(Activity::Body(rule)),
            None => yielding(Yield::Unfinished),
        };
        match activity {
            Activity::Starting => offer(Guess::End(Ending::default()), &[], Vec::new()),
            Activity::Done => offer(Guess::GoOn(Activity::Done), &[], Vec::new()),
            Activity::Stalled(rule) => {
                offer(yielding(Yield::Stalled(kind_of(self.loaded, rule))), &[], Vec::new());
            }
            Activity::Text(mode) => {
                offer(yielding(Yield::Text(self.loaded.fallback_kind(mode))), &[], Vec::new());
            }
            Activity::Body(rule) => {
                offer(Guess::End(self.endings[rule]), &[], Vec::new());
                offer(in_body(rule), &[], Vec::new());
            }
            Activity::Running(run) => {
                for (winner, due) in self.winners(run.state, boundary) {
                    let has_matched = run.has_matched || winner.is_some();
                    let moved = self.advance(Run { has_matched, ..run }, boundary);
                    let live = self.live_leads.as_ref().filter(|_| !has_matched);
                    let widens = live.is_some_and(|live| live[run.state].meets(boundary.lead));
                    if !moved.state.is_dead() || widens {
                        offer(Guess::GoOn(Activity::Running(moved)), &due, Vec::new());
                    } else if !has_matched {
                        let kind = self.loaded.unmatched_kind.as_deref();
                        offer(
                            yielding(kind.map_or(Yield::Unmatched, Yield::Token)),
                            &due,
                            Vec::new(),
                        );
                    }
                    let mut later = Vec::new();
                    if let Some(rule) = winner.filter(|&rule| self.tails[rule].is_none())
                        && self.require_no_match(moved.state, &mut later)
                    {
                        let is_opener = self.loaded.spec.rules[rule].closer.is_some();
                        let guess =
                            if is_opener { in_body(rule) } else { Guess::End(self.endings[rule]) };
                        offer(guess, &due, later);
                    }
                }
                for (rule, constraint) in self.cuts(run) {
                    offer(Guess::End(self.endings[rule]), &[constraint], Vec::new());
                }
            }
        }
        guesses
    }

    /// Each way to start a match at `boundary` and read the next symbol, with its further constraints.
    pub(super) fn begin(
        &self,
        mode: ModeId,
        boundary: Boundary,
    ) -> Vec<(Activity, Vec<Constraint>)> {
        let has_text = self.loaded.fallback_kind(mode).is_some();
        let run = Run {
            state: self.loaded.automata.minimal.starts_of(mode)[boundary.before as usize],
            heads: self.heads.starts_of(mode)[0],
            // Beside a fallback token, a run that fails is a wrong guess and no error.
            has_matched: has_text,
        };
        let mut ways = vec![(Activity::Running(self.advance(run, boundary)), Vec::new())];
        let mut constraints = Vec::new();
        if has_text && self.require_no_match(self.advance(run, boundary).state, &mut constraints) {
            ways.push((Activity::Text(mode), constraints));
        }
        for (rule, constraint) in self.cuts(run) {
            let mut add = |constraints| ways.push((Activity::Stalled(rule), constraints));
            self.settle(vec![constraint], Vec::new(), boundary, &mut add);
        }
        ways
    }

    /// The rules whose head could end here, each with the constraint that its tail starts here.
    fn cuts(&self, run: Run) -> impl Iterator<Item = (RuleId, Constraint)> {
        self.heads.labels[run.heads].iter().filter_map(move |&(rule, _)| {
            let state = self.tails[rule].as_ref()?.starts[0];
            let run = Run { has_matched: false, ..run };
            Some((rule, Constraint::Tail(Box::new(Tail { rule, run, state, rivals: Vec::new() }))))
        })
    }

    fn advance(&self, run: Run, boundary: Boundary) -> Run {
        let state = step(&self.loaded.automata.minimal, run.state, boundary);
        Run { state, heads: step(&self.heads, run.heads, boundary), ..run }
    }

    /// Each rule (or none) that could win in `state`, with the look-aheads that would make it so.
    fn winners(
        &self,
        state: StateId,
        boundary: Boundary,
    ) -> Vec<(Option<RuleId>, Vec<Constraint>)> {
        let automata = &self.loaded.automata;
        let mut winners = Vec::new();
        let mut pending: Vec<(VerdictId, _)> = vec![(automata.minimal.labels[state], Vec::new())];
        while let Some((verdict, due)) = pending.pop() {
            match automata.ranking.verdicts[verdict] {
                Verdict::Reject => winners.push((None, due)),
                Verdict::Accept(rule) => winners.push((Some(rule), due)),
                Verdict::If { test: Test::Next(allowed), then, otherwise } => {
                    let holds = allowed.contains(self.look_class(boundary.next));
                    pending.push((if holds { then } else { otherwise }, due));
                }
                Verdict::If { test: Test::Context(context), then, otherwise } => {
                    let start = automata.contexts.dfa.starts_of(context)[boundary.before as usize];
                    for (branch, is_present) in [(then, true), (otherwise, false)] {
                        if self.look(start, boundary).is_err_and(|found| found != is_present) {
                            continue;
                        }
                        let constraint = Constraint::Context(start, is_present);
                        pending.push((branch, [&due[..], &[constraint]].concat()));
                    }
                }
            }
        }
        winners
    }

    /// A look-ahead's state after the next symbol, or whether it is present if that is settled.
    fn look(&self, state: StateId, boundary: Boundary) -> Result<StateId, bool> {
        let dfa = &self.loaded.automata.contexts.dfa;
        let is_present = dfa.labels[state].contains(self.look_class(boundary.next));
        let target = step(dfa, state, boundary);
        if is_present || target.is_dead() { Err(is_present) } else { Ok(target) }
    }

    /// Adds the constraint that nothing matches in `state` or later. False if it fails at once.
    fn require_no_match(&self, state: StateId, constraints: &mut Vec<Constraint>) -> bool {
        let automata = &self.loaded.automata;
        if !state.is_dead() {
            constraints.push(Constraint::NoMatch(state));
        }
        !matches!(automata.ranking.verdicts[automata.minimal.labels[state]], Verdict::Accept(_))
    }

    /// Checks the constraints that are `due` at `boundary`. Calls `done` with what is left of them, once
    /// for each series of further guesses under which none has failed.
    fn settle(
        &self,
        mut due: Vec<Constraint>,
        mut later: Vec<Constraint>,
        boundary: Boundary,
        done: &mut dyn FnMut(Vec<Constraint>),
    ) {
        let minimal = &self.loaded.automata.minimal;
        while let Some(constraint) = due.pop() {
            match constraint {
                Constraint::Context(state, wanted) => match self.look(state, boundary) {
                    Ok(target) if later.contains(&Constraint::Context(target, !wanted)) => return,
                    Ok(target) => later.push(Constraint::Context(target, wanted)),
                    Err(found) if found == wanted => {}
                    Err(_) => return,
                },
                Constraint::NoMatch(state) => {
                    if !self.require_no_match(step(minimal, state, boundary), &mut later) {
                        return;
                    }
                    if minimal.labels[state] != VerdictId::REJECT {
                        for (_, more) in
                            self.winners(state, boundary).iter().filter(|w| w.0.is_none())
                        {
                            self.settle([&due[..], more].concat(), later.clone(), boundary, done);
                        }
                        return;
                    }
                }
                Constraint::Tail(tail) => {
                    let (if_ended, if_going_on) = self.settle_tail(&tail, boundary);
                    if let Some(if_ended) = if_ended {
                        self.settle(due.clone(), [&later[..], &if_ended].concat(), boundary, done);
                    }
                    let Some(if_going_on) = if_going_on else { return };
                    later.push(Constraint::Tail(Box::new(if_going_on)));
                }
            }
        }
        done(later);
    }

    /// The constraints if the match ends at `boundary`, and the constraint if it goes on, where each is possible.
    fn settle_tail(
        &self,
        constraint: &Tail,
        boundary: Boundary,
    ) -> (Option<Vec<Constraint>>, Option<Tail>) {
        let (automata, rule) = (&self.loaded.automata, constraint.rule);
        let Some(tail) = &self.tails[rule] else { return (None, None) };
        let run = self.advance(constraint.run, boundary);
        // Only `.l` files have tails, and their verdicts hold no tests.
        let verdict = automata.ranking.verdicts[automata.minimal.labels[constraint.run.state]];
        let mut if_ended = Vec::new();
        let can_end = verdict == Verdict::Accept(rule)
            && tail.labels[constraint.state]
            && !constraint.rivals.iter().any(|&rival| tail.labels[rival])
            && self.require_no_match(run.state, &mut if_ended);

        let mut rivals: Vec<StateId> =
            constraint.rivals.iter().map(|&r| step(tail, r, boundary)).collect();
        if self.heads.labels[run.heads].iter().any(|accept| accept.0 == rule) {
            rivals.push(tail.starts[0]);
        }
        rivals.retain(|rival| !rival.is_dead());
        rivals.sort_unstable();
        rivals.dedup();
        let state = step(tail, constraint.state, boundary);
        let can_go_on = !run.state.is_dead() && !state.is_dead() && !rivals.contains(&state);
        (can_end.then_some(if_ended), can_go_on.then_some(Tail { rule, run, state, rivals }))
    }
}

fn step<L>(dfa: &Dfa<L>, state: StateId, boundary: Boundary) -> StateId {
    boundary.next.map_or(StateId::DEAD, |symbol| dfa.next(state, symbol))
}
