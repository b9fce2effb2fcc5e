//! What a token means to the structure of its input, and how deep that structure may be.

/// From `trivia`, `newline` and `brackets(…)`. A token has one role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// None of those below.
    Other,
    /// A parser passes over it, as over a comment.
    Trivia,
    /// Ends a line.
    Newline,
    /// Opens a bracket of this pair. Pairs are numbered from 0, and share a number if they share
    /// their closing token.
    Open(u8),
    /// Closes a bracket of this pair.
    Close(u8),
}

/// The most spaces and tabs in a margin, and so the most margins that can be open.
pub const MARGIN_LIMIT: usize = 1024;

/// The most open brackets whose kinds a scanner with a `newline` token remembers.
pub const BRACKET_LIMIT: usize = 256;

/// The lowest entry of a layout's stack of brackets.
pub(crate) const BOTTOM: u8 = 0;
/// On top from a newline to the next token that is no trivia. No bracket's entry has this bit.
pub(crate) const BETWEEN_LINES: u8 = 0x80;

/// The stack entry of an open bracket. The limit on pairs keeps it below [`BETWEEN_LINES`].
pub(crate) const fn entry_for(pair: u8) -> u8 {
    pair + 1
}

/// A [`Role`], in a form that moves a layout's stack without a branch.
#[derive(Clone, Copy)]
pub struct LayoutStep {
    /// What the top of the stack must be, in the bits of `mask`.
    pub(crate) expected: u8,
    pub(crate) mask: u8,
    pub(crate) pushed: u8,
    pub(crate) depth_change: i8,
    pub(crate) role: Role,
}

impl LayoutStep {
    /// The step for a token of that role.
    #[inline(always)]
    pub const fn of(role: Role) -> Self {
        let (expected, mask, pushed, depth_change) = match role {
            Role::Trivia => (0, 0, 0, 0),
            Role::Other => (0, BETWEEN_LINES, 0, 0),
            Role::Open(pair) => (0, BETWEEN_LINES, entry_for(pair), 1),
            Role::Close(pair) => (entry_for(pair), !0, 0, -1),
            Role::Newline => (BOTTOM, !0, BETWEEN_LINES, 1),
        };
        Self { expected, mask, pushed, depth_change, role }
    }
}
