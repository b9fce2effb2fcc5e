//! The twin of `pool.rs` in safe Rust. Blocks are on the heap, and each thread keeps a few spare.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::block::Block;

/// Enough for a scanner, its clones and a scanner within a callback not to allocate again.
const MOST_SPARE: usize = 4;

/// Stands for no block.
static EMPTY: Block = Block::empty();

std::thread_local! {
    /// Nobody else holds these.
    static SPARE: RefCell<Vec<Arc<Block>>> = const { RefCell::new(Vec::new()) };
}

/// A share of a block, or of none.
#[derive(Clone)]
pub(super) struct Lease(Option<Arc<Block>>);

impl Lease {
    #[inline(always)]
    pub(super) fn none() -> Self {
        Self(None)
    }

    /// A block that `fill` has written.
    pub(super) fn new(fill: &mut dyn FnMut(&mut Block)) -> Self {
        let spare = SPARE.try_with(|spare| spare.borrow_mut().pop()).ok().flatten();
        let mut block = spare.unwrap_or_else(allocate);
        fill(Arc::get_mut(&mut block).expect("a spare block has no other holder"));
        Self(Some(block))
    }

    #[inline(always)]
    pub(super) fn block(&self) -> &Block {
        self.0.as_deref().unwrap_or(&EMPTY)
    }

    #[inline(always)]
    pub(super) fn is_some(&self) -> bool {
        self.0.is_some()
    }

    pub(super) fn is_shared(&self) -> bool {
        self.0.as_ref().is_some_and(|block| Arc::strong_count(block) > 1)
    }
}

/// Not inlined, as the block passes through the stack.
#[cold]
#[inline(never)]
fn allocate() -> Arc<Block> {
    Arc::new(Block::empty())
}

#[inline(never)]
fn release(mut block: Arc<Block>) {
    if Arc::get_mut(&mut block).is_none() {
        return;
    }
    // This fails while the thread is ending, and the block is then freed.
    let _ = SPARE.try_with(|spare| {
        let mut spare = spare.borrow_mut();
        if spare.len() < MOST_SPARE {
            spare.push(block);
        }
    });
}

impl Drop for Lease {
    #[inline]
    fn drop(&mut self) {
        if let Some(block) = self.0.take() {
            release(block);
        }
    }
}
