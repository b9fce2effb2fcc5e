//! Makes texts from a lexer's rules, for `lexgen sample`.
//!
//! `texts.rs` finds the texts that one rule wins, and `sequence.rs` strings them together.

mod characters;
mod closers;
mod graph;
mod lines;
mod sequence;
mod texts;
mod watch;

use fastrand::Rng;
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::{ModeChange, ModeId, RuleId};
use lexgen_core::driver::LoadedSpec;

use self::characters::{Characters, Text};
use self::closers::Closers;
use self::graph::{Goal, Graph};
pub use self::sequence::{LeftOut, Sequence, sequence};
use self::texts::Texts;
use self::watch::Watches;

/// The usual limit on the characters between an opener and its closer.
const LONGEST_BODY: u32 = 8;

/// Why a rule has no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It wins only before or after other text.
    NeedsContext,
    /// Other rules take all its texts, while every guard is true.
    NeverWins,
    /// No body was found that suits the conditions on its opener.
    NoBody,
    /// The search for its texts is too large.
    TooLarge,
}

/// The texts of one rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Samples {
    /// The mode in which the rule wins them.
    pub mode: ModeId,
    /// All different, and the shortest first.
    pub texts: Vec<Vec<u8>>,
}

/// Makes texts that a rule wins when they are the whole input.
pub struct Sampler<'a> {
    loaded: &'a LoadedSpec,
    characters: Characters<'a>,
    is_entered: IdVec<ModeId, bool>,
    rng: Rng,
}

impl<'a> Sampler<'a> {
    /// The same seed gives the same texts.
    pub fn new(loaded: &'a LoadedSpec, seed: u64) -> Self {
        let characters = Characters::new(&loaded.automata.alphabet);
        Self { loaded, characters, is_entered: entered_modes(loaded), rng: Rng::with_seed(seed) }
    }

    /// Whether a scanner gets to `mode` without a callback or an action.
    pub fn is_entered(&self, mode: ModeId) -> bool {
        self.is_entered[mode]
    }

    /// `count` texts, or all that there are. They are for one of the rule's modes.
    pub fn samples(&mut self, rule: RuleId, count: usize) -> Result<Samples, Obstacle> {
        let (loaded, mut obstacle) = (self.loaded, Obstacle::NeverWins);
        let mut modes = loaded.spec.with_heirs(&loaded.spec.rules[rule].modes);
        modes.sort_by_key(|&mode| !self.is_entered[mode]);
        for mode in modes {
            match self.texts(rule, mode, count) {
                Ok(texts) => {
                    let texts = texts.iter().map(|text| self.characters.encode(text)).collect();
                    return Ok(Samples { mode, texts });
                }
                Err(Obstacle::NeverWins) => {}
                Err(other) => obstacle = other,
            }
        }
        Err(obstacle)
    }

    fn texts(&mut self, rule: RuleId, mode: ModeId, count: usize) -> Result<Vec<Text>, Obstacle> {
        let Self { loaded, characters, rng, .. } = self;
        let graph = |goal| Graph::new(loaded, characters, rule, mode, goal);
        let Some(closers) = Closers::new(&loaded.spec, &loaded.spec.rules[rule]) else {
            let graph = graph(Goal::WinsAlone).or_else(|obstacle| match obstacle {
                Obstacle::NeverWins => graph(Goal::MayWin).and(Err(Obstacle::NeedsContext)),
                other => Err(other),
            })?;
            return Ok(Texts::new(graph).different(
                count,
                &mut |text, _| Some(text),
                characters,
                rng,
            ));
        };
        // The first body is as short as it can be.
        let (automata, mut longest) = (&loaded.automata, 0);
        let close = &mut |opener: Text, rng: &mut Rng| {
            let shortest = rng.u32(..=std::mem::replace(&mut longest, LONGEST_BODY));
            (shortest..shortest + LONGEST_BODY).find_map(|length| {
                let rest = closers.rest(&opener, length, characters, rng)?;
                let watches = Watches::START.after_match((rule, mode), &opener, automata, rng)?;
                let wins = watches.after(&rest, automata)?.allow_end(automata);
                wins.then(|| [&opener[..], &rest].concat())
            })
        };
        let texts = Texts::new(graph(Goal::MayWin)?).different(count, close, characters, rng);
        if texts.is_empty() { Err(Obstacle::NoBody) } else { Ok(texts) }
    }
}

/// For each mode, whether the rules' `push` and `switch` lead there from the first.
fn entered_modes(loaded: &LoadedSpec) -> IdVec<ModeId, bool> {
    let (spec, mut pending) = (&loaded.spec, vec![ModeId::FIRST]);
    let (rules, mut is_entered) = (spec.rules_by_mode(), IdVec::filled(false, spec.modes.len()));
    while let Some(mode) = pending.pop() {
        if !std::mem::replace(&mut is_entered[mode], true) {
            for &rule in &rules[mode] {
                if let Some(ModeChange::Push(to) | ModeChange::Switch(to)) =
                    spec.rules[rule].mode_change
                {
                    pending.push(to);
                }
            }
        }
    }
    is_entered
}
