//! Keywords are no part of the fast path: it finds an identifier, and a perfect hash does the rest.

use core::hint::select_unpredictable;

use super::{Action, Field, Writer};

/// How many bytes of a word, its *head*, are hashed and compared at once. The rest is its *tail*.
pub const HEAD: usize = 16;

/// For each length, the bits of a head that belong to the word.
static HEAD_MASKS: [u128; HEAD + 1] = {
    let mut masks = [u128::MAX; HEAD + 1];
    let mut length = 0;
    while length < HEAD {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

table! {
    /// The keywords of one mode.
    struct Keywords {
        /// The action of the first rule whose text may be a keyword.
        first_identifier: u32,
        /// How many such rules there are. Their actions are consecutive.
        identifiers: u32,
        /// Set in each half of a head before hashing, so that both cases of a letter hash alike.
        fold: u64,
        /// For the low half of a key. The compiler chooses both so that no keywords share a slot.
        low_seed: u64,
        /// For the high half.
        high_seed: u64,
        /// By slot, a power of two of them: the head, and the bits of it that matter.
        heads: B,
        /// By slot, as [`Slot::encode`] gives it.
        slots: B,
        /// For each byte past a head, the byte and the bits of it that matter.
        tails: B,
    }
}

/// What a slot holds besides its head.
#[derive(Clone, Copy)]
pub struct Slot {
    /// Of the keyword, or zero in an empty slot.
    pub length: u16,
    /// The keyword's action.
    pub action: u16,
    /// Where its tail starts in [`Keywords::tails`].
    pub tail: u16,
    /// Moves the words whose bucket has this slot's index to free slots.
    pub displacement: u16,
}

impl Slot {
    /// The bytes that a table holds for it.
    pub fn encode(self) -> [[u8; 2]; 4] {
        [self.length, self.action, self.tail, self.displacement].map(u16::to_le_bytes)
    }

    #[inline(always)]
    fn decode(bytes: &[u8; 8]) -> Self {
        Self {
            length: u16::from_le_bytes([bytes[0], bytes[1]]),
            action: u16::from_le_bytes([bytes[2], bytes[3]]),
            tail: u16::from_le_bytes([bytes[4], bytes[5]]),
            displacement: u16::from_le_bytes([bytes[6], bytes[7]]),
        }
    }
}

/// All that the hash sees of a word.
#[inline(always)]
pub fn hash_key(head: u128, length: usize, fold: u64) -> [u64; 2] {
    [head as u64 | fold, ((head >> 64) as u64 | fold).wrapping_add(length as u64)]
}

/// A key's bucket, and its slot before displacement. Both are still to be cut to the table's size.
#[inline(always)]
pub fn hash_word(key: [u64; 2], low_seed: u64, high_seed: u64) -> (usize, usize) {
    let hash = mix(key[0] ^ low_seed, key[1] ^ high_seed);
    ((hash >> 32) as usize, hash as usize)
}

/// Folds the two halves of a product together.
#[inline(always)]
pub fn mix(a: u64, b: u64) -> u64 {
    let product = a as u128 * b as u128;
    product as u64 ^ (product >> 64) as u64
}

impl Keywords<&[u8]> {
    /// Whether the text of a match with this action may be a keyword.
    #[inline(always)]
    pub fn is_identifier(&self, action: Action) -> bool {
        action.0.wrapping_sub(self.first_identifier) < self.identifiers
    }

    /// The action of the keyword at `start..end`, or else `identifier`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, identifier: Action) -> Action {
        // Near the end the load moves back, as a branch there would be hard to predict.
        let from = start.min(bytes.len().saturating_sub(HEAD));
        let head = match bytes[from..].first_chunk() {
            Some(head) => u128::from_le_bytes(*head).wrapping_shr(8 * (start - from) as u32),
            None => bytes[start..].iter().rev().fold(0, |head, &byte| head << 8 | byte as u128),
        };
        self.find_by_head(head, bytes, start, end, identifier)
    }

    /// Like `find`, given the [`HEAD`] bytes from `start`. No branch depends on the result.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_by_head(
        &self,
        head: u128,
        bytes: &[u8],
        start: usize,
        end: usize,
        identifier: Action,
    ) -> Action {
        let slots = self.slots.as_chunks::<8>().0;
        if slots.is_empty() {
            return identifier;
        }
        let heads = &self.heads.as_chunks::<{ 2 * HEAD }>().0[..slots.len()];
        let (last, length) = (slots.len() - 1, end - start);
        let head = head & HEAD_MASKS[length.min(HEAD)];
        let key = hash_key(head, length, self.fold);
        let (bucket, index) = hash_word(key, self.low_seed, self.high_seed);
        let index = (index ^ Slot::decode(&slots[bucket & last]).displacement as usize) & last;
        let slot = Slot::decode(&slots[index]);

        let (halves, _) = heads[index].as_chunks();
        let differing = (head ^ u128::from_le_bytes(halves[0])) & u128::from_le_bytes(halves[1]);
        let differing = differing as u64 | (differing >> 64) as u64;
        let found = differing | (length ^ slot.length as usize) as u64 == 0;
        let action = select_unpredictable(found, Action(slot.action as u32), identifier);
        if !self.tails.is_empty() && select_unpredictable(found, length, 0) > HEAD {
            let agrees = tail_agrees(&bytes[start + HEAD..end], &self.tails[slot.tail as usize..]);
            return if agrees { action } else { identifier };
        }
        action
    }
}

#[cold]
fn tail_agrees(tail: &[u8], wanted: &[u8]) -> bool {
    tail.iter().zip(wanted.chunks(2)).all(|(byte, want)| (byte ^ want[0]) & want[1] == 0)
}
