//! Packs a lanes' automaton: each state as an earlier one, with a few exceptions.

use lexgen_tables::{LaneRow, LaneTable, Move};

use super::Bytes;
use crate::plan::LaneAutomaton;

/// A state with more exceptions than this is unlike the others, and may serve as a model itself.
const FEW_EXCEPTIONS: usize = 4;

pub(super) fn pack(lanes: &LaneAutomaton) -> LaneTable<Bytes> {
    let mut entries = Vec::new();
    for entry in &lanes.entries {
        entries.extend_from_slice(&entry.encode());
    }
    LaneTable {
        serves: Bytes(lanes.serves.clone()),
        entries: Bytes(entries),
        modes: Bytes(lanes.modes.clone()),
        columns: Bytes(lanes.columns.clone()),
        rows: Bytes(rows(lanes)),
        has_modes: lanes.modes.iter().any(|&mode| mode != lanes.modes[0]),
        looks_up: lanes.looks_up,
    }
}

fn rows(lanes: &LaneAutomaton) -> Vec<u8> {
    let (mut models, mut packed) = (Vec::<(u8, u8, Vec<Move>)>::new(), Vec::new());
    for state in 0..lanes.modes.len() {
        // A state's moves note one action, if any, or else a gap, which has a lower number.
        let (mut own, mut exceptions, mut note) = (Vec::new(), Vec::new(), 0);
        for (column, moves) in lanes.moves.iter().enumerate() {
            own.push(moves[state]);
            exceptions.push([column as u8, moves[state].note().0 as u8, moves[state].target()]);
            note = note.max(moves[state].note().0 as u8);
        }
        let (mut model, mut old_note) = (0, note);
        for (other, other_note, theirs) in &models {
            if let Some(fewer) = differences(&own, theirs, [*other_note, note], exceptions.len()) {
                (model, old_note, exceptions) = (*other, *other_note, fewer);
            }
        }
        LaneRow { model, old_note, new_note: note, exceptions: &exceptions }
            .pack(&mut |bytes| packed.extend_from_slice(bytes));
        if exceptions.len() > FEW_EXCEPTIONS {
            models.push((state as u8, note, own));
        }
    }
    packed
}

/// The exceptions that turn `model`, with one note replaced, into `own`, if there are fewer than `limit`.
fn differences(
    own: &[Move],
    model: &[Move],
    [old_note, new_note]: [u8; 2],
    limit: usize,
) -> Option<Vec<[u8; 3]>> {
    let (mut differing, mut column) = (Vec::new(), 0);
    while column < own.len() && differing.len() < limit {
        let mut copy = model[column];
        if copy.note().0 == old_note as u32 {
            copy = Move::new(new_note, copy.target());
        }
        if own[column].0 != copy.0 {
            differing.push([column as u8, own[column].note().0 as u8, own[column].target()]);
        }
        column += 1;
    }
    (differing.len() < limit).then_some(differing)
}
