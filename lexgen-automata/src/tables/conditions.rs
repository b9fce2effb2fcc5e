//! Packs what a scanner needs for guards and for fallback tokens.

use lexgen_tables::{Conditions, Field};

use super::{Bytes, numbers, pack_run};
use crate::automata::Automata;
use crate::guards::ChoiceId;
use crate::ids::{IdVec, RuleId};
use crate::plan::{Plan, Run};
use crate::spec::{ModeId, Spec};

/// None if the spec has neither.
pub(super) fn pack(spec: &Spec, automata: &Automata, plan: &Plan) -> Option<Conditions<Bytes>> {
    if !spec.is_conditional() {
        return None;
    }
    let (mut choice_of, mut choices) = (Vec::new(), Vec::new());
    if let Some(guarded) = &automata.guarded {
        let mut places = IdVec::<ChoiceId, usize>::default();
        for choice in guarded.choices.iter() {
            places.push(choices.len());
            choices.extend_from_slice(&[choice.first_entry, choice.guards.len()]);
            for &guard in &choice.guards {
                let has_it = |&rule: &RuleId| spec.rules[rule].guard == Some(guard);
                let rule =
                    spec.rules.ids().find(has_it).expect("a choice's guards come from rules");
                choices.push(plan.actions.of_rule[rule].0 as usize);
            }
        }
        for by_symbol in guarded.choice_of.iter() {
            for &symbol in plan.columns.symbols.iter() {
                choice_of.push(places[by_symbol[symbol]]);
            }
        }
    }
    let (mut runs, mut starts) = (Vec::new(), IdVec::filled(None, spec.modes.len()));
    for mode in spec.with_heirs(&spec.fallback_modes) {
        starts[mode] = Some(runs.len());
        let run = pack_run(&plain_text(mode, automata, plan));
        run.view().pack(&mut |bytes| runs.extend_from_slice(bytes));
    }
    let mut run_of = Vec::new();
    for start in starts.iter() {
        run_of.push(start.unwrap_or(runs.len()));
    }
    Some(Conditions {
        columns: plan.columns.len() as u32,
        choice_of: numbers(&choice_of),
        choices: numbers(&choices),
        run_of: numbers(&run_of),
        runs: Bytes(runs),
    })
}

/// The bytes at which no rule of `mode` can start. Those inside a character are among them.
fn plain_text(mode: ModeId, Automata { minimal, .. }: &Automata, plan: &Plan) -> Run {
    let mut members = vec![1; 256];
    for byte in 0..=u8::MAX {
        for column in plan.columns.starting_with(byte) {
            for &start in minimal.starts_of(mode) {
                if !minimal.next(start, plan.columns.symbols[column]).is_dead() {
                    members[usize::from(byte)] = 0;
                }
            }
        }
    }
    Run::new(members)
}
