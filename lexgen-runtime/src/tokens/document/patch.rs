//! Puts the items that were scanned again in the place of the old ones.

use alloc::vec::Vec;
use core::ops::Range;

use super::Changed;
use super::rescan::Rescan;
use super::segment::{Edit, Scanned, Size};
use crate::Lexer;
use crate::tokens::TokenList;
use crate::tokens::spans::moved;
use crate::tokens::splice::{Splice, splice};

/// Some old segments in a row, and what replaces them.
pub(super) struct Patch {
    pub(super) old: Range<Size>,
    /// The replacement's range among the fresh items. Its `bytes` are unused.
    pub(super) new: Range<Size>,
}

impl Patch {
    /// The change in the number of tokens.
    fn token_growth(&self) -> isize {
        let (old, new) = (self.old.end - self.old.start, self.new.end - self.new.start);
        new.tokens.wrapping_sub(old.tokens) as isize
    }

    /// Whether the edit lies before its end, in an old text of `length` bytes.
    fn ends_after(&self, edit: &Edit, length: usize) -> bool {
        self.old.end.bytes > edit.start || self.old.end.bytes == length
    }
}

/// The smallest range of tokens that `patches` change. Tokens after it only move with the edit.
pub(super) fn changed<T: PartialEq, E>(
    old: &TokenList<T, E>,
    fresh: &TokenList<T, E>,
    patches: &[Patch],
    edit: &Edit,
) -> Changed {
    // Of a patch that changes something: where the old tokens that stay at its start end, and where
    // those that stay at its end start. The two may overlap.
    let staying = |patch: &Patch| {
        let (olds, news) = (
            patch.old.start.tokens..patch.old.end.tokens,
            patch.new.start.tokens..patch.new.end.tokens,
        );
        let shift_at_end = if patch.ends_after(edit, old.end) { edit.growth() } else { 0 };
        let shift_at_start = edit.shift_at(patch.old.start.bytes);
        let first = count_equal(old, fresh, olds.clone().zip(news.clone()), shift_at_start);
        if olds.len() == news.len() && first == olds.len() && shift_at_start == shift_at_end {
            return None;
        }
        let last = count_equal(old, fresh, olds.clone().rev().zip(news.rev()), shift_at_end);
        Some((olds.start + first, olds.end - last))
    };
    let mut differing = patches.iter().filter_map(staying);
    let Some((start, first_end)) = differing.next() else {
        let holder = patches.iter().find(|patch| patch.ends_after(edit, old.end));
        let at = holder.map_or(0, |patch| patch.old.start.tokens);
        return Changed { removed: at..at, inserted: at..at };
    };
    let end = differing.next_back().map_or(first_end, |(_, end)| end);
    let growth: isize = patches.iter().map(Patch::token_growth).sum();
    let end = end.max(start + growth.min(0).unsigned_abs());
    Changed { removed: start..end, inserted: start..end.wrapping_add_signed(growth) }
}

/// How many of the first `pairs` of indices have equal tokens, whose spans have moved by `shift`.
fn count_equal<T: PartialEq, E>(
    old: &TokenList<T, E>,
    fresh: &TokenList<T, E>,
    pairs: impl Iterator<Item = (usize, usize)>,
    shift: isize,
) -> usize {
    let mut count = 0;
    for (from, to) in pairs {
        if moved(&old.span(from), shift) != fresh.span(to)
            || old.tokens()[from] != fresh.tokens()[to]
        {
            break;
        }
        count += 1;
    }
    count
}

impl<'s, T: Lexer<'s>, M, X> Rescan<T, T::Error, M, X> {
    pub(super) fn apply(mut self, old: &mut Scanned<T, T::Error, M, X>, edit: &Edit) -> Changed {
        self.move_what_stays(old, edit);
        let Self { fresh: Scanned { list: fresh, segments }, patches, changed } = self;
        let splices = |count: fn(Size) -> usize| -> Vec<Splice> {
            let of_patch = |Patch { old, new }: &Patch| Splice {
                old: count(old.start)..count(old.end),
                new: count(new.end - new.start),
            };
            patches.iter().map(of_patch).collect()
        };
        let (list, of_trivia) = (&mut old.list, splices(|size| size.trivia));
        list.significant.splice(&splices(|size| size.tokens), fresh.significant);
        list.trivia.splice(&of_trivia, fresh.trivia);
        splice(&mut list.trivia_places, &of_trivia, fresh.trivia_places);
        splice(&mut list.errors, &splices(|size| size.errors), fresh.errors);
        splice(&mut old.segments, &splices(|size| size.segments), segments);
        list.brackets.update(
            &list.significant.tokens,
            changed.removed.clone(),
            changed.inserted.clone(),
        );
        list.end = fresh.end;
        changed
    }

    /// Gives the old items between the patches, and the fresh trivia, the places that they will
    /// have.
    fn move_what_stays(&mut self, old: &mut Scanned<T, T::Error, M, X>, edit: &Edit) {
        let (end, list) = (old.place(old.list.end), &mut old.list);
        let add = |places: &mut [usize], count: isize| {
            places.iter_mut().for_each(|place| *place = place.wrapping_add_signed(count));
        };
        let mut token_growth = 0;
        for (index, patch) in self.patches.iter().enumerate() {
            let Patch { old, new } = patch;
            let from_fresh =
                old.start.tokens.wrapping_sub(new.start.tokens) as isize + token_growth;
            add(&mut self.fresh.list.trivia_places[new.start.trivia..new.end.trivia], from_fresh);
            token_growth += patch.token_growth();

            let (from, to) =
                (old.end, self.patches.get(index + 1).map_or(end, |next| next.old.start));
            if token_growth != 0 {
                add(&mut list.trivia_places[from.trivia..to.trivia], token_growth);
            }
            let shift = edit.shift_at(from.bytes);
            if shift != 0 {
                list.significant.spans.shift(from.tokens..to.tokens, shift);
                list.trivia.spans.shift(from.trivia..to.trivia, shift);
                for (error, span) in &mut list.errors[from.errors..to.errors] {
                    *span = moved(span, shift);
                    if let Some(error) = T::__as_default_error(error) {
                        error.shift(shift);
                    }
                }
            }
        }
    }
}
