//! A spec loaded from a file: its rules, their automata, and where each rule was written.

use std::ops::Range;

use crate::file::{Diagnostic, SourceFile};
use crate::ids::IdVec;
use crate::pattern::Pattern;
use crate::pipeline::Automata;
use crate::spec::{RuleId, Spec};

/// A `.l` file or a token enum, read, built and checked.
#[derive(Debug)]
pub struct Grammar {
    pub(crate) file: SourceFile,
    pub(crate) spec: Spec,
    pub(crate) automata: Automata,
    pub(crate) origins: IdVec<RuleId, Origin>,
    /// The variant that stands for unmatched text.
    pub(crate) unmatched_kind: Option<String>,
    /// The variant that the end of the input yields.
    pub(crate) end_kind: Option<String>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// What a file says of a rule, beyond what the automata need.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    /// The variant, or the name that a `.l` action returns. Failing that, `skip`, `default` for
    /// the default rule, or the pattern as written.
    pub(crate) kind: String,
    /// Where the pattern stands. The default rule has no place.
    pub(crate) span: Option<Range<usize>>,
    pub(crate) line: Option<usize>,
    /// The code of a `.l` action, with one space for each run of blanks.
    pub(crate) action: Option<String>,
    pub(crate) trailing: Option<Trailing>,
}

/// The two sides of `head/tail`. The rule's pattern is their concatenation, and its token is the
/// longest head after which the tail matches the rest.
#[derive(Clone, Debug)]
pub(crate) struct Trailing {
    pub(crate) head: Pattern,
    pub(crate) tail: Pattern,
}

impl Grammar {
    /// The names of the modes or start conditions. Scanning starts in the first.
    pub fn modes(&self) -> &[String] {
        &self.spec.modes
    }

    /// Each warning as a compiler would show it.
    pub fn warnings(&self, colour: bool) -> Vec<String> {
        self.warnings.iter().map(|warning| warning.render(Some(&self.file), colour)).collect()
    }
}
