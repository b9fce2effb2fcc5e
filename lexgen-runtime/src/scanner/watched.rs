//! A scanner's side of a document: noting what callbacks are shown, and resuming at a saved place.

use crate::engine::Reads;
use crate::{Lexer, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Every public method that gives an offset, or text outside the match, must call this. It says
    /// whether `reads` were noted already.
    #[inline(always)]
    pub(crate) fn note(&self, reads: Reads) -> bool {
        !T::__IS_WATCHED || self.cursor.note(reads)
    }

    /// Whether a scanner that [resumes](Self::resume) here would go on as this one does.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn is_settled(&self) -> bool {
        self.cursor.is_settled() && (!T::HAS_QUEUE || self.queue.get().is_idle())
    }

    /// Moves on to `offset`, in `state`, and notes what is read from there.
    #[cfg(feature = "alloc")]
    pub(crate) fn resume(&mut self, offset: usize, state: crate::State<T::Mode, T::Extras>) {
        self.cursor.watch_from(offset);
        self.extras = state.restore(&mut self.cursor, &mut self.layout);
    }
}
