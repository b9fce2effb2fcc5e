//! Two guessing scanners side by side, searched breadth first.

use std::collections::BTreeSet;

use super::guess::{Activity, Boundary, Constraint, Ending, Guess, Guesser, Yield};
use super::wide_errors::Leads;
use lexgen_automata::alphabet::{Alphabet, Symbol};
use lexgen_automata::ids::{Interner, define_id};
use lexgen_automata::limits::MODE_STACK;
use lexgen_automata::pattern::LookClass;
use lexgen_automata::spec::{ModeChange, ModeId};

/// What a search may take beyond a few passes over both automata.
const SPARE_STEPS: usize = 4_000_000;
const PASSES: usize = 8;
/// A situation takes memory as well as time.
const STEPS_PER_SITUATION: usize = 16;

define_id!(StackId);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Precision {
    /// Follows the scanners exactly. It may never end, as stacks grow and constraints pile up.
    Exact,
    /// Forgets constraints wherever both scanners end a match, and lets a `pop` return to any
    /// modes that both pushed together. That allows all that can happen and more, so finding
    /// nothing is a proof for stacks of any depth, but an input that it finds may be false.
    Loose,
}

#[derive(PartialEq, Eq)]
pub(super) enum Found {
    Nothing,
    /// Its characters or bytes.
    Input(Vec<u32>),
    /// The search stopped among the inputs of this length.
    Limit {
        length: usize,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Modes {
    current: ModeId,
    outer: Option<StackId>,
}

impl Modes {
    fn only(current: ModeId) -> Self {
        Self { current, outer: None }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    activity: Activity,
    modes: Modes,
    before: LookClass,
    constraints: Vec<Constraint>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Agreement {
    /// All is alike so far, and the next tokens would start at the same place.
    InStep,
    /// All is alike so far, but one side has skipped text that the other still holds.
    OutOfStep,
    /// If the guesses hold, the two differ.
    Broken,
}

/// The states of both scanners after the same input: a node of the search.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    sides: [Side; 2],
    agreement: Agreement,
    /// Whether the two matches began at different places. It is tracked only if there are closers.
    began_apart: bool,
}

/// What the guesses at one boundary come to: each side's ending, if any, and its modes after that.
type Effect<'a> = [(Option<Ending<'a>>, Modes); 2];

pub(super) struct Search<'a> {
    guessers: &'a [Guesser<'a>; 2],
    /// A character for each class that either side tells apart, and its symbol on each side.
    letters: Vec<(u32, [Symbol; 2])>,
    precision: Precision,
    has_closers: bool,
    /// The mode stacks met so far, as linked lists, each with its depth.
    stacks: Interner<StackId, (Modes, usize)>,
    /// In a loose search, the pairs of modes to which a `pop` on both sides may return.
    pushed_together: BTreeSet<[ModeId; 2]>,
    steps: usize,
    pub(super) limit: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        guessers: &'a [Guesser<'a>; 2],
        alphabet: &Alphabet,
        precision: Precision,
    ) -> Self {
        let automata = guessers.each_ref().map(|guesser| &guesser.loaded.automata);
        let mut letters: Vec<_> = alphabet
            .symbols()
            .map(|symbol| alphabet.example(symbol))
            .map(|unit| (unit, automata.map(|automata| automata.alphabet.symbol_of(unit))))
            .collect();
        // Among inputs of one length, the first found is then the easiest to read.
        letters.sort_by_key(|&(unit, _)| {
            let c = char::from_u32(unit).unwrap_or_default();
            (
                !c.is_ascii_lowercase(),
                !c.is_ascii_alphanumeric(),
                !c.is_ascii_graphic(),
                c != ' ',
                c,
            )
        });
        let states: usize = automata.iter().map(|automata| automata.minimal.len()).sum();
        let limit = SPARE_STEPS + PASSES * states * (letters.len() + STEPS_PER_SITUATION);
        let (stacks, pushed_together) = Default::default();
        let has_closers = guessers.iter().any(|guesser| guesser.loaded.spec.has_closers());
        Self { guessers, letters, precision, has_closers, stacks, pushed_together, steps: 0, limit }
    }

    /// Searches from each of `entries`. All calls share the one limit.
    pub(super) fn run(&mut self, entries: &[[ModeId; 2]]) -> Found {
        self.pushed_together.clear();
        loop {
            let known = self.pushed_together.len();
            let found = self.breadth_first(entries);
            if found != Found::Nothing || self.pushed_together.len() == known {
                return found;
            }
        }
    }

    fn breadth_first(&mut self, entries: &[[ModeId; 2]]) -> Found {
        let mut situations = Interner::<usize, Situation>::default();
        for modes in entries {
            let sides = modes.map(|mode| Side {
                activity: Activity::Starting,
                modes: Modes::only(mode),
                before: LookClass::Edge,
                constraints: Vec::new(),
            });
            situations.intern(&Situation {
                sides,
                agreement: Agreement::InStep,
                began_apart: false,
            });
        }
        let mut came_from: Vec<Option<(usize, u32)>> = vec![None; situations.len()];
        let input_to = |came_from: &[Option<(usize, u32)>], index: usize| {
            let steps = std::iter::successors(came_from[index], |step| came_from[step.0]);
            let mut units: Vec<u32> = steps.map(|step| step.1).collect();
            units.reverse();
            units
        };

        let mut done = 0;
        while let Some(situation) = situations.get(done).cloned() {
            if self.follow(&situation, None).iter().any(|end| end.agreement == Agreement::Broken) {
                return Found::Input(input_to(&came_from, done));
            }
            for index in 0..self.letters.len() {
                if self.steps > self.limit {
                    return Found::Limit { length: input_to(&came_from, done).len() };
                }
                let (unit, symbols) = self.letters[index];
                for next in self.follow(&situation, Some((unit, symbols))) {
                    if situations.intern(&next) == came_from.len() {
                        came_from.push(Some((done, unit)));
                        self.steps += STEPS_PER_SITUATION;
                    }
                }
            }
            done += 1;
        }
        Found::Nothing
    }

    /// The situations after the next symbol, or after the end of the input.
    fn follow(&mut self, from: &Situation, next: Option<(u32, [Symbol; 2])>) -> Vec<Situation> {
        let boundaries = [0, 1].map(|side| Boundary {
            before: from.sides[side].before,
            next: next.map(|(_, symbols)| symbols[side]),
            lead: next.map(|(unit, _)| Leads::of(unit)).unwrap_or_default(),
        });
        let [old, new] = [0, 1].map(|side| {
            let Side { activity, constraints, .. } = &from.sides[side];
            self.guessers[side].guesses(*activity, constraints, boundaries[side])
        });
        let constraints: usize = from.sides.iter().map(|side| side.constraints.len()).sum();
        self.steps += (old.len() * new.len()).max(1) * (1 + constraints / 2);

        let mut situations = Vec::new();
        for guesses in old.iter().flat_map(|old| new.iter().map(move |new| [old, new])) {
            // Both sides look for the same closer, and so find it at the same place.
            if from.sides.iter().all(|side| matches!(side.activity, Activity::Body(_)))
                && stays_in_body(&guesses[0].0) != stays_in_body(&guesses[1].0)
            {
                continue;
            }
            let endings = guesses.map(|(guess, _)| match guess {
                Guess::End(ending) => Some(*ending),
                Guess::GoOn(_) => None,
            });
            let began_apart = match endings {
                [None, None] => from.began_apart,
                [old, new] => self.has_closers && old.is_some() != new.is_some(),
            };
            let effects = match self.have_one_closer(from, guesses.map(|guess| &guess.0)) {
                true => self.effects(from, endings),
                false => vec![None],
            };
            for effect in effects {
                let agreement =
                    effect.map_or(Agreement::Broken, |e| agree(from.agreement, &e, next.is_none()));
                let keeps = self.constraints_to_keep(effect, agreement);
                let [old, new] = [0, 1].map(|side| {
                    let modes =
                        effect.filter(|_| agreement != Agreement::Broken).map(|e| e[side].1);
                    read_on(&self.guessers[side], guesses[side], modes, boundaries[side], keeps)
                });
                for (old, new) in old.iter().flat_map(|old| new.iter().map(move |new| (old, new))) {
                    situations.push(Situation {
                        sides: [old.clone(), new.clone()],
                        agreement,
                        began_apart,
                    });
                }
            }
        }
        situations
    }

    /// Whether both sides go on to look for the same closer, or neither looks for one.
    fn have_one_closer(&self, from: &Situation, guesses: [&Guess; 2]) -> bool {
        let closers = [0, 1].map(|side| match *guesses[side] {
            Guess::GoOn(Activity::Body(rule)) => {
                self.guessers[side].loaded.spec.rules[rule].closer.as_ref()
            }
            _ => None,
        });
        match closers {
            [Some(old), Some(new)] if old.groups.is_empty() && new.groups.is_empty() => {
                old.text == new.text
            }
            [Some(old), Some(new)] => old == new && !from.began_apart,
            [old, new] => old.is_none() && new.is_none(),
        }
    }

    /// To forget a constraint is always sound in a loose search. It only risks a false difference.
    fn constraints_to_keep(
        &self,
        effect: Option<Effect>,
        agreement: Agreement,
    ) -> fn(&Constraint) -> bool {
        let Some([(Some(_), old), (Some(_), new)]) = effect else { return |_| true };
        let name =
            |side: usize, modes: Modes| &self.guessers[side].loaded.spec.modes[modes.current];
        match (self.precision, agreement) {
            (Precision::Exact, _) | (_, Agreement::Broken) => |_| true,
            (_, Agreement::InStep) if name(0, old) == name(1, new) => |_| false,
            // The two may have parted only by guessing one look-ahead differently.
            _ => |constraint| matches!(constraint, Constraint::Context(..)),
        }
    }

    /// Each way in which the changes of mode can turn out. `None` counts as a difference.
    fn effects(
        &mut self,
        from: &Situation,
        endings: [Option<Ending<'a>>; 2],
    ) -> Vec<Option<Effect<'a>>> {
        let modes = [from.sides[0].modes, from.sides[1].modes];
        let changes = endings.map(|ending| ending?.change);
        let uses_stack = |change| matches!(change, Some(ModeChange::Push(_) | ModeChange::Pop));
        if from.agreement == Agreement::Broken {
            return vec![None];
        }
        if self.precision == Precision::Exact || !changes.into_iter().any(uses_stack) {
            return vec![Some([0, 1].map(|side| self.apply(endings[side], modes[side])))];
        }
        let targets = match changes {
            [Some(ModeChange::Push(old)), Some(ModeChange::Push(new))] => {
                self.pushed_together.insert(modes.map(|modes| modes.current));
                vec![[old, new]]
            }
            [Some(ModeChange::Pop), Some(ModeChange::Pop)] => {
                self.pushed_together.iter().copied().collect()
            }
            _ => return vec![None],
        };
        self.steps += targets.len();
        // The two stacks are equally deep, so both refuse or neither does.
        let allowed = |to: [ModeId; 2]| [0, 1].map(|side| (endings[side], Modes::only(to[side])));
        targets.into_iter().map(allowed).chain([modes.map(refused)]).map(Some).collect()
    }

    fn apply(&mut self, ending: Option<Ending<'a>>, modes: Modes) -> (Option<Ending<'a>>, Modes) {
        let outer = modes.outer.map(|outer| self.stacks[outer]);
        let depth = outer.map_or(1, |outer| outer.1 + 1);
        match (ending.and_then(|ending| ending.change), outer) {
            (None, _) => (ending, modes),
            (Some(ModeChange::Switch(current)), _) => (ending, Modes { current, ..modes }),
            (Some(ModeChange::Pop), Some((outer, _))) => (ending, outer),
            (Some(ModeChange::Push(current)), _) if depth < MODE_STACK => {
                (ending, Modes { current, outer: Some(self.stacks.intern(&(modes, depth))) })
            }
            _ => {
                let yields = Some(Yield::Refused { overflow: depth == MODE_STACK });
                (Some(Ending { yields, ..Ending::default() }), modes)
            }
        }
    }
}

/// Whether the closer is yet to come, or never comes.
fn stays_in_body(guess: &Guess) -> bool {
    matches!(guess, Guess::GoOn(_) | Guess::End(Ending { yields: Some(Yield::Unfinished), .. }))
}

fn refused<'a>(modes: Modes) -> (Option<Ending<'a>>, Modes) {
    (Some(Ending { yields: Some(Yield::Refused { overflow: true }), ..Ending::default() }), modes)
}

fn agree(so_far: Agreement, effect: &Effect, at_end: bool) -> Agreement {
    // What each side yields, if its text ends here.
    let [old, new] = effect.map(|(ending, _)| match ending? {
        Ending { keeps_text: true, .. } => at_end.then_some(Some(Yield::Unfinished)),
        Ending { yields, .. } => Some(yields),
    });
    let is_visible = old.flatten().is_some() || new.flatten().is_some();
    match (old, new) {
        _ if is_visible && (old != new || so_far != Agreement::InStep) => Agreement::Broken,
        (Some(_), Some(_)) => Agreement::InStep,
        (None, None) => so_far,
        _ => Agreement::OutOfStep,
    }
}

/// One side after the next symbol. Without `modes` the two differ, and no new match need start.
fn read_on(
    guesser: &Guesser,
    (guess, constraints): &(Guess, Vec<Constraint>),
    modes: Option<Modes>,
    boundary: Boundary,
    keeps: fn(&Constraint) -> bool,
) -> Vec<Side> {
    let side = |(activity, mut pending): (Activity, Vec<Constraint>)| {
        pending.extend(constraints.iter().filter(|constraint| keeps(constraint)).cloned());
        pending.sort_unstable();
        pending.dedup();
        let modes = modes.unwrap_or(Modes::only(ModeId::FIRST));
        Side { activity, modes, before: guesser.look_class(boundary.next), constraints: pending }
    };
    match (guess, modes) {
        (Guess::GoOn(activity), _) => vec![side((*activity, Vec::new()))],
        (Guess::End(_), None) => vec![side((Activity::Done, Vec::new()))],
        (Guess::End(_), Some(modes)) => {
            guesser.begin(modes.current, boundary).into_iter().map(side).collect()
        }
    }
}
