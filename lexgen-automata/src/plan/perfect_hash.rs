//! A perfect hash of keywords, by hashing and displacing. The runtime's `Keywords` reads it.

use std::cmp::Reverse;

use crate::spec::RuleId;

/// How many bytes of a word are hashed.
pub const HEAD: usize = 16;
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
        let head = u128::from_le_bytes(head);
        [head as u64 | fold, ((head >> 64) as u64 | fold).wrapping_add(self.text.len() as u64)]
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
        for (word, [low, high]) in keys.iter().enumerate() {
            let hash = mix(low ^ self.seeds[0], high ^ self.seeds[1]);
            let (bucket, slot) = (&mut buckets[(hash >> 32) as usize & last], hash as usize & last);
            if bucket.iter().any(|&(_, other)| other == slot) {
                return None;
            }
            bucket.push((word, slot));
        }
        let mut fullest_first: Vec<usize> =
            (0..size).filter(|&bucket| !buckets[bucket].is_empty()).collect();
        fullest_first.sort_by_key(|&bucket| Reverse(buckets[bucket].len()));
        (self.slots, self.displacements) = (vec![None; size], vec![0; size]);
        for bucket in fullest_first {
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

fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}
