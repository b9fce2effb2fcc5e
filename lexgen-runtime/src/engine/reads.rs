//! What scanning has read besides the text that it has passed, so that a document knows which
//! edits can change it.
//!
//! Each match depends on the character before it and the one after it. That is all for the fast
//! path and the lanes, so they note nothing. The full search and `give_back` note how much further
//! they went, and the scanner's methods note what they show to a callback.
//!
//! All this fits in one byte, for which a scanner has room to spare. A new or copied scanner has
//! *everything* noted already. So it never writes, and a callback that replaces its scanner is
//! taken to have read everything.

#[cfg(all(feature = "alloc", target_has_atomic = "8"))]
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// A set of things read. Its low five bits hold the bit length of the look-ahead distance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reads(u8);

impl Reads {
    pub(crate) const NOTHING: Self = Self(0);
    /// All the text after the match.
    pub(crate) const AHEAD: Self = Self(0x1F);
    /// All the text before the match.
    pub(crate) const BEHIND: Self = Self(0x20);
    /// An offset in the text.
    pub(crate) const OFFSET: Self = Self(0x40);
    /// The offsets in one default error. A document can move those, if the error was the item.
    pub(crate) const ERROR: Self = Self(0x80);
    pub(crate) const EVERYTHING: Self = Self(!0);

    #[inline(always)]
    pub(crate) fn has(self, all: Self) -> bool {
        self.0 & all.0 == all.0
    }

    /// How far past the end of the match the last character that was read starts, at most.
    #[inline]
    pub(crate) fn look_ahead(self) -> usize {
        if self.has(Self::AHEAD) { usize::MAX } else { (1 << (self.0 & Self::AHEAD.0)) - 1 }
    }

    /// This set, with its look-ahead raised to at least `distance`.
    fn reaching(self, distance: usize) -> Self {
        let digits = (usize::BITS - distance.leading_zeros()) as u8;
        Self(self.0 & !Self::AHEAD.0 | digits.clamp(self.0 & Self::AHEAD.0, Self::AHEAD.0))
    }
}

/// The [`Reads`] since they were last taken. It is atomic, as methods that take `&self` add to it.
#[cfg(all(feature = "alloc", target_has_atomic = "8"))]
pub(crate) struct ReadLog(AtomicU8);

#[cfg(all(feature = "alloc", target_has_atomic = "8"))]
impl ReadLog {
    #[inline(always)]
    pub(crate) fn new(reads: Reads) -> Self {
        Self(AtomicU8::new(reads.0))
    }

    #[inline(always)]
    pub(crate) fn get(&mut self) -> Reads {
        Reads(*self.0.get_mut())
    }

    /// Adds `reads`, and says whether they were there already.
    #[inline(always)]
    pub(crate) fn note(&self, reads: Reads) -> bool {
        Reads(self.0.load(Relaxed)).has(reads)
            || Reads(self.0.fetch_or(reads.0, Relaxed)).has(reads)
    }
}

/// A log that always reports everything as read. Without a heap there are no documents, and without
/// atomics they scan all their text again.
#[cfg(not(all(feature = "alloc", target_has_atomic = "8")))]
pub(crate) struct ReadLog;

#[cfg(not(all(feature = "alloc", target_has_atomic = "8")))]
impl ReadLog {
    #[inline(always)]
    pub(crate) fn new(_: Reads) -> Self {
        Self
    }

    #[inline(always)]
    pub(crate) fn get(&mut self) -> Reads {
        Reads::EVERYTHING
    }

    #[inline(always)]
    pub(crate) fn note(&self, _: Reads) -> bool {
        true
    }
}

impl ReadLog {
    /// The log of a scanner that no document watches.
    #[inline(always)]
    pub(crate) fn unwatched() -> Self {
        Self::new(Reads::EVERYTHING)
    }

    /// Notes that a character was read that starts `distance` bytes past the end of the match.
    #[inline]
    pub(crate) fn note_look_ahead(&mut self, distance: usize) {
        if !self.get().has(Reads::AHEAD) {
            *self = Self::new(self.get().reaching(distance));
        }
    }

    /// Notes that the end of the match has moved back by `count` bytes.
    #[inline]
    pub(crate) fn note_retreat(&mut self, count: usize) {
        let distance = self.get().look_ahead().saturating_add(count);
        self.note_look_ahead(distance);
    }
}

impl Clone for ReadLog {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self::unwatched()
    }
}
