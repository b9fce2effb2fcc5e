//! The toolkit's errors, and the limits on its work.

use std::fmt;
use std::ops::Range;

use crate::limits::{self, Budget, Exceeded, Limit};

pub(super) const NFA_EDGES: usize = 1_000_000;
pub(super) const DERIVATIVES: usize = 10_000;
pub(super) const ELIMINATION_STATES: usize = 2_000;
pub(super) const KLEENE_STATES: usize = 200;
pub(super) const PATTERN_CLASSES: usize = 10_000;
/// A built pattern must parse again, and each of its levels can print as two: a group and a repeat.
pub(super) const PATTERN_DEPTH: u32 = 100;
pub(super) const ALGEBRA_STEPS: usize = 5_000_000;
pub(super) const MATRIX_STEPS: usize = 10_000_000;
pub(super) const TEXTBOOK_CLASS: usize = 256;

/// A pattern that cannot be read or written, or a limit that was passed.
///
/// | What | Limit |
/// |---|---|
/// | A pattern, read or printed | 100,000 bytes |
/// | An NFA | 1,000,000 states; 1,000,000 edges to remove ε |
/// | Subsets, complement and products | 100,000 states; 40,000,000 steps |
/// | Derivatives | 10,000 states; 5,000,000 steps |
/// | State elimination | 2,000 states; 5,000,000 steps |
/// | Kleene's recurrence | 200 states; 5,000,000 steps |
/// | A pattern that is built | 10,000 classes; 100 levels |
/// | The matrix method and definiteness | 10,000,000 steps |
/// | A class in textbook notation | 256 characters |
///
/// ```
/// use lexgen_core::regular::{ErrorKind, Pattern};
///
/// let error = Pattern::regex("ab[z-a]").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::Syntax, Some(3..6)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    span: Option<Range<usize>>,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a pattern, or it holds an anchor or a word boundary.
    Syntax,
    /// The work or its result would be too large. The message says what to try instead.
    Limit,
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes of the pattern that are at fault, if it is not the whole.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }

    pub(super) fn syntax(span: Option<Range<usize>>, message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Syntax, span, message: message.into() }
    }

    pub(super) fn limit(work: &str, limit: usize, unit: &str, advice: &str) -> Self {
        let message = format!("{work} passes the limit of {limit} {unit}; {advice}");
        Self { kind: ErrorKind::Limit, span: None, message }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Runs one of the compiler's algorithms under the limits that a scanner has by default.
pub(super) fn limited<T>(
    work: &str,
    advice: &str,
    run: impl FnOnce(&mut Budget) -> Result<T, Exceeded>,
) -> Result<T, Error> {
    run(&mut Budget::new(limits::DEFAULT_DFA_STATES)).map_err(|exceeded| {
        let (limit, unit) = match exceeded.limit {
            Limit::DfaStates(most) => (most, "DFA states"),
            Limit::Steps(most) => (most, "steps"),
            _ => (limits::NFA_STATES, "NFA states"),
        };
        Error::limit(work, limit, unit, advice)
    })
}
