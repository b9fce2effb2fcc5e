//! How a cursor tells what it has read, and goes on from a place that a document has saved.

use super::Cursor;
use super::place::{Flags, Place};
use crate::engine::{MemoStore, ReadLog, Reads, Storage};

impl<S: Storage> Cursor<S> {
    /// Records what a callback has read, and says whether that was noted already.
    #[inline(always)]
    pub(crate) fn note(&self, reads: Reads) -> bool {
        self.place.reads.note(reads)
    }

    /// What was read since the last call.
    #[inline(always)]
    pub(crate) fn take_reads(&mut self) -> Reads {
        core::mem::replace(&mut self.place.reads, ReadLog::new(Reads::NOTHING)).get()
    }

    /// Whether a cursor that is given only the modes and the offset would go on as this one does.
    #[inline]
    pub(crate) fn is_settled(&self) -> bool {
        let Place { span, stalled_at, flags, ended, .. } = &self.place;
        !flags.has(Flags::PENDING) && !ended && *stalled_at < span.end
    }

    /// Moves on to `at`, and notes what is read from there. The memos stay, so that scanning
    /// several parts of an input in order takes linear time.
    pub(crate) fn watch_from(&mut self, at: usize) {
        self.place = Place { reads: ReadLog::new(Reads::NOTHING), ..Place::new(at..at) };
        self.place.flags.set(Flags::INTERRUPTED, at < self.memos.until());
        self.speculation.suspend();
    }
}
