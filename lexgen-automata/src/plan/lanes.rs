//! The first mode's shortcut as an automaton over bytes that never stops.
//!
//! Where a token ends, a move notes its action and goes straight to the state after the first
//! character of the next. Whatever this cannot follow it notes as [`Action::GAP`], and starts anew.

use std::collections::HashMap;

use super::spelling::{Spelling, Spelt};
use super::{Action, Column, Columns, Shortcut, Step};
use crate::dfa::StateId;
use crate::ids::Interner;
use crate::pattern::LookClass;
use crate::spec::ModeId;

/// A state and an action take a byte each.
const MOST_STATES: usize = 256;
/// Kept from keywords, for being lost and for being unsure.
const SPARED: usize = 8;

pub struct Lanes {
    /// By what comes before.
    pub starts: Vec<u8>,
    /// By byte, its place in `moves`.
    pub classes: Vec<u8>,
    /// For each class of bytes and each state, the action and the target.
    pub moves: Vec<Vec<[u8; 2]>>,
    /// Whether some move asks for a keyword lookup.
    pub looks_up: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    /// Dead while the lane is lost.
    state: StateId,
    spelt: Spelt,
    /// Whether `state` is only a guess, so that the end of its token is a gap.
    guessed: bool,
    /// What stands for the last character to a token that starts after it, if that is known.
    before: Option<LookClass>,
}

/// What one byte says about the character it is in.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Byte {
    /// The character is in one of these.
    First(Vec<Column>),
    Continuation,
}

impl Lanes {
    pub(super) fn new(shortcut: &Shortcut, columns: &Columns, spelling: &Spelling) -> Self {
        let mut kinds = Interner::<usize, Byte>::default();
        let kind_of: Vec<usize> =
            (0..=u8::MAX).map(|byte| kinds.intern(&Byte::of(byte, columns))).collect();

        let start = |before: LookClass| {
            let state = shortcut.dfa.starts_of(ModeId::FIRST)[before as usize];
            (state, spelling.start(before, state))
        };
        let starts = LookClass::ALL.map(start);
        let alike = LookClass::ALL
            .map(|before| LookClass::ALL.into_iter().find(|&other| start(other) == start(before)));
        let before = alike[0].filter(|_| alike == [alike[0]; 6]);
        let lost = Place { state: StateId::DEAD, spelt: Spelt::NoKeyword, guessed: false, before };
        // Keywords get what the shortcut's own states leave.
        let reached = shortcut.dfa.reach(shortcut.dfa.starts_of(ModeId::FIRST)).states.len();
        let spare = MOST_STATES.saturating_sub(reached + SPARED);
        let (places, numbers) = (Vec::new(), HashMap::new());
        let mut builder = Builder {
            shortcut,
            columns,
            spelling,
            starts,
            lost,
            refuge: refuge(shortcut, columns),
            alike,
            spare,
            places,
            numbers,
        };
        builder.number(lost);
        let starts = alike
            .iter()
            .zip(starts)
            .map(|(&before, (state, spelt))| {
                builder.number(Place { state, spelt, guessed: false, before })
            })
            .collect();

        let mut by_kind = vec![Vec::new(); kinds.len()];
        // Breadth first, so that the states past a limit are the deepest.
        let mut done = 0;
        while let Some(&place) = builder.places.get(done) {
            let mut last = None;
            for (kind, moves) in kinds.iter().zip(&mut by_kind) {
                let Byte::First(columns) = kind else {
                    moves.push([Action::NONE.0 as u8, done as u8]);
                    continue;
                };
                let (note, target) = builder.on_first_byte(place, columns);
                let number = match last {
                    Some((same, number)) if same == target => number,
                    _ => builder.number(target),
                };
                last = Some((target, number));
                moves.push([note, number]);
            }
            done += 1;
        }
        let looks_up = by_kind
            .iter()
            .flatten()
            .any(|&[note, _]| spelling.actions.is_lookup(Action(note.into())));
        let mut distinct = Interner::<usize, Vec<u8>>::default();
        let class_of: Vec<usize> =
            by_kind.iter().map(|moves| distinct.intern(&moves.as_flattened().to_vec())).collect();
        let classes = kind_of.iter().map(|&kind| class_of[kind] as u8).collect();
        Self {
            looks_up,
            starts,
            classes,
            moves: distinct.iter().map(|moves| moves.as_chunks().0.to_vec()).collect(),
        }
    }
}

struct Builder<'a> {
    shortcut: &'a Shortcut,
    columns: &'a Columns,
    spelling: &'a Spelling<'a>,
    /// Both by [`LookClass`]: where a token starts, and the first neighbour with the same start.
    starts: [(StateId, Spelt); 6],
    alike: [Option<LookClass>; 6],
    lost: Place,
    refuge: Option<StateId>,
    /// How many more states may follow a keyword.
    spare: usize,
    places: Vec<Place>,
    numbers: HashMap<Place, u8>,
}

impl Builder<'_> {
    fn number(&mut self, place: Place) -> u8 {
        if let Some(&number) = self.numbers.get(&place) {
            return number;
        }
        if let Spelt::Prefix(_) = place.spelt {
            let Some(spare) = self.spare.checked_sub(1) else {
                return self.number(Place { spelt: Spelt::Unsure, ..place });
            };
            self.spare = spare;
        }
        let Ok(number) = u8::try_from(self.places.len()) else { return self.number(self.lost) };
        self.places.push(place);
        self.numbers.insert(place, number);
        number
    }

    fn on_first_byte(&self, place: Place, columns: &[Column]) -> (u8, Place) {
        let (mut action, mut target) = self.on_character(place, columns[0]);
        for &column in &columns[1..] {
            let other = self.on_character(place, column);
            if other.0 != action {
                (action, target) = (Action::BAIL, self.lost);
                break;
            }
            if other.1 != target {
                target = self.lost;
            }
        }
        let note = u8::try_from(action.0).ok().filter(|_| action != Action::BAIL);
        (note.unwrap_or(Action::GAP.0 as u8), target)
    }

    fn on_character(&self, place: Place, column: Column) -> (Action, Place) {
        let before = self.alike[self.columns.neighbours[column] as usize];
        let symbol = self.columns.symbols[column];
        let go = |spelt, state, guessed| Place {
            state,
            spelt: self.spelling.next(spelt, symbol, state),
            guessed,
            before,
        };
        let action = match self.shortcut.steps[place.state][column] {
            Step::Go(state) => return (Action::NONE, go(place.spelt, state, place.guessed)),
            Step::Stop(action) if place.guessed || action == Action::UNMATCHED => Action::BAIL,
            Step::Stop(action) => self.spelling.note(place.spelt, action),
        };
        let start = place.before.map(|before| self.starts[before as usize]);
        match (start.map(|(state, spelt)| (self.shortcut.steps[state][column], spelt)), self.refuge)
        {
            (Some((Step::Go(state), spelt)), _) => (action, go(spelt, state, false)),
            (_, Some(refuge)) => (action, go(Spelt::NoKeyword, refuge, true)),
            _ => (action, Place { before, ..self.lost }),
        }
    }
}

/// The state in which a lane most likely is if it meets a character that starts no token.
///
/// Where most characters start none, as in JSON, that says that the lane began inside a string.
/// Without a guess it would take every later string for a gap between two.
fn refuge(shortcut: &Shortcut, columns: &Columns) -> Option<StateId> {
    let printable = &columns.narrow[usize::from(b' ')..0x7F];
    let most = |state: StateId, wanted: &dyn Fn(Step) -> bool| {
        2 * printable.iter().filter(|&&column| wanted(shortcut.steps[state][column])).count()
            > printable.len()
    };
    let starts = shortcut.dfa.starts_of(ModeId::FIRST);
    if !most(starts[0], &|step| step == Step::Stop(Action::UNMATCHED)) {
        return None;
    }
    shortcut
        .dfa
        .reach(starts)
        .states
        .into_iter()
        .find(|&state| most(state, &|step| step == Step::Go(state)))
}

impl Byte {
    fn of(byte: u8, columns: &Columns) -> Self {
        if let Some(&column) = columns.narrow.get(usize::from(byte)) {
            return Self::First(vec![column]);
        }
        let (bits, shift, least) = match byte {
            0xC2..=0xDF => (byte & 0x1F, 6, 0x80),
            0xE0..=0xEF => (byte & 0x0F, 12, 0x800),
            0xF0..=0xF4 => (byte & 0x07, 18, 0x1_0000),
            _ => return Self::Continuation,
        };
        let first = u32::from(bits) << shift;
        Self::First(columns.within(first.max(least), first + (1 << shift) - 1))
    }
}
