//! The code that gives trailing context back, ahead of a rule's action.

use crate::frontend::flex::Split;
use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::dfa::Dfa;
use lexgen_automata::ids::Id;

pub(super) fn statements(split: &Split, alphabet: &Alphabet, runtime: &str) -> String {
    let (head, tail) = match split {
        Split::Head(length) => return format!("yy.cut_after({length});"),
        Split::Tail(length) => return format!("yy.cut_off({length});"),
        Split::Search { head, tail } => (head, tail),
    };
    let classes: Vec<usize> = (0..256).map(|byte| alphabet.symbol_of(byte).index()).collect();
    let side = |dfa: &Dfa<bool>| {
        let targets = dfa.states().flat_map(|state| dfa.row(state)).map(|target| target.index());
        format!(
            "{runtime}::lex::Side {{ start: {}, accepts: &{:?}, targets: &{:?} }}",
            dfa.starts[0].index(),
            &*dfa.labels,
            targets.collect::<Vec<_>>(),
        )
    };
    format!(
        "static SPLIT: {runtime}::lex::Split<{}> = {runtime}::lex::Split {{
            classes: {classes:?}, class_count: {}, head: {}, tail: {},
        }};
        yy.cut_by(&SPLIT);",
        tail.len(),
        alphabet.len(),
        side(head),
        side(tail),
    )
}
