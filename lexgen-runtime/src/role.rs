//! What a token means to the structure of its input.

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
