//! One scanner's use of predicted tokens, and its judgement of whether predicting pays.
//!
//! A scanner is *following* while it stands where its next record starts, skips apart, and in that
//! record's mode. Whatever moves it otherwise *suspends* that, and it then tries to *join* the
//! records again before each token. After a block that did not pay, lanes *rest* for a while.

use core::ops::Range;

use super::Lanes;
use super::block::{LONG_BLOCK, MIDDLE_BLOCK};
use super::pool::Lease;
use super::tuning::{
    FEWEST_BYTES, FIRST_REST, LONG_TOKEN, MISSES_PER_MORPH, MODAL_BLOCKS, MORPH_WARM_UP,
    MOST_DOUBLINGS, OFTEN, PATIENCE, REPAIRS_PER_MISS, SHORT_INPUT, SHORT_WARM_UP, SPARSE, TRIAL,
    UNRELIABLE, WARM_UP, misses_for_jumping,
};
use crate::Span;
use crate::kernels::{CAPACITY, LaneKernels, OVERLAP, Records, Width};
use crate::tables::{Action, LookClass};

/// Set in the index of the next record while suspended, which puts that index out of range.
const SUSPENDED: u32 = 1 << 31;

/// Which record is next, and whether the scanner is following.
#[derive(Clone, Copy)]
pub(crate) struct Bookmark(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outlook {
    /// No block has been tried, or the last was wasted. The next is a small one.
    Doubtful,
    Paying,
    /// For tests: predict wherever it can be done.
    Eager,
    /// For tests: predict nothing.
    Never,
}

#[derive(Clone)]
pub(crate) struct Speculation {
    lease: Lease,
    /// From where it is worth trying to join the block or to predict another.
    due: usize,
    /// The index of the next record. With [`SUSPENDED`], the record where following stopped.
    next: u32,
    /// How often joining this block has failed.
    misses: u16,
    /// How often the mode has changed in this block.
    mode_changes: u16,
    /// For how many more blocks the mode is assumed to change often. Changes go uncounted
    /// meanwhile.
    modal_blocks: u8,
    /// How far each lane of a long block runs into the next.
    overlap: u8,
    /// How many blocks in a row were wasted.
    wasted: u8,
    /// How many more tokens the fast path must find before a block is due.
    patience: u8,
    outlook: Outlook,
    /// The mode in which lanes guess that they start, once a block has shown one.
    guessed_mode: u8,
    /// An `Option` would leave a byte undefined, and LLVM then builds a new scanner through a copy.
    has_guess: bool,
    width: Width,
}

impl Speculation {
    /// For a scanner at `at`, with `left` bytes to go.
    #[inline]
    pub(crate) fn new(at: usize, left: usize) -> Self {
        let (delay, outlook) = match left {
            ..FEWEST_BYTES => (left + 1, Outlook::Doubtful),
            FEWEST_BYTES..SHORT_INPUT => (SHORT_WARM_UP, Outlook::Paying),
            _ => (WARM_UP, Outlook::Doubtful),
        };
        Self::due_at(at + delay, outlook)
    }

    /// Says that all the `left` bytes from `at` will be scanned, so that no warm-up is needed.
    #[inline]
    pub(crate) fn skip_warm_up(&mut self, at: usize, left: usize) {
        if left >= FEWEST_BYTES && self.outlook == Outlook::Doubtful && self.wasted == 0 {
            (self.due, self.outlook) = (self.due.min(at), Outlook::Paying);
        }
    }

    /// For the scanner that a stream lends to a callback, which as a rule only bumps it.
    #[inline]
    pub(crate) fn for_callback(at: usize) -> Self {
        Self { patience: PATIENCE, ..Self::due_at(at + WARM_UP, Outlook::Doubtful) }
    }

    #[inline]
    fn due_at(due: usize, outlook: Outlook) -> Self {
        Self {
            lease: Lease::none(),
            due,
            next: SUSPENDED,
            misses: 0,
            mode_changes: 0,
            modal_blocks: 0,
            overlap: OVERLAP as u8,
            wasted: 0,
            patience: 0,
            outlook,
            guessed_mode: 0,
            has_guess: false,
            width: Width::Widest,
        }
    }

    /// For a scanner that takes over at `at`, with the rules of `lanes`.
    ///
    /// It may soon hand back, as a scanner for the inside of a string does. So it keeps a block
    /// that it cannot use for a while, and the scanner that made the block joins it again.
    #[inline(always)]
    pub(crate) fn hand_over(mut self, at: usize, lanes: &Lanes<'_>) -> Self {
        self.suspend();
        if !self.lease.is_some() {
            self.due = self.due.max(at + MORPH_WARM_UP);
        } else if self.lease.block().grammar == lanes.id() {
            (self.due, self.misses) = (0, self.misses.saturating_add(MISSES_PER_MORPH));
        } else {
            self.due = at + (WARM_UP << self.wasted);
        }
        self
    }

    /// For tests and the benchmark.
    pub(crate) fn force(&mut self, width: Width, eager: bool) {
        if eager {
            *self = Self { modal_blocks: 1, ..Self::due_at(0, Outlook::Eager) };
        }
        self.width = width;
    }

    /// For tests and the benchmark.
    pub(crate) fn forbid(&mut self) {
        *self = Self::due_at(usize::MAX, Outlook::Never);
    }

    /// The position from which it is worth trying to [`join`](Self::join) or to predict a block.
    #[inline(always)]
    pub(crate) fn due(&self) -> usize {
        self.due
    }

    #[inline(always)]
    pub(crate) fn is_following(&self) -> bool {
        (self.next as usize) < CAPACITY
    }

    #[inline(always)]
    pub(crate) fn changes_modes_often(&self) -> bool {
        self.modal_blocks > 0
    }

    #[inline(always)]
    pub(crate) fn suspend(&mut self) {
        self.next |= SUSPENDED;
    }

    /// The next record while following, and else [`Action::NONE`]. A gap has no valid end.
    #[inline(always)]
    pub(crate) fn peek(&self) -> (Action, Span) {
        let (block, index) = (self.lease.block(), self.next as usize);
        if index >= CAPACITY {
            return (Action::NONE, 0..0);
        }
        let Records { starts, ends, actions, .. } = &block.records;
        let (start, end) = (block.base + starts[index] as usize, block.base + ends[index] as usize);
        (Action(actions[index] as u32), start..end)
    }

    /// Up to `most` records from the next on. They go on past a gap, where the caller must stop.
    #[inline(always)]
    pub(crate) fn predicted_tokens(
        &self,
        most: usize,
    ) -> impl Iterator<Item = (Action, Span)> + '_ {
        let (block, first) = (self.lease.block(), CAPACITY.min(self.next as usize));
        let (base, Records { starts, ends, actions, .. }) = (block.base, &block.records);
        let taken = first..first + most.min(CAPACITY - first);
        let spans = starts[taken.clone()].iter().zip(&ends[taken.clone()]);
        actions[taken].iter().zip(spans).map(move |(&action, (&start, &end))| {
            (Action(action as u32), base + start as usize..base + end as usize)
        })
    }

    /// How many records from the next on have actions in `range`, which must not hold a gap's.
    #[inline(always)]
    pub(crate) fn count_within(&self, range: Range<u32>) -> usize {
        let Some(actions) = self.lease.block().records.actions.get(self.next as usize..) else {
            return 0;
        };
        let is_outside = |action: u16| !range.contains(&action.into());
        // Neither test of a chunk has a branch, and the first becomes a few vector instructions.
        for (index, chunk) in actions.as_chunks::<16>().0.iter().enumerate() {
            if chunk.iter().fold(false, |any, &action| any | is_outside(action)) {
                let ends =
                    (0..16).fold(0, |bits, at| bits | u16::from(is_outside(chunk[at])) << at);
                return 16 * index + ends.trailing_zeros() as usize;
            }
        }
        0
    }

    /// Moves past `count` records.
    #[inline(always)]
    pub(crate) fn pass(&mut self, count: usize) {
        self.next += count as u32;
    }

    /// Goes on following only if the lanes foresaw that the mode at `at` would become `mode`.
    #[inline(always)]
    pub(crate) fn check_mode(&mut self, at: usize, mode: u8) {
        self.mode_changes = self.mode_changes.wrapping_add(1);
        let block = self.lease.block();
        if !block.starts_token(at.wrapping_sub(block.base), mode) {
            self.suspend();
        }
    }

    /// The mode that the lanes foresaw for the token after the record that ends at `at`.
    #[inline(always)]
    pub(crate) fn mode_at(&self, at: usize) -> u8 {
        let block = self.lease.block();
        block.mode_at(at.wrapping_sub(block.base))
    }

    #[inline(always)]
    pub(crate) fn bookmark(&self) -> Bookmark {
        Bookmark(self.next)
    }

    /// The bookmark once the next record is taken.
    #[inline(always)]
    pub(crate) fn after_next(&self) -> Bookmark {
        Bookmark(self.next + 1)
    }

    /// Goes on from a bookmark of the present block.
    #[inline(always)]
    pub(crate) fn resume(&mut self, bookmark: Bookmark) {
        self.next = bookmark.0;
    }

    /// Says that the scanner was rewound to `at`. A stale bookmark only makes joining take longer.
    #[inline]
    pub(crate) fn return_to(&mut self, bookmark: Bookmark, at: usize) {
        if self.lease.is_some() {
            self.next = bookmark.0 | SUSPENDED;
        } else if self.outlook != Outlook::Never {
            self.due = self.due.min(at + (WARM_UP << self.wasted));
        }
    }

    /// Starts following at `at`, if the block has a token there in `mode` and ends within `length`.
    #[inline]
    pub(crate) fn join(&mut self, lanes: &Lanes<'_>, at: usize, mode: u8, length: usize) -> bool {
        let block = self.lease.block();
        let (offset, reach) = (at.wrapping_sub(block.base), block.reach as usize);
        if offset >= reach || block.base + reach > length {
            return false;
        }
        if block.grammar != lanes.id() || !block.starts_token(offset, mode) {
            return false;
        }
        let ends = &block.records.ends;
        let stopped_at = (self.next & !SUSPENDED).min(block.count as u32) as usize % CAPACITY;
        let mut index = stopped_at;
        while index > 0 && ends[index - 1] as usize > offset {
            index -= 1;
        }
        while ends[index] as usize <= offset {
            index += 1;
        }
        let jumped = index.saturating_sub(stopped_at);
        self.misses = self.misses.saturating_add(misses_for_jumping(jumped));
        let joined = block.records.actions[index] as u32 != Action::GAP.0;
        self.next = index as u32 | if joined { 0 } else { SUSPENDED };
        joined
    }

    /// After [`Self::join`] has failed: gives up the block if it is of no more use, and says
    /// whether it is time for another. `is_miss` says that the scanner must now find a token by
    /// itself.
    #[inline]
    pub(crate) fn wants_block(&mut self, lanes: &Lanes<'_>, at: usize, is_miss: bool) -> bool {
        if self.patience > 0 {
            self.patience -= is_miss as u8;
            return false;
        }
        let block = self.lease.block();
        if self.lease.is_some() && block.grammar != lanes.id() {
            // The scanner that made the block has not come back for it.
            self.restart(at);
            self.due = at;
        } else if self.lease.is_some() {
            // A scanner that was rewound a little will come back to the block.
            let is_near = at < block.base + block.reach as usize && at + LONG_BLOCK > block.base;
            self.misses =
                self.misses.saturating_add((is_miss && is_near && at >= block.base) as u16);
            if is_near && self.misses as usize <= 8 + block.count as usize / UNRELIABLE {
                return false;
            }
            self.retire(at);
        } else if at.saturating_sub(self.due) > WARM_UP && self.outlook != Outlook::Eager {
            // It has jumped here, as a new scanner does that is bumped to where another stood.
            self.due = at + WARM_UP;
        }
        at >= self.due
    }

    /// Forgets all but how often blocks were wasted, as the rules or the input change at `at`.
    pub(crate) fn restart(&mut self, at: usize) {
        let mut wasted = self.wasted;
        if self.lease.is_some() {
            let was_used = 2 * (self.next & !SUSPENDED) > self.lease.block().count as u32;
            wasted = if was_used { 0 } else { MOST_DOUBLINGS.min(wasted + 1) };
        }
        let (due, outlook) = match self.outlook {
            Outlook::Eager => (0, Outlook::Eager),
            Outlook::Never => (usize::MAX, Outlook::Never),
            _ => (at + (WARM_UP << wasted), Outlook::Doubtful),
        };
        *self = Self { wasted, width: self.width, ..Self::due_at(due, outlook) };
    }

    /// Gives up any block, and decides when the next is due.
    #[inline]
    pub(crate) fn release(&mut self, at: usize) {
        if self.lease.is_some() {
            self.retire(at);
        }
    }

    fn retire(&mut self, at: usize) {
        let block = self.lease.block();
        let taken = (self.next & !SUSPENDED) as usize;
        let misses = self.misses as usize + block.repairs as usize / REPAIRS_PER_MISS;
        let paid = taken * SPARSE >= block.length as usize && taken >= misses * UNRELIABLE;
        let mut delay = (block.length - block.reach > LONG_TOKEN as u16) as usize;
        if self.outlook == Outlook::Eager {
            delay = 0;
        } else if paid {
            (self.outlook, self.wasted) = (Outlook::Paying, 0);
            delay = if self.lease.is_shared() { TRIAL } else { delay };
        } else {
            delay = FIRST_REST << self.wasted;
            (self.outlook, self.wasted) =
                (Outlook::Doubtful, (self.wasted + 1).min(MOST_DOUBLINGS));
        }
        let is_modal = self.mode_changes as usize * OFTEN > taken;
        self.modal_blocks =
            if is_modal { MODAL_BLOCKS } else { self.modal_blocks.saturating_sub(1) };
        self.overlap = block.better_overlap(self.overlap as usize) as u8;
        (self.guessed_mode, self.has_guess) = (block.mode_to_guess(), true);
        (self.lease, self.due, self.next) = (Lease::none(), at + delay, SUSPENDED);
    }

    /// Predicts a block from `at` and follows it, if that can be done. `below` is the mode under
    /// the current one.
    #[inline(never)]
    pub(crate) fn predict(
        &mut self,
        lanes: &Lanes<'_>,
        bytes: &[u8],
        at: usize,
        (mode, below): (u8, Option<u8>),
        before: LookClass,
    ) -> bool {
        let rest = &bytes[at..];
        if rest.len() < if self.outlook == Outlook::Eager { 1 } else { FEWEST_BYTES } {
            self.due = bytes.len() + 1;
            return false;
        }
        let eager = self.outlook == Outlook::Eager;
        let guessed_mode = self.has_guess.then_some(self.guessed_mode);
        if let Some(automaton) = lanes.automaton((mode, below), guessed_mode, before, eager) {
            let most = if self.outlook == Outlook::Doubtful { MIDDLE_BLOCK } else { LONG_BLOCK };
            let (kernels, overlap) = (LaneKernels::detect(self.width), self.overlap as usize);
            self.lease = Lease::new(&mut |block| {
                block.predict(kernels, &automaton, rest, most, overlap);
                (block.base, block.grammar) = (at, lanes.id());
            });
        }
        if !self.lease.is_some() {
            self.due = at + LONG_BLOCK;
            return false;
        }
        (self.due, self.next, self.misses, self.mode_changes) = (0, SUSPENDED, 0, 0);
        self.join(lanes, at, mode, bytes.len())
    }

    /// Stops following if the records go past the first `length` bytes.
    #[inline]
    pub(crate) fn keep_within(&mut self, length: usize) {
        let block = self.lease.block();
        if block.base + block.reach as usize > length {
            self.suspend();
        }
    }

    /// Adjusts for a stream that discards its first `dropped` bytes. No block may be held.
    pub(crate) fn shift(&mut self, dropped: usize) {
        if self.outlook != Outlook::Never {
            self.due = self.due.saturating_sub(dropped);
        }
    }
}
