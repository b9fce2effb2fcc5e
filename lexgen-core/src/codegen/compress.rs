//! Packs tables as shared rows, and a few exceptions for each state.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::numbers;
use lexgen_automata::dfa::StateId;
use lexgen_automata::ids::{Id, IdVec, Interner};
use lexgen_automata::plan::Lanes;

/// The scanner goes through a state's exceptions one by one.
const MOST_EXCEPTIONS: usize = 4;
/// Up to this many cells, every state keeps a row of its own, which is quickest.
const SMALL: usize = 8192;

/// The runtime's `Machine`. `rows` has each state's targets by column.
pub(super) fn machine(
    starts: &[StateId],
    labels: &[usize],
    rows: &IdVec<StateId, Vec<StateId>>,
) -> TokenStream {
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
    if exceptions.is_empty() {
        bounds.clear();
    }
    let indices =
        |states: &[StateId]| numbers(&states.iter().map(|state| state.index()).collect::<Vec<_>>());
    let (starts, cells) = (indices(starts), indices(&shared.concat()));
    let [labels, rows, bounds, exceptions] = [labels, &offsets, &bounds, &exceptions].map(numbers);
    quote! {
        __rt::Machine { starts: #starts, labels: #labels, rows: #rows, cells: #cells, bounds: #bounds, exceptions: #exceptions }
    }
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

/// The lanes' moves as the runtime's `LaneCache` unpacks them.
pub(super) fn lane_rows(lanes: &Lanes) -> Vec<u8> {
    let moves = lanes.moves.as_slice();
    // A state's moves note one action, if any, or else a gap, which has a lower number.
    let own_note = |state: usize| moves.iter().map(|moves| moves[state][0]).max().unwrap_or(0);
    let mut models: Vec<(usize, u8)> = Vec::new();
    let mut packed = Vec::new();
    for state in 0..moves[0].len() {
        let note = own_note(state);
        let mut best = ((0, note), (0..moves.len()).collect::<Vec<_>>());
        for &(model, model_note) in &models {
            let mut differing = Vec::new();
            let mut class = 0;
            while class < moves.len() && differing.len() < best.1.len() {
                let (own, theirs) = (moves[class][state], moves[class][model]);
                if own[1] != theirs[1]
                    || own[0] != if theirs[0] == model_note { note } else { theirs[0] }
                {
                    differing.push(class);
                }
                class += 1;
            }
            if differing.len() < best.1.len() {
                best = ((model, model_note), differing);
            }
        }
        let ((model, model_note), differing) = best;
        if differing.len() > MOST_EXCEPTIONS {
            models.push((state, note));
        }
        packed.extend([model as u8, model_note, note]);
        packed.extend((differing.len() as u16).to_le_bytes());
        packed.extend(
            differing
                .iter()
                .flat_map(|&class| [class as u8, moves[class][state][0], moves[class][state][1]]),
        );
    }
    packed
}
