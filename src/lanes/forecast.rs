//! One scanner's use of the predicted tokens, and its judgement of whether they pay.

use super::records::{CAPACITY, RECORDS, Records};
use super::step::{BLOCK, SHORT_BLOCK};
use crate::Span;
use crate::engine::Action;
use crate::engine::tables::Grammar;
use crate::x86::Compactor;

/// A scanner that is asked for only a few tokens should not pay for a block.
const WARM_UP: usize = 256;
/// With fewer tokens than one in this many bytes, the shortcut's runs are quicker.
const SPARSE: usize = 100;
/// A block is wasted if the shortcut had to find more than one of its tokens in this many.
const UNRELIABLE: usize = 6;
/// This many repaired moves cost about as much as one token found by the shortcut.
const REPAIRS_PER_MISS: usize = 4;
/// After a wasted block lanes rest for this many bytes, doubled with each further one.
const FIRST_REST: u32 = 256;
const LONGEST_REST: u32 = 1 << 18;
/// No buffer's ticket is near it.
const NO_TICKET: u64 = u64::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Forecast {
    /// The block's ticket plus the next record's index, while the scanner stands before that
    /// record. One subtraction thus checks that the records are ours and finds the index.
    following: u64,
    /// The record near which the scanner left off following.
    hint: u16,
    /// Where the block starts or, with no ticket, where the next one is due.
    base: usize,
    ticket: u64,
    count: u16,
    misses: u16,
    /// None for never resting.
    rest: Option<u32>,
}

impl Forecast {
    #[inline]
    pub(crate) fn new(at: usize) -> Self {
        let (following, ticket) = (NO_TICKET, NO_TICKET);
        Self { following, hint: 0, base: at + WARM_UP, ticket, count: 0, misses: 0, rest: Some(0) }
    }

    pub(crate) fn eager() -> Self {
        Self { base: 0, rest: None, ..Self::new(0) }
    }

    /// The position from which [`Self::resume`] is worth calling.
    #[inline]
    pub(crate) fn due(&self) -> usize {
        if self.ticket == NO_TICKET { self.base } else { 0 }
    }

    #[inline]
    pub(crate) fn suspend(&mut self) {
        if self.following != NO_TICKET {
            self.hint = (self.following % CAPACITY as u64) as u16;
            self.following = NO_TICKET;
        }
    }

    /// The next record, if the scanner is following them. Of a gap, only the start holds.
    #[inline(always)]
    pub(crate) fn take(&mut self, span: &mut Span) -> Option<Action> {
        let (action, start, end) =
            RECORDS.with(|Records { ticket, starts, ends, actions, .. }| {
                let index = self.following.wrapping_sub(ticket.get()) as usize;
                Some((actions.get(index)?.get(), starts[index].get(), ends[index].get()))
            })?;
        *span = self.base + start as usize..self.base + end as usize;
        self.following += 1;
        Some(Action(action as u32))
    }

    /// Offers each coming record to `accept`, and moves `span` over them until one is refused.
    ///
    /// `accept` must not scan, as that could replace the records.
    #[inline(always)]
    pub(crate) fn take_while(
        &mut self,
        span: &mut Span,
        mut accept: impl FnMut(Action, Span) -> bool,
    ) {
        RECORDS.with(|Records { ticket, starts, ends, actions, .. }| {
            let (base, first) = (self.base, self.following.wrapping_sub(ticket.get()) as usize);
            let span_of = |index: usize| {
                base + starts[index].get() as usize..base + ends[index].get() as usize
            };
            let mut next = first;
            while next < CAPACITY && accept(Action(actions[next].get() as u32), span_of(next)) {
                next += 1;
            }
            if next > first {
                *span = span_of(next - 1);
                self.following += (next - first) as u64;
            }
        });
    }

    /// Tries to follow records from `at`, in the first mode: those at hand, or a new block's.
    pub(crate) fn resume(&mut self, grammar: &Grammar, bytes: &[u8], at: usize) -> bool {
        self.suspend();
        RECORDS.with(|records| {
            if self.ticket != NO_TICKET {
                let intact = records.ticket.get() == self.ticket;
                let last = self.count.checked_sub(1).filter(|_| intact);
                let reach = last.map_or(0, |last| records.ends[last as usize].get() as usize);
                if reach > 0 && at < self.base + reach && at + BLOCK > self.base {
                    return self.rejoin(records, at);
                }
                self.retire(reach, at);
            }
            at >= self.base && self.predict(records, grammar, bytes, at)
        })
    }

    /// Every record's end is a place where the lanes started a token afresh.
    fn rejoin(&mut self, records: &Records, at: usize) -> bool {
        let ends = &records.ends[..self.count as usize];
        let end_of = |index: usize| self.base + ends[index].get() as usize;
        let mut index = (self.hint as usize).min(ends.len() - 1);
        while index > 0 && end_of(index - 1) >= at {
            index -= 1;
        }
        while end_of(index) < at {
            index += 1;
        }
        let joined =
            end_of(index) == at && records.actions[index + 1].get() != Action::GAP.0 as u16;
        self.hint = index as u16;
        if joined {
            self.following = self.ticket + index as u64 + 1;
        } else {
            self.misses = self.misses.saturating_add(1);
        }
        joined
    }

    /// Gives up the block, whose records covered `reach` bytes, and says when the next is due.
    fn retire(&mut self, reach: usize, at: usize) {
        let count = self.count as usize;
        let paid =
            reach > 0 && count * SPARSE >= reach && count >= self.misses as usize * UNRELIABLE;
        self.rest =
            self.rest.map(|rest| if paid { 0 } else { (2 * rest).clamp(FIRST_REST, LONGEST_REST) });
        self.base = at + self.rest.unwrap_or(0) as usize;
        self.ticket = NO_TICKET;
    }

    fn predict(&mut self, records: &Records, grammar: &Grammar, bytes: &[u8], at: usize) -> bool {
        let Some(compactor) = Compactor::detect().filter(|_| bytes.len() - at >= SHORT_BLOCK)
        else {
            self.base = usize::MAX;
            return false;
        };
        let (count, repairs) = records.fill(compactor, grammar, bytes, at);
        (self.base, self.hint, self.count) = (at, 0, count as u16);
        self.misses = (repairs / REPAIRS_PER_MISS) as u16;
        self.ticket = records.ticket.get();
        if records.actions[0].get() != Action::GAP.0 as u16 {
            self.following = self.ticket;
        }
        self.following == self.ticket
    }
}
