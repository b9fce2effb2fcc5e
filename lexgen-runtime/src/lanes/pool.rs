//! Where blocks live: a process-wide pool, from which scanners lease them.
//!
//! A block is too large to be part of a scanner, scanning must not allocate, and thread-local
//! storage would cost every thread of the process. A [`Lease`] is in effect an `Arc<Block>` whose
//! memory is static: clones share the block, and nobody writes to it while it is shared. The pool is
//! all zero, so it is no part of the binary, and only the blocks in use at once take up memory.

#![allow(unsafe_code)]

use core::cell::UnsafeCell;
use core::panic::RefUnwindSafe;
use core::ptr;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::block::Block;

/// How many blocks can be in use at once. A scanner that finds none free goes on without lanes.
const BLOCKS: usize = match () {
    () if cfg!(any(target_family = "wasm", target_os = "none")) => 4,
    () if cfg!(target_pointer_width = "64") => 128,
    () => 32,
};

#[repr(C)]
struct Slot {
    block: UnsafeCell<Block>,
    /// How many leases there are.
    holders: AtomicUsize,
}

// SAFETY: a block is written only by `Lease::new`, which has raised `holders` from zero and not yet
// given out the lease. It is read only through a lease. `holders` orders the two.
unsafe impl Sync for Slot {}

impl RefUnwindSafe for Slot {}

/// The first is never leased or written. It stands for no block, so that reading needs no test.
static POOL: [Slot; 1 + BLOCKS] =
    [const { Slot { block: UnsafeCell::new(Block::empty()), holders: AtomicUsize::new(0) } };
        1 + BLOCKS];

/// A share of a block, or of none.
pub(super) struct Lease(&'static Slot);

impl Lease {
    #[inline(always)]
    pub(super) fn none() -> Self {
        Self(&POOL[0])
    }

    /// A block that `fill` has written, or none if the pool has run out.
    pub(super) fn new(fill: &mut dyn FnMut(&mut Block)) -> Self {
        // Threads differ in their stacks, so each mostly gets the block that is in its own cache.
        let stack = ptr::from_ref(&fill).addr() >> 20;
        let first = (stack as u32).wrapping_mul(0x9E37_79B9) as usize >> 24;
        for step in 0..BLOCKS {
            let slot = &POOL[1 + (first + step) % BLOCKS];
            if slot.holders.load(Relaxed) == 0
                && slot.holders.compare_exchange(0, 1, Acquire, Relaxed).is_ok()
            {
                let lease = Self(slot);
                // SAFETY: there was no holder, and `lease`, the only one now, is not used meanwhile.
                fill(unsafe { &mut *slot.block.get() });
                return lease;
            }
        }
        Self::none()
    }

    #[inline(always)]
    pub(super) fn block(&self) -> &Block {
        // SAFETY: a block is not written while a lease on it has been given out.
        unsafe { &*self.0.block.get() }
    }

    #[inline(always)]
    pub(super) fn is_some(&self) -> bool {
        !ptr::eq(self.0, &POOL[0])
    }

    pub(super) fn is_shared(&self) -> bool {
        self.0.holders.load(Relaxed) > 1
    }
}

impl Clone for Lease {
    #[inline]
    fn clone(&self) -> Self {
        // Only leaking clones without end could overflow the count, and so free a block in use.
        if self.is_some() && self.0.holders.fetch_add(1, Relaxed) > isize::MAX as usize {
            self.0.holders.fetch_sub(1, Relaxed);
            too_many_clones();
        }
        Self(self.0)
    }
}

#[cold]
fn too_many_clones() -> ! {
    panic!("too many clones of one scanner have been leaked");
}

impl Drop for Lease {
    #[inline]
    fn drop(&mut self) {
        if self.is_some() {
            self.0.holders.fetch_sub(1, Release);
        }
    }
}
