//! Finds the closer of a token whose rule has `until`.
//!
//! A closer is plain text and groups of the opener, so it can be as long as the input. It is never
//! copied: a [`Needle`] is a list of slices of the table and of the input.

mod needle;

use self::needle::Needle;
use crate::Span;
use crate::engine::{CloserSearch, Closing, FindCloser};
use crate::groups::{GroupWalk, NO_GROUP};
use crate::tables::{Action, CLOSER_GROUPS, CLOSER_REGISTERS, Closer, CloserPass, OpenerOffset};

/// A closer, with the pass that finds its groups if it needs one.
pub type CloserTables<'t> = (Closer<&'t [u8]>, Option<CloserPass<&'t [u8]>>);

/// The closers of one grammar.
pub struct Closers<'t> {
    /// The action of the first rule with `until`. Such rules have consecutive actions.
    pub first: Action,
    /// Indexed by action, counted from `first`.
    pub tables: &'t [CloserTables<'t>],
}

impl FindCloser for Closers<'_> {
    /// Generated code calls this for each opener's action, so that its tables are folded in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, action: Action, bytes: &[u8], opener: Span) -> Closing {
        let Some((closer, pass)) = self.tables.get(action.0.wrapping_sub(self.first.0) as usize)
        else {
            return Closing::NoOpener;
        };
        let groups = match pass {
            Some(pass) => groups_by_pass(closer, pass, bytes, &opener),
            None => groups(closer, &opener, |_| NO_GROUP),
        };
        let (origin, token) = (opener.start, &bytes[opener.start..]);
        let mut needle = Needle::default();
        needle.fill(closer, &groups, token);
        let mut progress = needle.start_at(opener.len());
        match needle.find(&mut progress, token) {
            Some(found) => Closing::Found(origin + found.start..origin + found.end),
            None => Closing::Missing(CloserSearch { action, origin, groups, progress }),
        }
    }

    fn resume(&self, search: &mut CloserSearch, bytes: &[u8]) -> bool {
        let (closer, _) = &self.tables[(search.action.0 - self.first.0) as usize];
        let (token, mut needle) = (&bytes[search.origin..], Needle::default());
        needle.fill(closer, &search.groups, token);
        needle.find(&mut search.progress, token).is_none()
    }
}

/// The spans of the closer's groups within `opener`. A group that took no part is empty.
#[inline(always)]
fn groups(
    closer: &Closer<&[u8]>,
    opener: &Span,
    result: impl Fn(usize) -> usize,
) -> [[usize; 2]; CLOSER_GROUPS] {
    let mut spans = [[0; 2]; CLOSER_GROUPS];
    for (index, span) in spans.iter_mut().enumerate().take(closer.places.count()) {
        let position = |offset| match offset {
            OpenerOffset::AfterStart(length) => opener.start + length,
            OpenerOffset::BeforeEnd(length) => opener.end - length,
            OpenerOffset::Found(tag) => result(tag),
        };
        let [start, end] = closer.group(index);
        let (start, end) = (position(start), position(end));
        if start != NO_GROUP {
            *span = [start - opener.start, end - opener.start];
        }
    }
    spans
}

#[inline(always)]
fn groups_by_pass(
    closer: &Closer<&[u8]>,
    pass: &CloserPass<&[u8]>,
    bytes: &[u8],
    opener: &Span,
) -> [[usize; 2]; CLOSER_GROUPS] {
    let mut walk = GroupWalk::<CLOSER_REGISTERS>::new(&pass.classes, bytes, opener.clone());
    walk.run(&pass.dfa);
    groups(closer, opener, |tag| walk.result(tag))
}
