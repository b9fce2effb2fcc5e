//! Packs a DFA as shared rows, and a few exceptions for each state.

use lexgen_tables::{Numbers, PackedDfa};

use super::{Bytes, numbers};
use crate::dfa::{Dfa, StateId};
use crate::ids::{Id, IdVec, Interner};
use crate::plan::Columns;

/// The scanner goes through a state's exceptions one by one.
const MOST_EXCEPTIONS: usize = 4;
/// Up to this many cells, every state keeps a row of its own, which is quickest.
const SMALL: usize = 8192;
/// Past this many, a second load for each move is worth a smaller table.
const LARGE: usize = 1 << 17;

pub(super) fn by_columns<L>(
    dfa: &Dfa<L>,
    columns: &Columns,
    label: &dyn Fn(&L) -> usize,
) -> PackedDfa<Bytes> {
    let (mut rows, mut labels) = (IdVec::default(), Vec::new());
    for state in dfa.states() {
        let mut row = dfa.row(state).to_vec();
        for &symbol in &(*columns.symbols)[row.len()..] {
            row.push(dfa.next(state, symbol));
        }
        rows.push(row);
        labels.push(label(&dfa.labels[state]));
    }
    pack(&dfa.starts, &labels, &rows)
}

/// `rows` has each state's targets by column.
pub(super) fn pack(
    starts: &[StateId],
    labels: &[usize],
    rows: &IdVec<StateId, Vec<StateId>>,
) -> PackedDfa<Bytes> {
    let width = rows[StateId::DEAD].len();
    let mut shared = Interner::<usize, &[StateId]>::default();
    let mut places = IdVec::<StateId, Option<usize>>::filled(None, rows.len());
    let (mut offsets, mut bounds, mut exceptions) = (Vec::new(), vec![0], Vec::new());
    for (state, row) in rows.entries() {
        let mut model = state;
        if rows.len() * width > SMALL {
            // A state on the way to a keyword moves as the identifier's state does, but for a letter.
            let like = |other: StateId| Some((other, differences(row, &rows[other])?));
            if let Some((other, differing)) =
                like(StateId::DEAD).or_else(|| like(usual_target(row)))
            {
                model = other;
                exceptions.extend(differing);
            }
        }
        offsets.push(
            width * *places[model].get_or_insert_with(|| shared.intern(&rows[model].as_slice())),
        );
        bounds.push(exceptions.len() / 2);
    }
    if shared.len() * width > LARGE
        && let Some(packed) = by_shapes(starts, labels, rows, shared.len() * width / 4)
    {
        return packed;
    }
    if exceptions.is_empty() {
        bounds.clear();
    }
    PackedDfa {
        starts: indices(starts),
        labels: numbers(labels),
        rows: numbers(&offsets),
        cells: indices(&shared.concat()),
        bounds: numbers(&bounds),
        exceptions: numbers(&exceptions),
        targets: numbers(&[]),
        target_starts: numbers(&[]),
    }
}

/// Each state as a list of its targets and a row of indices into that, if it all takes fewer numbers
/// than `most`.
fn by_shapes(
    starts: &[StateId],
    labels: &[usize],
    rows: &IdVec<StateId, Vec<StateId>>,
    most: usize,
) -> Option<PackedDfa<Bytes>> {
    let mut shapes = Interner::<usize, Vec<usize>>::default();
    let (mut offsets, mut targets, mut target_starts) = (Vec::new(), Vec::new(), Vec::new());
    // For each state, its last place in `targets`.
    let mut places = vec![usize::MAX; rows.len()];
    let places = places.as_mut_slice();
    for row in rows.iter() {
        let (row, first, mut column) = (row.as_slice(), targets.len(), 0);
        let mut shape = vec![0; row.len()];
        let cells = shape.as_mut_slice();
        while column < row.len() {
            let target = row[column].index();
            if places[target] == usize::MAX || places[target] < first {
                places[target] = targets.len();
                targets.push(target);
            }
            cells[column] = places[target] - first;
            column += 1;
        }
        offsets.push(row.len() * shapes.intern(&shape));
        target_starts.push(first);
        if shapes.len() * row.len() + targets.len() >= most {
            return None;
        }
    }
    Some(PackedDfa {
        starts: indices(starts),
        labels: numbers(labels),
        rows: numbers(&offsets),
        cells: numbers(&shapes.concat()),
        bounds: numbers(&[]),
        exceptions: numbers(&[]),
        targets: numbers(&targets),
        target_starts: numbers(&target_starts),
    })
}

fn indices(states: &[StateId]) -> Numbers<Bytes> {
    let mut indices = Vec::with_capacity(states.len());
    for state in states {
        indices.push(state.index());
    }
    numbers(&indices)
}

/// The columns and targets in which `row` differs from `model`, if they are few.
fn differences(row: &[StateId], model: &[StateId]) -> Option<Vec<usize>> {
    let mut differing = Vec::new();
    let mut column = 0;
    while column < row.len() {
        if row[column].index() != model[column].index() {
            if differing.len() == 2 * MOST_EXCEPTIONS {
                return None;
            }
            differing.extend([column, row[column].index()]);
        }
        column += 1;
    }
    Some(differing)
}

/// The live target that most columns have, if any has a majority, by Boyer and Moore's vote.
fn usual_target(row: &[StateId]) -> StateId {
    let (mut leader, mut lead) = (StateId::DEAD, 0);
    for &target in row {
        if target.is_dead() {
            continue;
        }
        if lead == 0 {
            leader = target;
        }
        lead += if target.index() == leader.index() { 1 } else { -1 };
    }
    leader
}
