//! What the engine knows of rules with `until`.
//!
//! The automata match only the opener of such a rule. The cursor then asks the grammar's
//! [`FindCloser`] for the closer, and moves the end of the match there.

use crate::Span;
use crate::tables::{Action, CLOSER_GROUPS};

/// The closers of a grammar. It is a trait so that a lexer with none links none of this code.
pub trait FindCloser: Sync {
    /// Searches `bytes` for the first closer after `opener`, a match of `action`.
    fn find(&self, action: Action, bytes: &[u8], opener: Span) -> Closing;

    /// Goes on with a search, now that `bytes` has grown, and says whether the closer is still
    /// missing.
    fn resume(&self, search: &mut CloserSearch, bytes: &[u8]) -> bool;
}

/// The result of a search for a closer.
pub enum Closing {
    /// The rule has no `until`.
    NoOpener,
    /// The span of the closer.
    Found(Span),
    /// The input at hand has no closer.
    Missing(CloserSearch),
}

/// How far a search for a closer has come. Resuming it does not read the same input again.
#[derive(Clone, Copy, Debug)]
pub struct CloserSearch {
    pub(crate) action: Action,
    /// Where the opener starts. The other positions count from there.
    pub(crate) origin: usize,
    /// The start and the end of each group that the closer names.
    pub(crate) groups: [[usize; 2]; CLOSER_GROUPS],
    pub(crate) progress: Progress,
}

/// The state of a search for some text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// The first place at which the text may still start.
    pub(crate) at: usize,
    /// How many of its bytes are known to match there.
    pub(crate) known: usize,
    /// None for a short text, which is compared whole.
    pub(crate) factors: Option<Factors>,
}

/// The critical factorisation of the two-way algorithm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factors {
    /// The length of the left part.
    pub(crate) split: usize,
    /// How far to move on if only the right part matches.
    pub(crate) shift: usize,
    /// Whether `shift` is the period of the whole text.
    pub(crate) is_periodic: bool,
}

/// The text between an opener and its closer, in bytes from the start of the opener.
#[derive(Clone, Copy, Default)]
pub struct Body {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// A [`Body`], or `()` for a grammar in which no rule has `until`.
pub trait BodyStore: Copy + Default {
    /// Whether it is a `Body`.
    const HAS_ROOM: bool;
    /// Stores `body`, if it has room.
    fn new(body: Body) -> Self;
    /// What it has stored.
    fn get(self) -> Body;
}

impl BodyStore for () {
    const HAS_ROOM: bool = false;

    fn new(_: Body) {}

    fn get(self) -> Body {
        Body::default()
    }
}

impl BodyStore for Body {
    const HAS_ROOM: bool = true;

    #[inline]
    fn new(body: Self) -> Self {
        body
    }

    #[inline]
    fn get(self) -> Self {
        self
    }
}
