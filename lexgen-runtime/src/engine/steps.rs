//! Counts the bytes that searches read, so that tests can check linear time without a clock.

#[cfg(feature = "__count-steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

/// Returns `steps`. Outside those tests it does nothing else.
#[inline(always)]
pub(crate) fn counted(steps: usize) -> usize {
    #[cfg(feature = "__count-steps")]
    STEPS.set(STEPS.get().wrapping_add(steps));
    steps
}

/// How many bytes this thread's searches have read since the last call.
#[cfg(feature = "__count-steps")]
pub fn take_search_steps() -> usize {
    STEPS.take()
}
