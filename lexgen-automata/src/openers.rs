//! Makes a rule with `until` count as longer than any rule without.
//!
//! The automata match only such a rule's opener, and the runtime finds the closer. Where an opener
//! and another rule match the same text, the [`Rank`](crate::rank::Rank) decides. This stage takes
//! away the other rules' longer matches. With these rules:
//!
//! ```text
//! Line = --.*        Long = --\[=*\[, until …
//! ```
//!
//! the state after `--[[` loses its moves, and the one after `--[=` keeps those of both rules. In
//! general each state gets a twin that accepts only openers, to which a search moves once an opener
//! has matched. So scanners, streams and analyses all choose the longest match as they always do.

use crate::alphabet::{Alphabet, Symbol};
use crate::dfa::{Accepts, Dfa, StateId, leading_to};
use crate::ids::Interner;
use crate::limits::{Budget, Exceeded, Limit};
use crate::rank::Contexts;
use crate::spec::{RuleId, Spec};

/// Whether an opener has matched on the way to a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Opened {
    No,
    Yes,
}

/// `subsets` without the matches that go on past an opener, but for those of longer openers.
pub(crate) fn stop_at_openers(
    spec: &Spec,
    alphabet: &Alphabet,
    contexts: &Contexts,
    subsets: Dfa<Accepts>,
    budget: &mut Budget,
) -> Result<Dfa<Accepts>, Exceeded> {
    if !spec.has_closers() {
        return Ok(subsets);
    }
    let is_opener = |rule: RuleId| spec.rules[rule].closer.is_some();
    let incoming = subsets.incoming();
    let [leads_to_opener, leads_to_other] = [true, false].map(|wanted| {
        let accepts_one = |accepts: &Accepts| accepts.iter().any(|it| is_opener(it.0) == wanted);
        leading_to(&incoming, subsets.labels.iter().map(accepts_one).collect())
    });

    let mut dfa = Dfa::new(alphabet.len(), Accepts::new());
    let mut origins = Interner::<StateId, (StateId, Opened)>::default();
    origins.intern(&(StateId::DEAD, Opened::No));
    dfa.starts = subsets.starts.iter().map(|&start| origins.intern(&(start, Opened::No))).collect();
    while let Some(&(origin, opened)) = origins.get(dfa.len()) {
        budget.allow_states(dfa.len())?;
        budget.spend(alphabet.len())?;
        let mut openers = subsets.labels[origin].clone();
        openers.retain(|accept| is_opener(accept.0));
        let state = dfa.add_state(match opened {
            Opened::No => subsets.labels[origin].clone(),
            Opened::Yes => openers.clone(),
        });
        for (symbol, target) in subsets.moves(origin) {
            let opened = match (opened, opens_before(&openers, symbol, alphabet, contexts)) {
                (Opened::No, Ok(opened)) => opened,
                (Opened::No, Err(rule)) if leads_to_other[target] => {
                    return Err(Exceeded::from(Limit::OpenerLookAhead).blame(rule));
                }
                _ => Opened::Yes,
            };
            if opened == Opened::No || leads_to_opener[target] {
                dfa.set_next(state, symbol, origins.intern(&(target, opened)));
            }
        }
    }
    Ok(dfa)
}

/// Whether one of `openers` matches if `next` follows. The error is an opener whose look-ahead
/// needs more than `next` to decide.
fn opens_before(
    openers: &Accepts,
    next: Symbol,
    alphabet: &Alphabet,
    contexts: &Contexts,
) -> Result<Opened, RuleId> {
    let mut answer = Ok(Opened::No);
    for &(rule, allowed) in openers {
        let (mut fails, mut is_settled) = (!allowed.contains(alphabet.look_classes[next]), true);
        for &(context, wanted) in &contexts.required[rule] {
            let is_present = contexts.settled_by(context, Some(next), alphabet);
            fails |= is_present == Some(!wanted);
            is_settled &= is_present.is_some();
        }
        match (fails, is_settled) {
            (true, _) => {}
            (false, true) => return Ok(Opened::Yes),
            (false, false) => answer = Err(rule),
        }
    }
    answer
}
