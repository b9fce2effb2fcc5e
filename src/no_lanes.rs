//! Stands in for the lanes where there are none: they need x86-64 and the standard library.

use crate::Span;
use crate::engine::Action;
use crate::engine::keywords::Keywords;
use crate::engine::tables::Grammar;

/// Takes no room.
#[derive(Debug)]
pub struct LaneCache;

impl LaneCache {
    /// For a `static`.
    pub const fn empty() -> Self {
        Self
    }
}

type LookUp = fn(&Records, usize, &[u8]);

/// Keeps nothing, so that the table stays out of the binary.
#[derive(Debug)]
pub struct LaneTable;

impl LaneTable {
    /// Drops its arguments.
    pub const fn new(
        _: &LaneCache,
        _: [u8; 6],
        _: &[u8; 256],
        _: &[u8],
        _: Option<LookUp>,
    ) -> Self {
        Self
    }
}

/// Never made.
#[derive(Debug)]
pub struct Records;

impl Records {
    /// Never called.
    pub fn look_up(&self, _: usize, _: &[u8], _: &Keywords) {}
}

#[derive(Clone, Copy)]
pub(crate) struct Forecast;

impl Forecast {
    pub(crate) fn new(_: usize) -> Self {
        Self
    }

    pub(crate) fn eager() -> Self {
        Self
    }

    pub(crate) fn due(&self) -> usize {
        usize::MAX
    }

    pub(crate) fn suspend(&mut self) {}

    pub(crate) fn resume(&mut self, _: &Grammar, _: &[u8], _: usize) -> bool {
        false
    }

    pub(crate) fn take_while(&mut self, _: &mut Span, _: impl FnMut(Action, Span) -> bool) {}

    pub(crate) fn take(&mut self, _: &mut Span) -> Option<Action> {
        None
    }
}
