//! A mode's perfect hash of keywords, as bytes.

use lexgen_tables::{HEAD, Keywords, Slot};

use super::Bytes;
use crate::plan::{Actions, PerfectHash};

pub(super) fn pack(table: &PerfectHash, actions: &Actions) -> Keywords<Bytes> {
    let (mut heads, mut slots, mut tails) = (Vec::new(), Vec::new(), Vec::new());
    for (&word, &displacement) in table.slots.iter().zip(&table.displacements) {
        let mut head = [[0; HEAD]; 2];
        let mut slot = Slot { length: 0, action: 0, tail: 0, displacement };
        if let Some(word) = word {
            let (rule, word) = &table.words[word];
            let length = word.text.len().min(HEAD);
            head[0][..length].copy_from_slice(&word.text[..length]);
            head[1][..length].copy_from_slice(&word.care[..length]);
            slot.length = word.text.len() as u16;
            slot.action = actions.of_rule[*rule].0 as u16;
            slot.tail = tails.len() as u16;
            for index in length..word.text.len() {
                tails.extend_from_slice(&[word.text[index], word.care[index]]);
            }
        }
        heads.extend_from_slice(head.as_flattened());
        slots.extend_from_slice(slot.encode().as_flattened());
    }
    Keywords {
        first_identifier: actions.identifiers.start,
        identifiers: actions.identifiers.end - actions.identifiers.start,
        fold: table.fold,
        low_seed: table.seeds[0],
        high_seed: table.seeds[1],
        heads: Bytes(heads),
        slots: Bytes(slots),
        tails: Bytes(tails),
    }
}
