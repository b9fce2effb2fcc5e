//! The iterator over items and their positions. Each kind of scanner gives it its `next`.

use core::ops::{Deref, DerefMut};

use super::{ColumnUnit, LineEndings, Locator};

/// An iterator over items and the positions at which they start and end, made by
/// [`Scanner::located`](crate::Scanner::located).
///
/// It dereferences to its scanner, and follows that wherever it is moved in its input.
#[derive(Clone, Debug)]
#[must_use = "a scanner does nothing until it is iterated"]
pub struct Located<S> {
    pub(crate) scanner: S,
    pub(crate) locator: Locator,
}

impl<S> Located<S> {
    #[inline]
    pub(crate) fn new(scanner: S, unit: ColumnUnit) -> Self {
        Self { scanner, locator: Locator::new(unit) }
    }

    /// Chooses what ends a line. By default LF and CRLF do.
    #[inline]
    pub fn with_endings(mut self, endings: LineEndings) -> Self {
        self.locator.set_endings(endings);
        self
    }
}

impl<S> Deref for Located<S> {
    type Target = S;

    #[inline]
    fn deref(&self) -> &S {
        &self.scanner
    }
}

impl<S> DerefMut for Located<S> {
    #[inline]
    fn deref_mut(&mut self) -> &mut S {
        &mut self.scanner
    }
}
