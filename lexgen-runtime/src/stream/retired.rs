//! Keeps the text that waiting items may borrow, while the stream takes more input.

use alloc::vec::Vec;

use crate::input::{Bufferable, Window};

/// The window's earlier buffers. The `unsafe` in `borrowed.rs` relies on their never changing.
pub(super) struct Retired<S: Bufferable + ?Sized> {
    buffers: Vec<S::Buffer>,
    /// Whether an item has been made from the window's present buffer.
    is_window_borrowed: bool,
}

impl<S: Bufferable + ?Sized> Default for Retired<S> {
    fn default() -> Self {
        Self { buffers: Vec::new(), is_window_borrowed: false }
    }
}

impl<S: Bufferable + ?Sized> Retired<S> {
    /// Says that borrowing items may be made from the window. `is_queue_empty` says that no older
    /// ones wait.
    #[cfg(any(not(feature = "forbid-unsafe"), feature = "next-borrowed"))]
    #[inline(always)]
    pub(super) fn lend_window(&mut self, is_queue_empty: bool) {
        self.is_window_borrowed = true;
        if is_queue_empty {
            self.buffers.clear();
        }
    }

    /// While items wait: gives the window a buffer that they do not borrow, so that it can change.
    pub(super) fn free_window(&mut self, window: &mut Window<S>) {
        if core::mem::take(&mut self.is_window_borrowed) {
            self.buffers.push(window.move_to_copy());
        }
    }
}
