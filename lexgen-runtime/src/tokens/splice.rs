//! Replacing several ranges of a vector at once.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

/// With more changes of length than this, one copy of the vector is cheaper than moving its tail.
const MOST_MOVES: usize = 8;

/// Old indices, and how many new elements take their place.
pub(super) struct Splice {
    pub(super) old: Range<usize>,
    pub(super) new: usize,
}

/// `splices` are in order, and `fresh` has the new elements of them all.
pub(super) fn splice<V>(all: &mut Vec<V>, splices: &[Splice], fresh: Vec<V>) {
    let (old_length, mut fresh) = (all.len(), fresh.into_iter());
    if splices.iter().filter(|it| it.old.len() != it.new).count() <= MOST_MOVES {
        for Splice { old, new } in splices {
            let end = all.len() - (old_length - old.end);
            all.splice(end - old.len()..end, fresh.by_ref().take(*new));
        }
        return;
    }
    let mut rest = mem::replace(all, Vec::with_capacity(old_length)).into_iter();
    for Splice { old, new } in splices {
        let staying = old.start - (old_length - rest.len());
        all.extend(rest.by_ref().take(staying));
        rest.by_ref().take(old.len()).for_each(drop);
        all.extend(fresh.by_ref().take(*new));
    }
    all.extend(rest);
}
