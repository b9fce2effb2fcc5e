//! The numbers by which tables name what a match leads to.

/// What to do with a match. The numbers past those named here stand for a grammar's rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Action(pub u32);

impl Action {
    /// In a lane's move: no token ends here.
    pub const NONE: Self = Self(0);
    /// Drop the text: a skip with no callback and no mode change.
    pub const SKIP: Self = Self(1);
    /// The fast path cannot tell what starts here, and leaves it to the search that backs up.
    pub const BAIL: Self = Self(2);
    /// The input is over.
    pub const END: Self = Self(3);
    /// No rule matches.
    pub const UNMATCHED: Self = Self(4);
    /// A callback has more tokens to yield.
    pub const FOLLOW_UP: Self = Self(5);
    /// Make the error for the current text.
    pub const FAULT: Self = Self(6);
    /// The lanes have no prediction for what starts here.
    pub const GAP: Self = Self(7);
    /// From here, one number for each identifier rule says in a lane's move that the token may be
    /// a keyword, and must be looked up.
    pub const FIRST_LOOKUP: Self = Self(8);
}
