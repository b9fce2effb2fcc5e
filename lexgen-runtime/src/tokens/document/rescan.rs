//! Scans a document's text into segments: all of it at first, and after an edit what is stale.

use alloc::vec::Vec;
use core::mem::needs_drop;

use super::Changed;
use super::patch::{Patch, changed};
use super::segment::{Edit, Scanned, Segment, Size};
use crate::engine::Reads;
use crate::tokens::TokenList;
use crate::{Lexer, Scanner, State};

/// A text is cut into about this many segments, if that leaves each within the next two bounds.
/// Smaller ones make an edit scan less, and cost time and memory for their states.
const SEGMENTS: usize = 1024;
const FEWEST_BYTES: usize = 32;
const MOST_BYTES: usize = 256;
/// Extras on the heap may grow with the text, as an interner does, so only about this many copies
/// are saved.
const SEGMENTS_WITH_HEAP: usize = 256;

type ScannedBy<'s, T> =
    Scanned<T, <T as Lexer<'s>>::Error, <T as Lexer<'s>>::Mode, <T as Lexer<'s>>::Extras>;

/// All that an edit changes, ready to be put in.
pub struct Rescan<T, E, M, X> {
    /// The new items and segments of all the patches, in a row.
    pub(super) fresh: Scanned<T, E, M, X>,
    /// In order. One holds the edit.
    pub(super) patches: Vec<Patch>,
    pub(super) changed: Changed,
}

pub(super) fn scan<'s, T>(text: &'s T::Source, extras: T::Extras) -> ScannedBy<'s, T>
where
    T: Lexer<'s, Extras: Clone>,
{
    let mut cutter = Cutter::<T>::new(text, extras);
    cutter.fresh.list.reserve_for(text.as_ref().len());
    cutter.scanner.cursor.watch_from(0);
    while cutter.scan_segment(cutter.scanner.state(), cutter.offset() + cutter.spacing) {}
    cutter.fresh.list.finish();
    cutter.fresh
}

/// `text` is the new text, and `old` is the scan of the text before the edit.
pub(super) fn rescan<'s, T>(
    old: &ScannedBy<'s, T>,
    text: &'s T::Source,
    edit: &Edit,
) -> Rescan<T, T::Error, T::Mode, T::Extras>
where
    T: Lexer<'s, Extras: Clone + PartialEq> + PartialEq,
{
    let wide = if T::HAS_INDENTATION { edit.to_line_end(text.as_ref()) } else { *edit };
    let mut walk = Walk { segments: &old.segments, edit: wide, place: Size::default() };
    let mut cutter = Cutter::<T>::new(text, old.segments[0].state.extras.clone());
    let mut patches = Vec::new();
    while let Some(stale) = walk.pass_until(|walk, segment| walk.is_stale(segment)) {
        let (old_start, new_start) = (walk.place, cutter.fresh.place(0));
        cutter.scanner.resume(walk.new_offset(), stale.state.clone());
        cutter.scan_until_in_step(stale.state.clone(), &mut walk);
        patches.push(Patch { old: old_start..walk.place, new: new_start..cutter.fresh.place(0) });
    }
    let changed = changed(&old.list, &cutter.fresh.list, &patches, edit);
    Rescan { fresh: cutter.fresh, patches, changed }
}

/// A walk through the segments from before an edit.
struct Walk<'a, M, X> {
    segments: &'a [Segment<M, X>],
    edit: Edit,
    /// Where the next segment starts.
    place: Size,
}

impl<'a, M, X> Walk<'a, M, X> {
    /// Goes on to the first segment that is `wanted`, or else to the end.
    #[inline]
    fn pass_until(
        &mut self,
        wanted: impl Fn(&Self, &Segment<M, X>) -> bool,
    ) -> Option<&'a Segment<M, X>> {
        for segment in &self.segments[self.place.segments..] {
            if wanted(self, segment) {
                return Some(segment);
            }
            self.place = self.place + segment.size;
        }
        None
    }

    #[inline]
    fn is_stale(&self, next: &Segment<M, X>) -> bool {
        self.edit.makes_stale(next, self.place.bytes)
    }

    /// Where the next segment starts in the new text, unless the edit has replaced its start.
    #[inline]
    fn new_offset(&self) -> usize {
        self.place.bytes.wrapping_add_signed(self.edit.shift_at(self.place.bytes))
    }
}

/// A scanner whose items are cut into segments.
struct Cutter<'s, T: Lexer<'s>> {
    text: &'s T::Source,
    scanner: Scanner<'s, T>,
    /// The usual length of a segment.
    spacing: usize,
    fresh: ScannedBy<'s, T>,
}

impl<'s, T: Lexer<'s, Extras: Clone>> Cutter<'s, T> {
    fn new(text: &'s T::Source, extras: T::Extras) -> Self {
        let length = text.as_ref().len();
        let mut spacing = (length / SEGMENTS).clamp(FEWEST_BYTES, MOST_BYTES);
        if needs_drop::<T::Extras>() {
            spacing = spacing.max(length / SEGMENTS_WITH_HEAP);
        }
        let fresh = Scanned { list: TokenList::new(length), segments: Vec::new() };
        Self { text, scanner: Scanner::with_extras(text, extras), spacing, fresh }
    }

    #[inline]
    fn offset(&self) -> usize {
        self.scanner.cursor.span().end
    }

    /// Scans until the rest would be as it was: to where `walk` has a segment that is not stale, in
    /// the same state, or else to the end. `state` is the scanner's.
    fn scan_until_in_step(
        &mut self,
        mut state: State<T::Mode, T::Extras>,
        walk: &mut Walk<'_, T::Mode, T::Extras>,
    ) where
        T::Extras: PartialEq,
    {
        let next_from = |walk: &mut Walk<'_, _, _>, offset| {
            let next =
                walk.pass_until(|walk, next| !walk.is_stale(next) && walk.new_offset() >= offset);
            next.map(|_| walk.new_offset())
        };
        loop {
            // A segment may be longer than usual, so as to leave no tiny one before the old start.
            let (start, longest) = (self.offset(), self.spacing + self.spacing / 2);
            let old_start = next_from(walk, start + 1).filter(|&offset| offset - start <= longest);
            if !self.scan_segment(state, old_start.unwrap_or(start + self.spacing)) {
                walk.pass_until(|_, _| false);
                return;
            }
            state = self.scanner.state();
            if next_from(walk, self.offset()) == Some(self.offset())
                && walk.segments[walk.place.segments].state == state
            {
                return;
            }
        }
    }

    /// Adds a segment that starts here, in `state`. It ends at the first place from `target` on
    /// where scanning can be resumed. The result says whether there is one before the end.
    fn scan_segment(&mut self, state: State<T::Mode, T::Extras>, target: usize) -> bool {
        let start = self.fresh.place(self.offset());
        let (mut last_read, mut looks_behind, mut reads_offsets) = (0, false, false);
        let goes_on = loop {
            self.fresh.list.take_predicted(&mut self.scanner, Some(target));
            if self.offset() >= target && self.can_resume() {
                break true;
            }
            let item = self.scanner.next();
            let reads = self.scanner.cursor.take_reads();
            if reads != Reads::NOTHING {
                last_read = last_read.max(self.offset().saturating_add(reads.look_ahead()));
                looks_behind |= reads.has(Reads::BEHIND);
                // An error that is not the item went to a callback that scanned on by itself.
                reads_offsets |= reads.has(Reads::OFFSET)
                    || reads.has(Reads::ERROR) && !matches!(item, Some(Err(_)));
            }
            let Some(item) = item else { break false };
            self.fresh.list.push(&self.scanner, item);
        };
        let end = if goes_on { self.offset() } else { self.text.as_ref().len() };
        let size = Size { segments: 1, ..self.fresh.place(end) - start };
        let look_ahead = last_read.saturating_sub(end);
        self.fresh.segments.push(Segment { state, size, look_ahead, looks_behind, reads_offsets });
        goes_on
    }

    /// Whether the offset and the state are all that the next items depend on, besides the text.
    #[inline]
    fn can_resume(&self) -> bool {
        self.scanner.is_settled()
            && self.offset() < self.text.as_ref().len()
            && core::ptr::eq(self.scanner.source, self.text)
    }
}
