//! What the text after a match must be, if the match is to stand.
//!
//! Text that is added can change earlier tokens: `a` and `b` make one name, a second `/` may end a
//! regex literal, and a look-ahead may fail. So each match leaves *watches*, which see every later
//! character until they are settled.

use fastrand::Rng;
use lexgen_automata::alphabet::Symbol;
use lexgen_automata::automata::Automata;
use lexgen_automata::dfa::StateId;
use lexgen_automata::pattern::{LookClass, LookClasses};
use lexgen_automata::rank::{Test, Verdict, VerdictId};
use lexgen_automata::spec::{ModeId, RuleId};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Watch {
    /// A search is in this state of the scanner's DFA, and must find no longer match.
    NoLonger(StateId),
    /// The next character, or the end, must be one of these.
    Next(LookClasses),
    /// A look-ahead is in this state of its DFA, and must match, or must not.
    Ahead(StateId, bool),
}

/// The watches that are not yet settled.
#[derive(Clone)]
pub(super) struct Watches {
    open: Vec<Watch>,
    /// The look class of the last character.
    last: LookClass,
}

impl Watches {
    /// At the start of the input.
    pub(super) const START: Self = Self { open: Vec::new(), last: LookClass::Edge };

    /// The watches after `text`. None if `text` would change an earlier match.
    pub(super) fn after(&self, text: &[u32], automata: &Automata) -> Option<Self> {
        let mut symbols = text.iter().map(|&unit| automata.alphabet.symbol_of(unit));
        symbols.try_fold(self.clone(), |watches, symbol| watches.step(symbol, automata))
    }

    /// Like [`Self::after`], and also None unless `rule` can win `text` in `mode`. It adds the
    /// watches for that.
    pub(super) fn after_match(
        &self,
        (rule, mode): (RuleId, ModeId),
        text: &[u32],
        automata: &Automata,
        rng: &mut Rng,
    ) -> Option<Self> {
        let Automata { minimal, alphabet, .. } = automata;
        let start = minimal.starts_of(mode)[self.last as usize];
        let state =
            text.iter().fold(start, |state, &unit| minimal.next(state, alphabet.symbol_of(unit)));
        let mut watches = self.after(text, automata)?;
        watches.require_win(rule, state, automata, rng)?;
        Some(watches)
    }

    fn step(&self, symbol: Symbol, automata: &Automata) -> Option<Self> {
        let class = automata.alphabet.look_classes[symbol];
        let mut left = Self { open: Vec::new(), last: class };
        for &watch in &self.open {
            match watch {
                Watch::NoLonger(state) => {
                    let state = automata.minimal.next(state, symbol);
                    (automata.minimal.labels[state] == VerdictId::REJECT).then_some(())?;
                    left.forbid_longer(state);
                }
                Watch::Next(allowed) => allowed.contains(class).then_some(())?,
                Watch::Ahead(state, wanted) => {
                    let dfa = &automata.contexts.dfa;
                    let (matches, next) =
                        (dfa.labels[state].contains(class), dfa.next(state, symbol));
                    if matches || next.is_dead() {
                        (matches == wanted).then_some(())?;
                    } else {
                        left.add(Watch::Ahead(next, wanted));
                    }
                }
            }
        }
        Some(left)
    }

    /// Whether the input may end here.
    pub(super) fn allow_end(&self, automata: &Automata) -> bool {
        self.open.iter().all(|&watch| match watch {
            Watch::NoLonger(_) => true,
            Watch::Next(allowed) => allowed.contains(LookClass::Edge),
            Watch::Ahead(state, wanted) => {
                automata.contexts.dfa.labels[state].contains(LookClass::Edge) == wanted
            }
        })
    }

    /// Adds what it takes for `rule` to win a text that leads to `state`. None if it cannot.
    fn require_win(
        &mut self,
        rule: RuleId,
        state: StateId,
        automata: &Automata,
        rng: &mut Rng,
    ) -> Option<()> {
        let (ranking, mut verdict) = (&automata.ranking, automata.minimal.labels[state]);
        while let Verdict::If { test, then, otherwise } = ranking.verdicts[verdict] {
            let holds = match [then, otherwise].map(|it| ranking.outcomes(it).contains(&Some(rule)))
            {
                [true, true] => rng.bool(),
                [holds, _] => holds,
            };
            self.add(match test {
                Test::Next(next) => {
                    Watch::Next(if holds { next } else { LookClasses::ALL.except(next) })
                }
                Test::Context(it) => {
                    Watch::Ahead(automata.contexts.dfa.starts_of(it)[self.last as usize], holds)
                }
            });
            verdict = if holds { then } else { otherwise };
        }
        self.forbid_longer(state);
        (ranking.verdicts[verdict] == Verdict::Accept(rule)).then_some(())
    }

    fn forbid_longer(&mut self, state: StateId) {
        if !state.is_dead() {
            self.add(Watch::NoLonger(state));
        }
    }

    fn add(&mut self, watch: Watch) {
        if !self.open.contains(&watch) {
            self.open.push(watch);
        }
    }
}

/// The rule that `verdict` picks at the end of the input, after a character of the class `last`.
pub(super) fn winner_at_end(
    automata: &Automata,
    mut verdict: VerdictId,
    last: LookClass,
) -> Option<RuleId> {
    let contexts = &automata.contexts.dfa;
    loop {
        let (test, then, otherwise) = match automata.ranking.verdicts[verdict] {
            Verdict::Reject => return None,
            Verdict::Accept(rule) => return Some(rule),
            Verdict::If { test, then, otherwise } => (test, then, otherwise),
        };
        let allowed = match test {
            Test::Next(next) => next,
            Test::Context(context) => contexts.labels[contexts.starts_of(context)[last as usize]],
        };
        verdict = if allowed.contains(LookClass::Edge) { then } else { otherwise };
    }
}
