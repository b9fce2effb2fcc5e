//! A spec loaded from a file: its rules, their automata, and where each rule was written.

mod emit;
mod load;
#[cfg(feature = "__command")]
mod tokenize;

use std::ops::Range;

pub use emit::{Generated, with_deep_stack};
pub(crate) use emit::{
    Runtime, enums_with_scanners, formatted, generate_from_lex, generate_from_rust,
};
#[cfg(feature = "__command")]
pub use {
    emit::generate_without_runtime,
    tokenize::{Token, Tokens},
};

use crate::file::{Diagnostic, SourceFile};
use crate::ids::IdVec;
use crate::interface::Interface;
use crate::lex::{LexFile, Split};
use crate::pattern::Pattern;
use crate::pipeline::Automata;
use crate::spec::{RuleId, Spec};

/// A `.l` file or a token enum, read, built and checked.
#[derive(Debug)]
#[cfg_attr(not(feature = "__command"), allow(dead_code))]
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
    pub(crate) front: Front,
}

/// What only one kind of file has.
#[derive(Debug)]
pub(crate) enum Front {
    Enum(Interface),
    Lex(LexFile, IdVec<RuleId, Option<Split>>),
}

/// What a file says of a rule, beyond what the automata need.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "__command"), allow(dead_code))]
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

impl Origin {
    pub(crate) fn new(kind: String) -> Self {
        Self { kind, span: None, line: None, action: None, trailing: None }
    }
}

/// The two sides of `head/tail`. The rule's pattern is their concatenation, and its token is the
/// longest head after which the tail matches the rest.
#[derive(Clone, Debug)]
pub(crate) struct Trailing {
    pub(crate) head: Pattern,
    pub(crate) tail: Pattern,
}

impl Grammar {
    /// Whether it comes from a `.l` file.
    pub fn is_lex(&self) -> bool {
        matches!(self.front, Front::Lex(..))
    }

    /// The names of the modes or start conditions. Scanning starts in the first.
    pub fn modes(&self) -> &[String] {
        &self.spec.modes
    }

    /// Each warning as a compiler would show it.
    pub fn warnings(&self, colour: bool) -> Vec<String> {
        self.warnings.iter().map(|warning| warning.render(Some(&self.file), colour)).collect()
    }
}

#[cfg(feature = "__command")]
impl Grammar {
    /// The index of the mode called `name`, or a message that lists the modes.
    pub fn find_mode(&self, name: &str) -> Result<usize, String> {
        self.modes().iter().position(|mode| mode == name).ok_or_else(|| {
            let advice = crate::problem::suggest(name, self.modes().iter().map(String::as_str));
            format!("{} has no mode `{name}`{advice}", self.file.name)
        })
    }

    /// How large the lexer is at each stage, with a name for each figure.
    pub fn sizes(&self) -> Vec<(&'static str, usize)> {
        let Automata { alphabet, subsets, minimal, .. } = &self.automata;
        let patterns: Vec<&Pattern> = self.spec.rules.iter().map(|rule| &rule.pattern).collect();
        let budget = &mut crate::limits::Budget::new(self.spec.max_states);
        let nfa = crate::nfa::thompson(&patterns, alphabet, budget);
        let written = self.origins.iter().filter(|origin| origin.line.is_some());
        let mut sizes = vec![
            ("rules", written.count()),
            (if self.is_lex() { "start conditions" } else { "modes" }, self.spec.modes.len()),
            ("character classes", alphabet.len()),
        ];
        sizes.extend(nfa.map(|nfa| ("NFA states", nfa.states.len())));
        // The dead state is left out, as in the pictures.
        sizes
            .extend([("DFA states", subsets.len() - 1), ("minimal DFA states", minimal.len() - 1)]);
        sizes
    }
}
