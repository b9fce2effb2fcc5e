//! What keeps scanning linear: the memory of searches that went far for nothing.
//!
//! A trail is a state at a position, with the outcome that a search from there is known to have.
//! Later searches step the trails along, and stop as soon as they fall into one. So no search
//! repeats another's work, and the memory is a state for each trail, whatever the input's length.

use super::Words;
use super::classes::{Classes, Column};
use super::tables::{Machine, State};

/// A search that wastes no more bytes than this leaves no trail.
pub(crate) const SHORT_WASTE: usize = 128;

#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    /// Where the trails stand.
    pub(crate) at: usize,
    /// Where the last of them ends.
    pub(crate) until: usize,
    count: usize,
}

/// Empty until first used, so that making a scanner writes almost nothing.
#[derive(Clone, Copy)]
pub(crate) struct TrailStore<W>(Option<(Extent, W)>);

impl<W: Words> TrailStore<W> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self(None)
    }

    pub(crate) fn open<'a>(&'a mut self, machine: &'a Machine) -> Trails<'a> {
        let (extent, words) = self.0.get_or_insert((Extent::default(), W::ZERO));
        let words = words.as_mut();
        let (kept, moving) = words.split_at_mut(words.len() / 2);
        Trails { machine, extent, kept, moving, moving_count: 0 }
    }

    /// Follows the input as its first `dropped` bytes go, after bringing the trails past them.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(
        &mut self,
        machine: &Machine,
        classes: &Classes,
        bytes: &[u8],
        dropped: usize,
    ) {
        let mut trails = self.open(machine);
        trails.advance(classes, bytes, dropped);
        trails.extent.at -= dropped;
        trails.extent.until = trails.extent.until.saturating_sub(dropped);
    }
}

/// Each word is a state, doubled, plus its outcome.
pub(crate) struct Trails<'a> {
    machine: &'a Machine,
    pub(crate) extent: &'a mut Extent,
    kept: &'a mut [u32],
    /// The copies that go along with the current search.
    moving: &'a mut [u32],
    moving_count: usize,
}

impl Trails<'_> {
    /// Prepares for a search from `at`.
    pub(crate) fn begin(&mut self, classes: &Classes, bytes: &[u8], at: usize) {
        self.advance(classes, bytes, at);
        self.moving_count = self.extent.count;
        self.moving[..self.moving_count].copy_from_slice(&self.kept[..self.moving_count]);
    }

    /// Follows the search over the character at `at`, and says if `state` has then met a trail.
    #[inline]
    pub(crate) fn follow(&mut self, at: usize, column: Column, state: State) -> Option<bool> {
        if self.moving_count == 0 || at < self.extent.at {
            return None;
        }
        self.moving_count = step(self.machine, &mut self.moving[..self.moving_count], column);
        let met =
            self.moving[..self.moving_count].iter().find(|&&word| word as usize / 2 == state.0);
        met.map(|word| word & 1 != 0)
    }

    /// Brings the trails to `to`, unless they are past it.
    pub(crate) fn advance(&mut self, classes: &Classes, bytes: &[u8], to: usize) {
        if to >= self.extent.until {
            self.extent.count = 0;
        }
        while self.extent.count > 0 && self.extent.at < to {
            let Some((column, length)) = classes.at(bytes, self.extent.at) else { break };
            let count = step(self.machine, &mut self.kept[..self.extent.count], column);
            self.extent.count = drop_repeats(&mut self.kept[..count]);
            self.extent.at += length;
        }
        if self.extent.count == 0 {
            self.extent.at = to;
        }
    }

    pub(crate) fn clear(&mut self) {
        *self.extent = Extent::default();
    }

    /// Adds a trail where the others stand. With no room left, only time is lost.
    pub(crate) fn add(&mut self, state: State, outcome: bool, until: usize) {
        if let Some(word) = self.kept.get_mut(self.extent.count) {
            *word = state.0 as u32 * 2 + outcome as u32;
            self.extent.count += 1;
            self.extent.until = self.extent.until.max(until);
        }
    }
}

/// Moves every trail over one character, and returns how many are left.
fn step(machine: &Machine, words: &mut [u32], column: Column) -> usize {
    let mut count = 0;
    for index in 0..words.len() {
        let word = words[index];
        let target = machine.next(State(word as usize / 2), column);
        words[count] = target.0 as u32 * 2 + (word & 1);
        count += (target != State::DEAD) as usize;
    }
    count
}

fn drop_repeats(words: &mut [u32]) -> usize {
    words.sort_unstable();
    let mut count = 0;
    for index in 0..words.len() {
        if count == 0 || words[count - 1] != words[index] {
            words[count] = words[index];
            count += 1;
        }
    }
    count
}
