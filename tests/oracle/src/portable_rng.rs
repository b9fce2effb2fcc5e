//! Random numbers that do not depend on the width of `usize`, as fastrand's do.
//!
//! A build script makes each grammar on the host, and the test makes it again on the target.

use std::ops::{Deref, DerefMut, RangeBounds};

/// fastrand's generator, with the methods below drawing a `u64` in place of a `usize`.
///
/// Add any other that does, such as `choice`, before a grammar uses it.
pub(crate) struct Rng(fastrand::Rng);

impl Rng {
    pub fn with_seed(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        let widen = |&bound: &usize| bound as u64;
        self.0.u64((range.start_bound().map(widen), range.end_bound().map(widen))) as usize
    }

    pub fn lowercase(&mut self) -> char {
        char::from(b'a' + self.usize(..26) as u8)
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in 1..items.len() {
            items.swap(index, self.usize(..=index));
        }
    }
}

impl Deref for Rng {
    type Target = fastrand::Rng;

    fn deref(&self) -> &fastrand::Rng {
        &self.0
    }
}

impl DerefMut for Rng {
    fn deref_mut(&mut self) -> &mut fastrand::Rng {
        &mut self.0
    }
}
