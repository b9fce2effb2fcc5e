//! The failure memo, which keeps the full search linear (Reps, "Maximal-munch tokenization in linear
//! time").
//!
//! With rules for `/`, `*` and comments, a search at each `/*` of `/* /* /* …` reads to the end of
//! the input before it backs up, and that takes quadratic time. But the second search is soon in the
//! same state at the same position as the first was, so it is bound to fail too:
//!
//! ```text
//! input           /  *  ␣  /  *  ␣  /  *  …
//! first search    1  2  2  2  3  2  2  3  …   fails at the end, and backs up to `/`
//! second search            1  2  2            meets the first, and stops
//! ```
//!
//! Reps keeps a bit for each state and position. Here an *entry* is just the state in which a
//! failed search was at one position, and later searches step the entries along with them.
//!
//! - All entries stand at one position, which only moves forward with the scanner.
//! - A search that is in an entry's state at its position ends as that one did: its *fate*.
//! - No two entries are in the same state, so the memory is bounded whatever the input's length.
//! - Losing an entry costs time, and never changes a match.

use crate::tables::{Classes, Column, PackedDfa, State};

/// A search that wastes no more bytes than this leaves no entry.
pub(super) const SHORT_WASTE: usize = 128;

/// How a search from an entry ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Fails,
    Matches,
    /// It runs into the edge of a partial input, which holds only while that edge stays.
    Starves,
}

impl Fate {
    const BITS: u32 = 2;
    const MASK: u32 = (1 << Self::BITS) - 1;

    fn of(word: u32) -> Self {
        match word & Self::MASK {
            0 => Self::Fails,
            1 => Self::Matches,
            _ => Self::Starves,
        }
    }
}

/// Where a memo's entries are.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    /// Where they stand.
    pub(crate) at: usize,
    /// Where the last of their searches ended.
    pub(crate) until: usize,
    pub(super) count: usize,
    /// The edge at which entries starve, or zero.
    pub(super) edge: usize,
}

/// Each entry is a word that holds a state, with its fate in the lowest bits.
pub(crate) struct Memo<'m> {
    dfa: &'m PackedDfa<&'m [u8]>,
    pub(crate) extent: Extent,
    pub(super) entries: &'m mut [u32],
    /// The copies that go along with the current search.
    moving: &'m mut [u32],
    moving_count: usize,
}

impl<'m> Memo<'m> {
    /// The entries are at the start of `words`, and may fill half of it up to `capacity`.
    pub(super) fn new(
        dfa: &'m PackedDfa<&'m [u8]>,
        extent: Extent,
        words: &'m mut [u32],
        capacity: usize,
    ) -> Self {
        let (entries, moving) = words.split_at_mut(capacity.min(words.len() / 2));
        Self { dfa, extent, entries, moving, moving_count: 0 }
    }

    /// Says where a partial input ends, and drops the entries that starved anywhere else.
    pub(crate) fn set_edge(&mut self, edge: Option<usize>) {
        let edge = edge.unwrap_or(0);
        if core::mem::replace(&mut self.extent.edge, edge) == edge {
            return;
        }
        for index in (0..self.extent.count).rev() {
            if Fate::of(self.entries[index]) == Fate::Starves {
                self.extent.count -= 1;
                self.entries[index] = self.entries[self.extent.count];
            }
        }
    }

    /// Prepares for a search from `at`.
    pub(super) fn begin(&mut self, classes: &Classes<&[u8]>, bytes: &[u8], at: usize) {
        self.advance(classes, bytes, at);
        self.moving_count = self.extent.count;
        self.moving[..self.moving_count].copy_from_slice(&self.entries[..self.moving_count]);
    }

    /// Whether the current search can meet no entry any more.
    pub(super) fn is_idle(&self) -> bool {
        self.moving_count == 0
    }

    /// Follows the search over the character at `at`, and says if `state` has then met an entry.
    #[inline]
    pub(super) fn follow(&mut self, at: usize, column: Column, state: State) -> Option<Fate> {
        if self.is_idle() || at < self.extent.at {
            return None;
        }
        self.moving_count = step(self.dfa, &mut self.moving[..self.moving_count], column);
        let met = self.moving[..self.moving_count].iter().find(|&&word| state_of(word) == state);
        met.map(|&word| Fate::of(word))
    }

    /// Brings the entries to `to`, unless they are past it.
    pub(crate) fn advance(&mut self, classes: &Classes<&[u8]>, bytes: &[u8], to: usize) {
        let Extent { at, count, until, .. } = &mut self.extent;
        if to >= *until {
            *count = 0;
        }
        while *count > 0 && *at < to {
            let Some((column, length)) = classes.at(bytes, *at) else { break };
            let first = self.entries[0];
            *count = step(self.dfa, &mut self.entries[..*count], column);
            *count = drop_repeats(&mut self.entries[..*count]);
            *at += length;
            if *count == 1 && self.entries[0] == first {
                *at += self.dfa.pass_loop(classes, state_of(first), &bytes[*at..to.max(*at)]);
            }
        }
        if *count == 0 {
            *at = to;
        }
    }

    /// Drops the entries to make a start further back. `until` stays, as the next search may be
    /// cut short by meeting one of them, and then goes as far.
    pub(super) fn restart(&mut self, at: usize) {
        (self.extent.at, self.extent.count) = (at, 0);
    }

    /// Adds an entry where the others stand, if there is room.
    pub(super) fn add(&mut self, state: State, fate: Fate, until: usize) {
        if let Some(word) = self.entries.get_mut(self.extent.count) {
            *word = (state.0 as u32) << Fate::BITS | fate as u32;
            self.extent.count += 1;
            self.extent.until = self.extent.until.max(until);
        }
    }
}

fn state_of(word: u32) -> State {
    State((word >> Fate::BITS) as usize)
}

/// Moves every entry over one character, and returns how many are left.
fn step(dfa: &PackedDfa<&[u8]>, words: &mut [u32], column: Column) -> usize {
    let mut count = 0;
    for index in 0..words.len() {
        let word = words[index];
        let target = dfa.next(state_of(word), column);
        words[count] = (target.0 as u32) << Fate::BITS | word & Fate::MASK;
        count += (target != State::DEAD) as usize;
    }
    count
}

/// By insertion, as entries are few, or else mostly keep their order from one step to the next.
fn drop_repeats(words: &mut [u32]) -> usize {
    let mut count = 0;
    for index in 0..words.len() {
        let word = words[index];
        let place = words[..count].partition_point(|&earlier| earlier < word);
        if place == count || words[place] != word {
            words.copy_within(place..count, place + 1);
            words[place] = word;
            count += 1;
        }
    }
    count
}
