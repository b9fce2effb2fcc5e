//! Where a scanner keeps its failure memos between searches.
//!
//! An opener that never closes leaves an entry or two, which fit in the scanner itself. More go on
//! the heap. Without `alloc`, the scanner has room for all that its grammar can need.

use core::convert::TryFrom;

use super::memo::{Extent, Memo};
use crate::MaybeBoxed;
use crate::tables::{MEMO_LIMIT, Tables};

/// The most entries that are stored inline: as many as fit beside the position in three words.
const FEW_ENTRIES: usize = 5;

/// The memos of the rules and of the look-aheads, between searches. It is `()` for a grammar in
/// which no search can read far and then fail.
pub trait MemoStore: Clone {
    /// The most entries that each of the two memos can need.
    const CAPACITIES: [usize; 2];

    /// With no entries.
    fn empty() -> Self;

    /// Where the last failed search for a rule ended.
    fn until(&self) -> usize;

    /// How many entries the fuller memo has.
    fn count(&self) -> usize;

    /// Copies the entries of each memo to the start of its `words`.
    fn load(&self, words: [&mut [u32]; 2]) -> [Extent; 2];

    /// Replaces the entries of each memo with the first of its `words`.
    fn save(&mut self, extents: [Extent; 2], words: [&[u32]; 2]);
}

impl MemoStore for () {
    const CAPACITIES: [usize; 2] = [0; 2];

    fn empty() {}

    #[inline]
    fn until(&self) -> usize {
        0
    }

    fn count(&self) -> usize {
        0
    }

    fn load(&self, _: [&mut [u32]; 2]) -> [Extent; 2] {
        Default::default()
    }

    fn save(&mut self, _: [Extent; 2], _: [&[u32]; 2]) {}
}

/// Up to `RULES` and `CONTEXTS` entries.
#[derive(Clone)]
pub struct Memos<const RULES: usize, const CONTEXTS: usize>(Stored<RULES, CONTEXTS>);

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "only without `alloc`")]
enum Stored<const RULES: usize, const CONTEXTS: usize> {
    Empty,
    Few(Few),
    Many(MaybeBoxed<([Extent; 2], [u32; RULES], [u32; CONTEXTS])>),
}

/// One small memo, stored inline while the other has nothing worth keeping.
#[derive(Clone, Copy)]
struct Few {
    is_for_contexts: bool,
    count: u8,
    entries: [u16; FEW_ENTRIES],
    /// From `at` to where the last search ended. One that went further is repeated from there.
    reach: u32,
    at: usize,
}

impl Few {
    fn new(is_for_contexts: bool, extent: Extent, words: &[u32]) -> Option<Self> {
        let mut entries = [0; FEW_ENTRIES];
        for (entry, &word) in entries.get_mut(..extent.count)?.iter_mut().zip(words) {
            *entry = u16::try_from(word).ok()?;
        }
        let (count, at) = (extent.count as u8, extent.at);
        let reach = u32::try_from(extent.until - at).unwrap_or(u32::MAX);
        (extent.edge == 0).then_some(Self { is_for_contexts, count, entries, reach, at })
    }

    #[inline]
    fn until(&self) -> usize {
        self.at + self.reach as usize
    }
}

impl<const RULES: usize, const CONTEXTS: usize> MemoStore for Memos<RULES, CONTEXTS> {
    const CAPACITIES: [usize; 2] = [RULES, CONTEXTS];

    #[inline]
    fn empty() -> Self {
        Self(Stored::Empty)
    }

    #[inline]
    fn until(&self) -> usize {
        match &self.0 {
            Stored::Few(few) if !few.is_for_contexts => few.until(),
            Stored::Many(many) => many.0[0].until,
            _ => 0,
        }
    }

    fn count(&self) -> usize {
        match &self.0 {
            Stored::Empty => 0,
            Stored::Few(few) => few.count as usize,
            Stored::Many(many) => many.0[0].count.max(many.0[1].count),
        }
    }

    fn load(&self, words: [&mut [u32]; 2]) -> [Extent; 2] {
        let mut extents = [Extent::default(); 2];
        match &self.0 {
            Stored::Empty => {}
            Stored::Few(few) => {
                let (which, count) = (few.is_for_contexts as usize, few.count as usize);
                extents[which] = Extent { at: few.at, until: few.until(), count, edge: 0 };
                for (word, &entry) in words[which].iter_mut().zip(&few.entries) {
                    *word = entry as u32;
                }
            }
            Stored::Many(many) => {
                extents = many.0;
                copy_entries(extents, [&many.1, &many.2], words);
            }
        }
        extents
    }

    #[allow(clippy::useless_conversion, reason = "only without `alloc`")]
    fn save(&mut self, extents: [Extent; 2], words: [&[u32]; 2]) {
        let [rules, contexts] = extents;
        // The rules' memo stands where the scanner does, and no search starts before that.
        let has_contexts = contexts.count > 0 && contexts.until > rules.at.max(contexts.at);
        let few = match (rules.until > rules.at, has_contexts, &mut self.0) {
            (false, false, stored) => {
                *stored = Stored::Empty;
                return;
            }
            (.., Stored::Many(many)) => {
                many.0 = extents;
                return copy_entries(extents, words, [&mut many.1, &mut many.2]);
            }
            (true, false, _) => Few::new(false, rules, words[0]),
            (false, true, _) => Few::new(true, contexts, words[1]),
            (true, true, _) => None,
        };
        self.0 = few.map(Stored::Few).unwrap_or_else(|| {
            let mut many = (extents, [0; RULES], [0; CONTEXTS]);
            copy_entries(extents, words, [&mut many.1, &mut many.2]);
            Stored::Many(many.into())
        });
    }
}

fn copy_entries(extents: [Extent; 2], from: [&[u32]; 2], to: [&mut [u32]; 2]) {
    for which in 0..2 {
        let count = extents[which].count;
        to[which][..count].copy_from_slice(&from[which][..count]);
    }
}

type Work<'w> = &'w mut dyn for<'m> FnMut(&mut Memo<'m>, &mut Memo<'m>);

/// Lends `work` the memos of the rules and of the look-aheads, unpacked on the stack.
pub(super) fn with_memos<M: MemoStore>(tables: &Tables<&[u8]>, store: &mut M, work: Work<'_>) {
    const USUAL_ENTRIES: usize = 16;
    let is_usual = store.count() <= USUAL_ENTRIES / 2;
    let mut work_in = |words: &mut [u32]| {
        let (for_rules, for_contexts) = words.split_at_mut(words.len() / 2);
        let extents = store.load([for_rules, for_contexts]);
        let mut rules = Memo::new(&tables.rules, extents[0], for_rules, M::CAPACITIES[0]);
        let mut contexts = Memo::new(&tables.contexts, extents[1], for_contexts, M::CAPACITIES[1]);
        work(&mut rules, &mut contexts);
        store.save([rules.extent, contexts.extent], [rules.entries, contexts.entries]);
    };
    // Each of the two memos needs room for its entries twice, and for some new ones.
    if is_usual {
        work_in(&mut [0; 4 * USUAL_ENTRIES]);
    } else {
        with_most_room(&mut work_in);
    }
}

/// Out of line, so that the usual case does not need this much stack.
#[inline(never)]
fn with_most_room(work: &mut dyn FnMut(&mut [u32])) {
    work(&mut [0; 4 * MEMO_LIMIT]);
}
