//! A payload that owns its text, and counts how many of its kind are alive.

use std::cell::Cell;

thread_local! {
    static ALIVE: Cell<isize> = const { Cell::new(0) };
}

pub(crate) struct Owned(Box<[u8]>);

impl Owned {
    pub(crate) fn new(text: impl AsRef<[u8]>) -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self(text.as_ref().into())
    }

    /// How many more were made than dropped on this thread, since the last call.
    pub(crate) fn take_balance() -> isize {
        ALIVE.take()
    }
}

impl AsRef<[u8]> for Owned {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Clone for Owned {
    fn clone(&self) -> Self {
        Self::new(self)
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}
