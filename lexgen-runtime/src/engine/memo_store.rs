//! Where a scanner keeps its failure memos between searches.

use super::memo::{Extent, Memo};
use crate::lanes::Overflow;
use crate::tables::Tables;

/// The most entries that a memo has. Past that, only time is lost.
const MOST_ENTRIES: usize = 1024;
/// Real grammars seldom have more entries at once than this.
const INLINE_ENTRIES: usize = 3;

/// A memo at rest. For a grammar in which no search can go far for nothing, it is `()`.
pub trait MemoStore: Clone {
    /// How many entries the grammar can need.
    const CAPACITY: usize;

    /// With no entries.
    fn empty() -> Self;

    /// Where the last entry ends.
    fn until(&self) -> usize;

    /// How many entries there are.
    fn count(&self) -> usize;

    /// Copies the entries to the start of `words`.
    fn load(&self, words: &mut [u32]) -> Extent;

    /// Replaces the entries with the first of `words`.
    fn save(&mut self, extent: Extent, words: &[u32]);
}

impl MemoStore for () {
    const CAPACITY: usize = 0;

    fn empty() {}

    #[inline(always)]
    fn until(&self) -> usize {
        0
    }

    fn count(&self) -> usize {
        0
    }

    fn load(&self, _: &mut [u32]) -> Extent {
        Extent::default()
    }

    fn save(&mut self, _: Extent, _: &[u32]) {}
}

/// Up to `N` entries. It is none until first used, so that making a scanner writes almost nothing.
#[derive(Clone)]
pub struct StoredMemo<const N: usize>(Option<(Extent, [u32; INLINE_ENTRIES], Overflow<N>)>);

impl<const N: usize> MemoStore for StoredMemo<N> {
    const CAPACITY: usize = N;

    #[inline(always)]
    fn empty() -> Self {
        Self(None)
    }

    #[inline(always)]
    fn until(&self) -> usize {
        if let Some((extent, ..)) = &self.0 { extent.until } else { 0 }
    }

    fn count(&self) -> usize {
        self.0.as_ref().map_or(0, |stored| stored.0.count)
    }

    fn load(&self, words: &mut [u32]) -> Extent {
        let Some((extent, inline, overflow)) = &self.0 else { return Extent::default() };
        let (first, rest) = words[..extent.count].split_at_mut(extent.count.min(INLINE_ENTRIES));
        first.copy_from_slice(&inline[..first.len()]);
        overflow.load(rest);
        *extent
    }

    fn save(&mut self, mut extent: Extent, words: &[u32]) {
        if extent.until == 0 && self.0.is_none() {
            return;
        }
        let (stored, inline, overflow) =
            self.0.get_or_insert_with(|| (extent, [0; INLINE_ENTRIES], Overflow::new()));
        let (first, rest) = words[..extent.count].split_at(extent.count.min(INLINE_ENTRIES));
        inline[..first.len()].copy_from_slice(first);
        if !overflow.store(rest) {
            extent.count = first.len();
        }
        *stored = extent;
    }
}

type Work<'w> = &'w mut dyn for<'m> FnMut(&mut Memo<'m>, &mut Memo<'m>);

/// Lends `work` the memos of the rules and of the look-aheads, unpacked on the stack.
pub(crate) fn with_memos<R: MemoStore, C: MemoStore>(
    tables: &Tables<&[u8]>,
    rules: &mut R,
    contexts: &mut C,
    work: Work<'_>,
) {
    const USUAL_ENTRIES: usize = 16;
    let most = rules.count().max(contexts.count());
    let mut work_in = |words: &mut [u32]| {
        let (for_rules, for_contexts) = words.split_at_mut(words.len() / 2);
        let (rule_extent, context_extent) = (rules.load(for_rules), contexts.load(for_contexts));
        let mut rule_memo = Memo::new(&tables.rules, rule_extent, for_rules, R::CAPACITY);
        let mut context_memo =
            Memo::new(&tables.contexts, context_extent, for_contexts, C::CAPACITY);
        work(&mut rule_memo, &mut context_memo);
        rules.save(rule_memo.extent, rule_memo.entries);
        contexts.save(context_memo.extent, context_memo.entries);
    };
    // Each of the two memos needs room for its entries twice, and for some new ones.
    if most <= USUAL_ENTRIES / 2 {
        work_in(&mut [0; 4 * USUAL_ENTRIES]);
    } else {
        with_most_room(&mut work_in);
    }
}

/// Out of line, so that the usual case does not need this much stack.
#[inline(never)]
fn with_most_room(work: &mut dyn FnMut(&mut [u32])) {
    work(&mut [0; 4 * MOST_ENTRIES]);
}
