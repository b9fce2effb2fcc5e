//! Modes from which a scanner gets neither a token nor a way back.

use crate::automata::Automata;
use crate::ids::IdVec;
use crate::spec::{ModeChange, ModeId, Product, Spec};

#[derive(Clone, Copy)]
pub(super) enum DeadEnd {
    NoRules,
    OnlySkips,
}

pub(super) fn dead_ends(spec: &Spec, automata: &Automata) -> IdVec<ModeId, Option<DeadEnd>> {
    let (mut dead_ends, fallback_modes) = (IdVec::default(), spec.with_heirs(&spec.fallback_modes));
    for (mode, rules) in spec.rules_by_mode().entries() {
        let (mut leads_on, mut keeps_text) = (fallback_modes.contains(&mode), false);
        for &rule in rules {
            let rule = &spec.rules[rule];
            let leaves = match rule.mode_change {
                Some(ModeChange::Push(target) | ModeChange::Switch(target)) => target != mode,
                Some(ModeChange::Pop) => true,
                None => false,
            };
            leads_on |= leaves
                || rule.has_callback
                || matches!(rule.product, Product::Token | Product::Text | Product::Payload);
            keeps_text |= rule.product == Product::More;
        }
        dead_ends.push(if leads_on {
            None
        } else if rules.is_empty() {
            Some(DeadEnd::NoRules)
        } else {
            // A mode that skips everything is the way to ignore the rest of the input.
            (keeps_text || !matches_any_character(mode, automata)).then_some(DeadEnd::OnlySkips)
        });
    }
    dead_ends
}

fn matches_any_character(mode: ModeId, automata: &Automata) -> bool {
    let Automata { subsets, alphabet, .. } = automata;
    subsets.starts_of(mode).iter().all(|&start| {
        alphabet.members.entries().all(|(symbol, members)| {
            members.ranges().is_empty() || !subsets.labels[subsets.next(start, symbol)].is_empty()
        })
    })
}
