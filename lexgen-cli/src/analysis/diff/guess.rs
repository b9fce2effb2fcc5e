//! A scanner that never looks ahead. It guesses what it would have seen, and so runs up debts.

use super::kind_of;
use lexgen_automata::alphabet::Symbol;
use lexgen_automata::compile::{build_nfa, language};
use lexgen_automata::dfa::{Accepts, Dfa, StateId, determinize};
use lexgen_automata::ids::IdVec;
use lexgen_automata::limits::{Budget, Exceeded};
use lexgen_automata::pattern::{LookClass, Pattern};
use lexgen_automata::rank::{Test, Verdict, VerdictId};
use lexgen_automata::spec::{ModeChange, ModeId, Product, RuleId};
use lexgen_core::driver::LoadedSpec;

/// What the rest of the input must bear out, for the guesses so far to be right.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Debt {
    /// A look-ahead, now in this state, turns out present (true) or absent.
    Context(StateId, bool),
    /// An earlier run, now in this state, finds no longer match.
    NoMatch(StateId),
    /// An earlier run ends in a match of this rule, whose tail started at the guessed place.
    Tail(Box<Tail>),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Tail {
    rule: RuleId,
    run: Run,
    state: StateId,
    /// The tails after longer heads, which would be preferred.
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
    /// Only its debts matter any more.
    Done,
}

/// What a user of the scanner sees at the end of a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Yield<'a> {
    Token(&'a str),
    Unmatched,
    Refused { overflow: bool },
    Unfinished,
    Stalled(Option<&'a str>),
}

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
    /// Having read the next symbol.
    GoOn(Activity),
}

/// A place in the input, between two symbols.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) before: LookClass,
    pub(super) next: Option<Symbol>,
}

pub(super) struct Guesser<'a> {
    pub(super) loaded: &'a LoadedSpec,
    endings: IdVec<RuleId, Ending<'a>>,
    /// Has an entry for each mode.
    heads: Dfa<Accepts>,
    tails: IdVec<RuleId, Option<Dfa<bool>>>,
    has_looks: bool,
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
        Ok(Self { loaded, endings, heads, tails, has_looks })
    }

    /// What `symbol`, or an edge of the input, is to this spec's assertions.
    pub(super) fn look_class(&self, symbol: Option<Symbol>) -> LookClass {
        match symbol {
            Some(symbol) if self.has_looks => self.loaded.automata.alphabet.look_classes[symbol],
            _ => LookClass::Edge,
        }
    }

    /// Each thing that could happen at `place`, with the debts that are left after the next symbol.
    pub(super) fn guesses(
        &self,
        activity: Activity,
        debts: &[Debt],
        place: Place,
    ) -> Vec<(Guess<'a>, Vec<Debt>)> {
        let mut guesses = Vec::new();
        let mut offer = |guess, due: &[Debt], later: Vec<Debt>| {
            self.settle([debts, due].concat(), later, place, &mut |left| {
                guesses.push((guess, left))
            });
        };
        let yielding = |yields| Guess::End(Ending { yields: Some(yields), ..Ending::default() });
        match activity {
            Activity::Starting => offer(Guess::End(Ending::default()), &[], Vec::new()),
            Activity::Done => offer(Guess::GoOn(Activity::Done), &[], Vec::new()),
            Activity::Stalled(rule) => {
                offer(yielding(Yield::Stalled(kind_of(self.loaded, rule))), &[], Vec::new());
            }
            Activity::Running(run) => {
                for (winner, due) in self.winners(run.state, place) {
                    let has_matched = run.has_matched || winner.is_some();
                    let moved = self.advance(Run { has_matched, ..run }, place);
                    if !moved.state.is_dead() {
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
                        && self.owe_no_match(moved.state, &mut later)
                    {
                        offer(Guess::End(self.endings[rule]), &due, later);
                    }
                }
                for (rule, debt) in self.cuts(run) {
                    offer(Guess::End(self.endings[rule]), &[debt], Vec::new());
                }
            }
        }
        guesses
    }

    /// Each way to start a match at `place` and read the next symbol, with its further debts.
    pub(super) fn begin(&self, mode: ModeId, place: Place) -> Vec<(Activity, Vec<Debt>)> {
        let run = Run {
            state: self.loaded.automata.minimal.starts_of(mode)[place.before as usize],
            heads: self.heads.starts_of(mode)[0],
            has_matched: false,
        };
        let mut ways = vec![(Activity::Running(self.advance(run, place)), Vec::new())];
        for (rule, debt) in self.cuts(run) {
            let mut add = |debts| ways.push((Activity::Stalled(rule), debts));
            self.settle(vec![debt], Vec::new(), place, &mut add);
        }
        ways
    }

    /// The rules whose head could end here, each with the debt that its tail starts here.
    fn cuts(&self, run: Run) -> impl Iterator<Item = (RuleId, Debt)> {
        self.heads.labels[run.heads].iter().filter_map(move |&(rule, _)| {
            let state = self.tails[rule].as_ref()?.starts[0];
            let run = Run { has_matched: false, ..run };
            Some((rule, Debt::Tail(Box::new(Tail { rule, run, state, rivals: Vec::new() }))))
        })
    }

    fn advance(&self, run: Run, place: Place) -> Run {
        let state = step(&self.loaded.automata.minimal, run.state, place);
        Run { state, heads: step(&self.heads, run.heads, place), ..run }
    }

    /// Each rule (or none) that could win in `state`, with the look-aheads that would make it so.
    fn winners(&self, state: StateId, place: Place) -> Vec<(Option<RuleId>, Vec<Debt>)> {
        let automata = &self.loaded.automata;
        let mut winners = Vec::new();
        let mut pending: Vec<(VerdictId, _)> = vec![(automata.minimal.labels[state], Vec::new())];
        while let Some((verdict, due)) = pending.pop() {
            match automata.ranking.verdicts[verdict] {
                Verdict::Reject => winners.push((None, due)),
                Verdict::Accept(rule) => winners.push((Some(rule), due)),
                Verdict::If { test: Test::Next(allowed), then, otherwise } => {
                    let holds = allowed.contains(self.look_class(place.next));
                    pending.push((if holds { then } else { otherwise }, due));
                }
                Verdict::If { test: Test::Context(context), then, otherwise } => {
                    let start = automata.contexts.dfa.starts_of(context)[place.before as usize];
                    for (branch, is_present) in [(then, true), (otherwise, false)] {
                        if self.look(start, place).is_err_and(|found| found != is_present) {
                            continue;
                        }
                        let debt = Debt::Context(start, is_present);
                        pending.push((branch, [&due[..], &[debt]].concat()));
                    }
                }
            }
        }
        winners
    }

    /// A look-ahead's state after the next symbol, or whether it is present if that is settled.
    fn look(&self, state: StateId, place: Place) -> Result<StateId, bool> {
        let dfa = &self.loaded.automata.contexts.dfa;
        let is_present = dfa.labels[state].contains(self.look_class(place.next));
        let target = step(dfa, state, place);
        if is_present || target.is_dead() { Err(is_present) } else { Ok(target) }
    }

    /// Owes that a run finds no match in `state` or after it. False if it plainly does.
    fn owe_no_match(&self, state: StateId, debts: &mut Vec<Debt>) -> bool {
        let automata = &self.loaded.automata;
        if !state.is_dead() {
            debts.push(Debt::NoMatch(state));
        }
        !matches!(automata.ranking.verdicts[automata.minimal.labels[state]], Verdict::Accept(_))
    }

    /// Holds the debts that are `due` against `place`. Calls `done` with what is left of them, once
    /// for each series of further guesses under which none has failed.
    fn settle(
        &self,
        mut due: Vec<Debt>,
        mut later: Vec<Debt>,
        place: Place,
        done: &mut dyn FnMut(Vec<Debt>),
    ) {
        let minimal = &self.loaded.automata.minimal;
        while let Some(debt) = due.pop() {
            match debt {
                Debt::Context(state, wanted) => match self.look(state, place) {
                    Ok(target) if later.contains(&Debt::Context(target, !wanted)) => return,
                    Ok(target) => later.push(Debt::Context(target, wanted)),
                    Err(found) if found == wanted => {}
                    Err(_) => return,
                },
                Debt::NoMatch(state) => {
                    if !self.owe_no_match(step(minimal, state, place), &mut later) {
                        return;
                    }
                    if minimal.labels[state] != VerdictId::REJECT {
                        for (_, more) in self.winners(state, place).iter().filter(|w| w.0.is_none())
                        {
                            self.settle([&due[..], more].concat(), later.clone(), place, done);
                        }
                        return;
                    }
                }
                Debt::Tail(tail) => {
                    let (paid, carried) = self.settle_tail(&tail, place);
                    if let Some(paid) = paid {
                        self.settle(due.clone(), [&later[..], &paid].concat(), place, done);
                    }
                    let Some(carried) = carried else { return };
                    later.push(Debt::Tail(Box::new(carried)));
                }
            }
        }
        done(later);
    }

    /// The debts if the match ends at `place`, and the debt if it goes on, where each is possible.
    fn settle_tail(&self, debt: &Tail, place: Place) -> (Option<Vec<Debt>>, Option<Tail>) {
        let (automata, rule) = (&self.loaded.automata, debt.rule);
        let Some(tail) = &self.tails[rule] else { return (None, None) };
        let run = self.advance(debt.run, place);
        // Only `.l` files have tails, and their verdicts hold no tests.
        let verdict = automata.ranking.verdicts[automata.minimal.labels[debt.run.state]];
        let mut paid = Vec::new();
        let can_end = verdict == Verdict::Accept(rule)
            && tail.labels[debt.state]
            && !debt.rivals.iter().any(|&rival| tail.labels[rival])
            && self.owe_no_match(run.state, &mut paid);

        let mut rivals: Vec<StateId> = debt.rivals.iter().map(|&r| step(tail, r, place)).collect();
        if self.heads.labels[run.heads].iter().any(|accept| accept.0 == rule) {
            rivals.push(tail.starts[0]);
        }
        rivals.retain(|rival| !rival.is_dead());
        rivals.sort_unstable();
        rivals.dedup();
        let state = step(tail, debt.state, place);
        let can_go_on = !run.state.is_dead() && !state.is_dead() && !rivals.contains(&state);
        (can_end.then_some(paid), can_go_on.then_some(Tail { rule, run, state, rivals }))
    }
}

fn step<L>(dfa: &Dfa<L>, state: StateId, place: Place) -> StateId {
    place.next.map_or(StateId::DEAD, |symbol| dfa.next(state, symbol))
}
