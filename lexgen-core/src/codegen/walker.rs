//! The table back end: the shortcut as data for the runtime to walk.

use quote::quote;

use super::ScanCode;
use super::compress::machine;
use super::literals::{numbers, run};
use lexgen_automata::dfa::StateId;
use lexgen_automata::ids::{Id, IdVec, Interner};
use lexgen_automata::plan::{Action, Plan, Run, Step};

/// Each run takes a table of 256 bytes. States past this many step a character at a time.
const MOST_RUNS: usize = 255;

pub(super) fn scan(plan: &Plan) -> ScanCode {
    let Plan { shortcut, columns, .. } = plan;
    // A walk stops with the state's label, so bailing out of an accepting state takes a move.
    let sink = StateId::new(shortcut.dfa.len());
    let row = |state: StateId| {
        let target = |step: &Step| match *step {
            Step::Go(target) => target,
            Step::Stop(Action::BAIL) if shortcut.certain[state] != Action::BAIL => sink,
            Step::Stop(_) => StateId::DEAD,
        };
        shortcut.steps[state].iter().map(target).collect()
    };
    let mut rows: IdVec<StateId, Vec<StateId>> = shortcut.dfa.states().map(row).collect();
    rows.push(vec![StateId::DEAD; columns.len()]);
    let labels: Vec<usize> =
        shortcut.certain.iter().chain([&Action::BAIL]).map(|action| action.0.into()).collect();
    let machine = machine(&shortcut.dfa.starts, &labels, &rows);

    let mut runs = Interner::<usize, Run>::default();
    let mut run_of = vec![MOST_RUNS; rows.len()];
    for state in shortcut.dfa.states() {
        if runs.len() < MOST_RUNS
            && let Some(run) = Run::of(shortcut, state, columns)
        {
            run_of[state.index()] = runs.intern(&run);
        }
    }
    let (run_of, runs) = (numbers(&run_of), runs.iter().map(run));
    ScanCode {
        items: quote! {
            const __SHORTCUT: &__rt::Shortcut = &__rt::Shortcut { machine: #machine, run_of: #run_of, runs: &[#(#runs),*] };
        },
        body: quote!(__SHORTCUT.scan::<__K>(&__GRAMMAR, __bytes, __span, __mode)),
    }
}
