//! The tokens predicted for one block. A thread has one such buffer, so that scanners stay small
//! and allocate nothing; a ticket says whose block it holds.

use core::cell::Cell;
use core::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::step::{BLOCK, Stepped};
use crate::engine::Action;
use crate::engine::keywords::{HEAD, Keywords};
use crate::engine::tables::Grammar;
use crate::x86::Compactor;

/// A power of two, and more than a block has bytes.
pub(crate) const CAPACITY: usize = 2048;

pub(crate) type Field = [Cell<u16>; CAPACITY];

/// Plain skips are left out. The last record is always a gap.
#[derive(Debug)]
pub struct Records {
    pub(super) ticket: Cell<u64>,
    pub(crate) starts: Field,
    pub(crate) ends: Field,
    pub(crate) actions: Field,
    /// The indices of the records that may be keywords.
    pub(crate) hosts: Field,
}

std::thread_local! {
    pub(super) static RECORDS: Records = const {
        Records {
            ticket: Cell::new(0),
            starts: [const { Cell::new(0) }; CAPACITY],
            ends: [const { Cell::new(0) }; CAPACITY],
            actions: [const { Cell::new(0) }; CAPACITY],
            hosts: [const { Cell::new(0) }; CAPACITY],
        }
    };
}

/// Tickets are multiples of the capacity. They are shared by all threads, as a scanner may move from one to another.
static NEXT_TICKET: AtomicU64 = AtomicU64::new(CAPACITY as u64);

impl Records {
    /// Predicts the tokens from `at` under a new ticket, and returns how many there are
    /// and how many repairs they took.
    pub(super) fn fill(
        &self,
        compactor: Compactor,
        grammar: &Grammar,
        bytes: &[u8],
        at: usize,
    ) -> (usize, usize) {
        let rest = &bytes[at..];
        let mut notes = [0; BLOCK];
        let Stepped { length, repairs } =
            grammar.lanes.step(rest, grammar.classes.before(bytes, at), &mut notes);
        let (first_host, last_host) = grammar.keywords[0].hosts;
        let lookups_end =
            grammar.lanes.look_up.map(|_| Action::FIRST_LOOKUP.0 + last_host + 1 - first_host);
        let (count, hosts) = compactor.compact(&notes[..length], lookups_end, self);
        if let Some(look_up) = grammar.lanes.look_up {
            look_up(self, hosts, rest);
        }
        self.actions[count].set(Action::GAP.0 as u16);
        self.starts[count].set(count.checked_sub(1).map_or(0, |last| self.ends[last].get()));
        self.ticket.set(NEXT_TICKET.fetch_add(CAPACITY as u64, Relaxed));
        (count, repairs)
    }

    /// Turns the first `hosts` hosts into the keywords that they are.
    ///
    /// Generated code makes a copy of this for its own table, in which the constants fold.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_up(&self, hosts: usize, bytes: &[u8], keywords: &Keywords) {
        // With a length that is known to be enough, no lookup needs a bounds check.
        let mut padded;
        let block: &[u8; CAPACITY + HEAD] = match bytes.first_chunk() {
            Some(block) => block,
            None => {
                padded = [0; CAPACITY + HEAD];
                padded[..bytes.len()].copy_from_slice(bytes);
                &padded
            }
        };
        for index in &self.hosts[..hosts] {
            let index = index.get() as usize % CAPACITY;
            let (start, end) =
                (self.starts[index].get() as usize % CAPACITY, self.ends[index].get() as usize);
            let action = &self.actions[index];
            let (first_host, last_host) = keywords.hosts;
            let offset = if first_host == last_host {
                0
            } else {
                action.get() as u32 - Action::FIRST_LOOKUP.0
            };
            action.set(keywords.find(block, start, end, Action(first_host + offset)).0 as u16);
        }
    }
}
