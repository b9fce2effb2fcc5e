//! Sets of characters as patterns over their UTF-8 bytes, for scanners that read bytes.

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::{CharSet, Pattern};

pub(super) fn encode(set: &CharSet) -> Pattern {
    let mut sequences = Vec::new();
    for (first, last) in set.char_ranges() {
        for sequence in Utf8Sequences::new(first, last) {
            sequences.push(sequence);
        }
    }
    trie(&sequences, 0)
}

/// The sorted `sequences`, from the byte at `depth` on.
///
/// Sharing leading bytes keeps subsets small: `\p{L}` starts with some 40 branches, not 700.
fn trie(sequences: &[Utf8Sequence], depth: usize) -> Pattern {
    let mut branches = Vec::new();
    let mut final_bytes = Vec::new();
    for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let head = group[0].as_slice()[depth];
        let head = (head.start.into(), head.end.into());
        if group[0].len() == depth + 1 {
            final_bytes.push(head);
        } else {
            let head = Pattern::set(CharSet::new(vec![head]));
            branches.push(Pattern::concat(vec![head, trie(group, depth + 1)]));
        }
    }
    if !final_bytes.is_empty() {
        branches.push(Pattern::set(CharSet::new(final_bytes)));
    }
    Pattern::union(branches)
}
