//! Sets of characters as patterns over their UTF-8 bytes, for scanners that read bytes.

use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::{CharSet, Pattern};

pub(super) fn encode(set: &CharSet) -> Pattern {
    let sequences: Vec<_> =
        set.char_ranges().flat_map(|(first, last)| Utf8Sequences::new(first, last)).collect();
    trie(&sequences.iter().map(|sequence| sequence.as_slice()).collect::<Vec<_>>())
}

/// Sharing leading bytes keeps subsets small: `\p{L}` starts with some 40 branches, not 700.
fn trie(sequences: &[&[Utf8Range]]) -> Pattern {
    let mut branches = Vec::new();
    let mut final_bytes = Vec::new();
    for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
        let head = (group[0][0].start.into(), group[0][0].end.into());
        if group[0].len() == 1 {
            final_bytes.push(head);
        } else {
            let tails: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
            branches
                .push(Pattern::concat(vec![Pattern::set(CharSet::new(vec![head])), trie(&tails)]));
        }
    }
    if !final_bytes.is_empty() {
        branches.push(Pattern::set(CharSet::new(final_bytes)));
    }
    Pattern::union(branches)
}
