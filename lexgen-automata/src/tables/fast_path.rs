//! The fast path as data, for the runtime to walk.

use lexgen_tables::{Action, FastPath, Field};

use super::{Bytes, dfa, numbers};
use crate::dfa::StateId;
use crate::ids::{Id, IdVec, Interner};
use crate::plan::{Plan, Run, Step};

/// Each run takes a table of 256 bytes. States past this many step a character at a time.
const MOST_RUNS: usize = 200;

pub fn pack_run(run: &Run) -> lexgen_tables::Run<Bytes> {
    let (members, ranges) = (Bytes(run.members.clone()), Bytes(run.ranges.concat()));
    lexgen_tables::Run { members, ranges, inverted: run.inverted }
}

pub(super) fn pack(plan: &Plan) -> FastPath<Bytes> {
    let Plan { fast_path, columns, .. } = plan;
    // A walk stops with the state's label, so bailing out of an accepting state takes a move.
    let sink = StateId::new(fast_path.dfa.len());
    let (mut rows, mut labels) = (IdVec::<StateId, Vec<StateId>>::default(), Vec::new());
    let (mut runs, mut packed_runs) = (Interner::<usize, Run>::default(), Vec::new());
    let (mut run_starts, mut run_of) = (Vec::new(), Vec::new());
    for state in fast_path.dfa.states() {
        let target = |step: &Step| match *step {
            Step::Go(target) => target,
            Step::Stop(Action::BAIL) if fast_path.certain[state] != Action::BAIL => sink,
            Step::Stop(_) => StateId::DEAD,
        };
        rows.push(fast_path.steps[state].iter().map(target).collect());
        labels.push(fast_path.certain[state].0 as usize);
        let run = if runs.len() < MOST_RUNS { Run::of(fast_path, state, columns) } else { None };
        run_of.push(run.map(|run| {
            let index = runs.intern(&run);
            if index == run_starts.len() {
                run_starts.push(packed_runs.len());
                pack_run(&run).view().pack(&mut |bytes| packed_runs.extend_from_slice(bytes));
            }
            run_starts[index]
        }));
    }
    rows.push(vec![StateId::DEAD; columns.len()]);
    labels.push(Action::BAIL.0 as usize);
    run_of.push(None);
    let run_of: Vec<usize> = run_of.iter().map(|run| run.unwrap_or(packed_runs.len())).collect();
    FastPath {
        dfa: dfa::pack(&fast_path.dfa.starts, &labels, &rows),
        run_of: numbers(&run_of),
        runs: Bytes(packed_runs),
    }
}
