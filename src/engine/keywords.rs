//! Keywords are no part of the shortcut: it finds an identifier, and a perfect hash does the rest.

use core::hint::select_unpredictable;

use super::Action;

/// How many bytes of a word are hashed and compared at once.
pub(crate) const HEAD: usize = 16;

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

type Slot = [u8; 8];

/// Keeps each head within one cache line.
#[derive(Debug)]
#[repr(align(32))]
pub struct Aligned<T>(pub T);

/// The keywords of one mode.
#[derive(Debug)]
pub struct Keywords {
    /// The first and last action whose text may be a keyword.
    pub hosts: (u32, u32),
    /// Set in each half of a head before hashing, so that both cases of a letter hash alike.
    pub fold: u64,
    /// Chosen by the compiler so that no two keywords share a slot.
    pub seeds: [u64; 2],
    /// By slot, a power of two of them: the head, and the bits of it that matter.
    pub heads: &'static [[u8; 2 * HEAD]],
    /// By slot, in two bytes each: the length, the action, the start in `tails`, and a displacement
    /// for the words that hash there first.
    pub slots: &'static [Slot],
    /// For each byte past a head, the byte and the bits of it that matter.
    pub tails: &'static [u8],
}

impl Keywords {
    /// Splits a byte string into heads or slots.
    pub const fn split<const N: usize>(bytes: &'static [u8]) -> &'static [[u8; N]] {
        bytes.as_chunks().0
    }

    /// The action of the keyword at `start..end`, or else `host`. No branch depends on which.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, host: Action) -> Action {
        let Some(last) = self.slots.len().checked_sub(1) else { return host };
        let length = end - start;
        let head = head_at(bytes, start) & HEAD_MASKS[length.min(HEAD)];

        let low = (head as u64 | self.fold) ^ self.seeds[0];
        let high = ((head >> 64) as u64 | self.fold).wrapping_add(length as u64) ^ self.seeds[1];
        let product = low as u128 * high as u128;
        let hash = product as u64 ^ (product >> 64) as u64;
        let displacement = number(&self.slots[(hash >> 32) as usize & last], 6);
        let index = (hash as usize ^ displacement) & last;
        let slot = &self.slots[index];

        let (halves, _) = self.heads[index].as_chunks();
        let differing = (head ^ u128::from_le_bytes(halves[0])) & u128::from_le_bytes(halves[1]);
        let differing = differing as u64 | (differing >> 64) as u64;
        let found = differing | (length ^ number(slot, 0)) as u64 == 0;
        let action = select_unpredictable(found, Action(number(slot, 2) as u32), host);
        if !self.tails.is_empty() && select_unpredictable(found, length, 0) > HEAD {
            return self.confirm_tail(&bytes[start + HEAD..end], slot, action, host);
        }
        action
    }

    #[cold]
    fn confirm_tail(&self, tail: &[u8], slot: &Slot, action: Action, host: Action) -> Action {
        let mut pairs = tail.iter().zip(self.tails[number(slot, 4)..].chunks(2));
        let agrees = pairs.all(|(byte, want)| (byte ^ want[0]) & want[1] == 0);
        if agrees { action } else { host }
    }
}

#[inline(always)]
fn number(slot: &Slot, at: usize) -> usize {
    u16::from_le_bytes([slot[at], slot[at + 1]]) as usize
}

/// The bytes from `start`, with zeros past the end.
#[cfg_attr(not(debug_assertions), inline(always))]
fn head_at(bytes: &[u8], start: usize) -> u128 {
    // Near the end the load moves back, as a branch there would be hard to predict.
    let from = start.min(bytes.len().saturating_sub(HEAD));
    match bytes[from..].first_chunk() {
        Some(head) => u128::from_le_bytes(*head).wrapping_shr(8 * (start - from) as u32),
        None => bytes[start..].iter().rev().fold(0, |head, &byte| head << 8 | byte as u128),
    }
}
