//! A perfect hash of keywords, by hashing and displacing. `lexgen_tables::Keywords` reads it.

use lexgen_tables::{HEAD, hash_key, hash_word, mix};

use crate::spec::RuleId;

const TRIES_FOR_EACH_SIZE: usize = 16;
const MOST_SLOTS: usize = 1 << 16;

#[derive(Clone, Default)]
pub struct Word {
    pub text: Vec<u8>,
    /// For each byte, the bits that must agree.
    pub care: Vec<u8>,
}

impl Word {
    pub(super) fn push(&mut self, bytes: &[u8], care: u8) {
        self.text.extend_from_slice(bytes);
        self.care.resize(self.text.len(), care);
    }

    pub(super) fn tail_length(&self) -> usize {
        self.text.len().saturating_sub(HEAD)
    }

    /// All that the hash sees of the word.
    pub(super) fn key(&self, fold: u64) -> [u64; 2] {
        let mut head = [0; HEAD];
        let length = self.text.len().min(HEAD);
        head[..length].copy_from_slice(&self.text[..length]);
        hash_key(u128::from_le_bytes(head), self.text.len(), fold)
    }
}

#[derive(Default)]
pub struct PerfectHash {
    pub fold: u64,
    pub seeds: [u64; 2],
    pub words: Vec<(RuleId, Word)>,
    /// Places in `words`.
    pub slots: Vec<Option<usize>>,
    pub displacements: Vec<u16>,
}

impl PerfectHash {
    /// The keys of `words` must differ, and then about every second pair of seeds works.
    pub(super) fn new(words: Vec<(RuleId, Word)>, fold: u64) -> Self {
        let keys: Vec<[u64; 2]> = words.iter().map(|(_, word)| word.key(fold)).collect();
        let mut table = Self { fold, words, ..Self::default() };
        if keys.is_empty() {
            return table;
        }
        let smallest = (keys.len() + keys.len() / 16).next_power_of_two();
        let mut random = 0_u64;
        for attempt in 0.. {
            table.seeds = [(); 2].map(|()| {
                random = random.wrapping_add(0x9E37_79B9_7F4A_7C15);
                mix(random, 0xBF58_476D_1CE4_E5B9)
            });
            let size = (smallest << (attempt / TRIES_FOR_EACH_SIZE).min(16)).min(MOST_SLOTS);
            if table.place(&keys, size).is_some() {
                break;
            }
        }
        table
    }

    fn place(&mut self, keys: &[[u64; 2]], size: usize) -> Option<()> {
        let last = size - 1;
        let mut buckets = vec![Vec::new(); size];
        for (word, &key) in keys.iter().enumerate() {
            let (bucket, slot) = hash_word(key, self.seeds[0], self.seeds[1]);
            let (bucket, slot) = (&mut buckets[bucket & last], slot & last);
            if bucket.iter().any(|&(_, other)| other == slot) {
                return None;
            }
            bucket.push((word, slot));
        }
        let mut by_size = Vec::<Vec<usize>>::new();
        for (bucket, members) in buckets.iter().enumerate() {
            by_size.resize(by_size.len().max(members.len() + 1), Vec::new());
            by_size[members.len()].push(bucket);
        }
        (self.slots, self.displacements) = (vec![None; size], vec![0; size]);
        // The fullest buckets are the hardest to place, so they go first.
        for &bucket in by_size[1..].concat().iter().rev() {
            let members = &buckets[bucket];
            let fits =
                |by: &usize| members.iter().all(|&(_, slot)| self.slots[slot ^ by].is_none());
            let displacement = (0..size).find(fits)?;
            for &(word, slot) in members {
                self.slots[slot ^ displacement] = Some(word);
            }
            self.displacements[bucket] = displacement as u16;
        }
        Some(())
    }
}
