//! Where each rule was written, for messages and for the command.

use std::ops::Range;

use lexgen_automata::pattern::Pattern;

/// What a file says of a rule, beyond what the automata need.
#[derive(Clone, Debug)]
pub struct Origin {
    /// The variant, or the name that a `.l` action returns. Failing that, `skip`, `default` for
    /// the default rule, or the pattern as written.
    pub kind: String,
    /// Where the pattern stands. The default rule has no place.
    pub span: Option<Range<usize>>,
    pub line: Option<usize>,
    /// The code of a `.l` action, with one space for each run of blanks.
    pub action: Option<String>,
    pub trailing: Option<Trailing>,
}

impl Origin {
    pub fn new(kind: String) -> Self {
        Self { kind, span: None, line: None, action: None, trailing: None }
    }
}

/// The two sides of `head/tail`. The rule's pattern is their concatenation, and its token is the
/// longest head after which the tail matches the rest.
#[derive(Clone, Debug)]
pub struct Trailing {
    pub head: Pattern,
    pub tail: Pattern,
}
