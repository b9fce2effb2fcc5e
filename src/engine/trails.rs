//! What keeps scanning linear: the memory of searches that went far for nothing.
//!
//! A trail is a state at a position, with the fate that a search from there is known to have.
//! Later searches step the trails along, and stop as soon as they fall into one. So no search
//! repeats another's work, and the memory is a state for each trail, whatever the input's length.

use super::Words;
use super::classes::{Classes, Column};
use super::tables::{Machine, State};

/// A search that wastes no more bytes than this leaves no trail.
pub(crate) const SHORT_WASTE: usize = 128;

/// How a search from a trail ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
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

#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    /// Where the trails stand.
    pub(crate) at: usize,
    /// Where the last of them ends.
    pub(crate) until: usize,
    count: usize,
    /// The edge at which trails starve.
    edge: Option<usize>,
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
        trails.set_edge(None);
        trails.advance(classes, bytes, dropped);
        trails.extent.at -= dropped;
        trails.extent.until = trails.extent.until.saturating_sub(dropped);
    }
}

/// Each word is a state, with its fate in the lowest bits.
pub(crate) struct Trails<'a> {
    machine: &'a Machine,
    pub(crate) extent: &'a mut Extent,
    kept: &'a mut [u32],
    /// The copies that go along with the current search.
    moving: &'a mut [u32],
    moving_count: usize,
}

impl Trails<'_> {
    /// Says where a partial input ends, and drops the trails that starved anywhere else.
    pub(crate) fn set_edge(&mut self, edge: Option<usize>) {
        if core::mem::replace(&mut self.extent.edge, edge) == edge {
            return;
        }
        for index in (0..self.extent.count).rev() {
            if Fate::of(self.kept[index]) == Fate::Starves {
                self.extent.count -= 1;
                self.kept[index] = self.kept[self.extent.count];
            }
        }
    }

    /// Prepares for a search from `at`.
    pub(crate) fn begin(&mut self, classes: &Classes, bytes: &[u8], at: usize) {
        self.advance(classes, bytes, at);
        self.moving_count = self.extent.count;
        self.moving[..self.moving_count].copy_from_slice(&self.kept[..self.moving_count]);
    }

    /// Follows the search over the character at `at`, and says if `state` has then met a trail.
    #[inline]
    pub(crate) fn follow(&mut self, at: usize, column: Column, state: State) -> Option<Fate> {
        if self.moving_count == 0 || at < self.extent.at {
            return None;
        }
        self.moving_count = step(self.machine, &mut self.moving[..self.moving_count], column);
        let met = self.moving[..self.moving_count].iter().find(|&&word| state_of(word) == state);
        met.map(|&word| Fate::of(word))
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

    /// Drops the trails to make a start further back. `until` stays, as the next trail may have
    /// been cut short by meeting one of them, and then goes as far.
    pub(crate) fn restart(&mut self, at: usize) {
        (self.extent.at, self.extent.count) = (at, 0);
    }

    /// Adds a trail where the others stand. With no room left, only time is lost.
    pub(crate) fn add(&mut self, state: State, fate: Fate, until: usize) {
        if let Some(word) = self.kept.get_mut(self.extent.count) {
            *word = (state.0 as u32) << Fate::BITS | fate as u32;
            self.extent.count += 1;
            self.extent.until = self.extent.until.max(until);
        }
    }
}

fn state_of(word: u32) -> State {
    State((word >> Fate::BITS) as usize)
}

/// Moves every trail over one character, and returns how many are left.
fn step(machine: &Machine, words: &mut [u32], column: Column) -> usize {
    let mut count = 0;
    for index in 0..words.len() {
        let word = words[index];
        let target = machine.next(state_of(word), column);
        words[count] = (target.0 as u32) << Fate::BITS | word & Fate::MASK;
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
