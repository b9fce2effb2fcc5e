//! Why rules give no lexer.

use std::fmt;

/// A mistake in the rules, or a limit that they pass. It is shown as the derive would word it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuildError {
    rule: Option<usize>,
    message: String,
}

impl BuildError {
    pub(crate) fn new(rule: Option<usize>, message: impl fmt::Display) -> Self {
        Self { rule, message: message.to_string() }
    }

    /// The index of the rule at fault. The calls of [`rule`](crate::Builder::rule) and
    /// [`skip`](crate::Builder::skip) count together, from 0.
    ///
    /// It is `None` for a mistake elsewhere, such as in a subpattern.
    pub fn rule(&self) -> Option<usize> {
        self.rule
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for BuildError {}
