//! The tokens predicted for one block. A thread has one such buffer, so that scanners stay small
//! and allocate nothing; a ticket says whose block it holds.

use core::cell::Cell;
use core::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::step::BLOCK;
use crate::engine::Action;
use crate::engine::tables::Grammar;
use crate::x86::Compactor;

/// A power of two. A block with more tokens is cut short.
pub(crate) const CAPACITY: usize = 2048;

/// A vector store may start at any record.
pub(crate) type Field = [Cell<u16>; CAPACITY + 8];

/// Plain skips are left out. [`Action::BAIL`] marks a gap, and follows the last record.
pub(crate) struct Records {
    pub(super) ticket: Cell<u64>,
    pub(crate) starts: Field,
    pub(crate) ends: Field,
    pub(crate) actions: Field,
}

std::thread_local! {
    pub(super) static RECORDS: Records = const {
        Records {
            ticket: Cell::new(0),
            starts: [const { Cell::new(0) }; CAPACITY + 8],
            ends: [const { Cell::new(0) }; CAPACITY + 8],
            actions: [const { Cell::new(0) }; CAPACITY + 8],
        }
    };
}

/// Shared by all threads, as a scanner may move from one to another.
static NEXT_TICKET: AtomicU64 = AtomicU64::new(1);

impl Records {
    /// Predicts the tokens from `at` under a new ticket, and returns how many there are.
    pub(super) fn fill(
        &self,
        compactor: Compactor,
        grammar: &Grammar,
        bytes: &[u8],
        at: usize,
    ) -> usize {
        let rest = &bytes[at..];
        let keywords = &grammar.keywords[0];
        let mut notes = [0; BLOCK];
        let mut hosts = [0; CAPACITY + 8];
        let length = grammar.lanes.step(rest, grammar.classes.before(bytes, at), &mut notes);
        let (count, host_count) =
            compactor.compact(&notes[..length], keywords.hosts, self, &mut hosts);
        for &index in &hosts[..host_count] {
            let index = index as usize % CAPACITY;
            let (start, end) = (self.starts[index].get() as usize, self.ends[index].get() as usize);
            let action = &self.actions[index];
            action.set(keywords.find(rest, start, end, Action(action.get())).0);
        }
        self.actions[count].set(Action::BAIL.0);
        self.ticket.set(NEXT_TICKET.fetch_add(1, Relaxed));
        count
    }
}
