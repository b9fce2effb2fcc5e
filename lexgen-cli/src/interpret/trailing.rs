//! Cuts a match of `head/tail`, which in a compiled scanner is the work of the rule's action.

use std::collections::HashMap;

use lexgen_automata::alphabet::Alphabet;
use lexgen_core::driver::Split;

/// The longest head of `text` after which the tail matches the rest.
pub(super) fn head_length(split: &Split, alphabet: &Alphabet, text: &[u8]) -> usize {
    let (head, tail) = match split {
        Split::Head(length) => return *length,
        Split::Tail(length) => return text.len() - length,
        Split::Search { head, tail } => (head, tail),
    };
    let mut in_head = head.starts[0];
    // For each state that the tail could be in, the longest head that leads there.
    let mut in_tail = HashMap::new();
    for length in 0..=text.len() {
        if head.labels[in_head] {
            in_tail.insert(tail.starts[0], length);
        }
        let Some(&byte) = text.get(length) else { break };
        let symbol = alphabet.symbol_of(byte.into());
        in_head = head.next(in_head, symbol);
        for (state, length) in std::mem::take(&mut in_tail) {
            let longest = in_tail.entry(tail.next(state, symbol)).or_insert(length);
            *longest = length.max(*longest);
        }
    }
    let complete = in_tail.into_iter().filter(|&(state, _)| tail.labels[state]);
    complete.map(|(_, length)| length).max().unwrap_or(text.len())
}
