//! The first mode's shortcut as an automaton over bytes that never stops.
//!
//! Where a token ends, a move notes its action and goes straight to the state after the first
//! character of the next. Whatever this cannot follow it notes as [`Action::GAP`], and starts anew.

use std::collections::HashMap;

use super::{Action, Column, Columns, Shortcut, Step};
use crate::dfa::StateId;
use crate::ids::Interner;
use crate::pattern::Neighbour;
use crate::spec::ModeId;

/// A state and an action take a byte each.
const MOST_STATES: usize = 256;

pub(crate) struct Lanes {
    /// By what comes before.
    pub(crate) starts: Vec<u8>,
    /// By byte, its place in `moves`.
    pub(crate) classes: Vec<u8>,
    /// For each class of bytes and each state, the action and the target.
    pub(crate) moves: Vec<Vec<[u8; 2]>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    /// Dead while the lane is lost.
    state: StateId,
    /// Where a token would start after the last character. Dead if that is not known.
    restart: StateId,
}

/// What one byte says about the character it is in.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Byte {
    /// The character is in one of these.
    First(Vec<Column>),
    Continuation,
}

impl Lanes {
    pub(super) fn new(shortcut: &Shortcut, columns: &Columns) -> Self {
        let starts = shortcut.dfa.starts_of(ModeId::FIRST);
        let restart =
            if starts.iter().all(|&start| start == starts[0]) { starts[0] } else { StateId::DEAD };
        let lost = Place { state: StateId::DEAD, restart };
        let mut builder = Builder {
            shortcut,
            columns,
            starts,
            lost,
            places: Vec::new(),
            numbers: HashMap::new(),
        };
        builder.number(lost);
        let starts = Neighbour::ALL.map(|before| starts[before as usize]);
        let starts = starts.map(|state| builder.number(Place { state, restart: state })).to_vec();

        let mut kinds = Interner::<usize, Byte>::default();
        let kind_of: Vec<usize> =
            (0..=u8::MAX).map(|byte| kinds.intern(&Byte::of(byte, columns))).collect();
        let mut by_kind = vec![Vec::new(); kinds.len()];
        // Breadth first, so that the states past the limit are the deepest.
        let mut done = 0;
        while let Some(&place) = builder.places.get(done) {
            for (kind, moves) in kinds.iter().zip(&mut by_kind) {
                moves.push(match kind {
                    Byte::First(columns) => builder.on_first_byte(place, columns),
                    Byte::Continuation => [Action::NONE.0 as u8, done as u8],
                });
            }
            done += 1;
        }
        let mut distinct = Interner::<usize, Vec<[u8; 2]>>::default();
        let class_of: Vec<usize> = by_kind.iter().map(|moves| distinct.intern(moves)).collect();
        let classes = kind_of.iter().map(|&kind| class_of[kind] as u8).collect();
        Self { starts, classes, moves: distinct.to_vec() }
    }
}

struct Builder<'a> {
    shortcut: &'a Shortcut,
    columns: &'a Columns,
    starts: &'a [StateId],
    lost: Place,
    places: Vec<Place>,
    numbers: HashMap<Place, u8>,
}

impl Builder<'_> {
    fn number(&mut self, place: Place) -> u8 {
        if self.places.len() == MOST_STATES {
            return self.numbers.get(&place).copied().unwrap_or(0);
        }
        *self.numbers.entry(place).or_insert_with(|| {
            self.places.push(place);
            (self.places.len() - 1) as u8
        })
    }

    fn on_first_byte(&mut self, place: Place, columns: &[Column]) -> [u8; 2] {
        let (mut action, mut target) = self.on_character(place, columns[0]);
        for &column in &columns[1..] {
            let other = self.on_character(place, column);
            if other != (action, target) {
                target = self.lost;
            }
            if other.0 != action {
                action = Action::BAIL;
            }
        }
        let note = u8::try_from(action.0).ok().filter(|_| action != Action::BAIL);
        [note.unwrap_or(Action::GAP.0 as u8), self.number(target)]
    }

    fn on_character(&self, place: Place, column: Column) -> (Action, Place) {
        let steps = &self.shortcut.steps;
        let (action, state) = match (steps[place.state][column], steps[place.restart][column]) {
            (Step::Go(state), _) => (Action::NONE, state),
            (Step::Stop(action), Step::Go(state)) => (action, state),
            (Step::Stop(action), Step::Stop(_)) => (action, StateId::DEAD),
        };
        (action, Place { state, restart: self.starts[self.columns.neighbours[column] as usize] })
    }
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
