//! flex's pattern syntax: first to a flat list of atoms and operators, then to a tree.

mod class;
mod set;
mod tokens;
mod tree;
mod unicode;

use std::collections::HashMap;

use super::cursor::Cursor;
use super::definitions::Definitions;
use super::warnings::Warnings;
use crate::files::{Diagnostic, SourceFile};
use lexgen_automata::limits::{self, Limit};
use lexgen_automata::pattern::{CharSet, Pattern};
use set::Set;
use unicode::NamedClasses;

/// The options that change what a pattern means.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Dialect {
    pub(crate) ignore_case: bool,
    /// A count applies to everything before it, so that `ab{2}` is `abab`.
    pub(crate) posix: bool,
    /// As `posix`, and definitions get no parentheses.
    pub(crate) lex: bool,
    /// Patterns are over characters in UTF-8, and not over bytes.
    pub(crate) unicode: bool,
}

/// `^head/tail`, in which `head$` is `head/\n`.
#[derive(Clone, Debug)]
pub(crate) struct RulePattern {
    pub(crate) at_line_start: bool,
    pub(crate) head: Pattern,
    pub(crate) tail: Option<Pattern>,
}

pub(crate) struct Reader<'a> {
    file: &'a SourceFile,
    definitions: Definitions<'a>,
    dialect: Dialect,
    /// One pattern for each set, since later stages work once on a shared one.
    leaves: HashMap<CharSet, Pattern>,
    named_classes: NamedClasses,
    /// Characters read in all patterns so far, with definitions written out. An escape for a class
    /// counts once for each of its ranges.
    expanded: usize,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(
        file: &'a SourceFile,
        definitions: Definitions<'a>,
        dialect: Dialect,
    ) -> Self {
        let (leaves, named_classes) = Default::default();
        Self { file, definitions, dialect, leaves, named_classes, expanded: 0 }
    }

    /// Reads up to the white space that ends a rule's pattern.
    pub(crate) fn read(
        &mut self,
        cursor: &mut Cursor<'a>,
        warnings: &mut Warnings,
    ) -> Result<RulePattern, Diagnostic> {
        let start = cursor.offset;
        let tokens = tokens::read(self, cursor, warnings)?;
        let span = cursor.since(start);
        if span.len() > limits::PATTERN_BYTES {
            return Err(exceeded(span, Limit::PatternBytes));
        }
        tree::build(self, &tokens, span)
    }

    fn leaf(&mut self, set: &Set) -> Pattern {
        let unicode = self.dialect.unicode;
        let new =
            |set: &CharSet| if unicode { Pattern::utf8(set) } else { Pattern::set(set.clone()) };
        self.leaves.entry(set.into()).or_insert_with_key(new).clone()
    }
}

fn exceeded(span: super::Span, limit: Limit) -> Diagnostic {
    Diagnostic::error(span, format!("this pattern passes {limit}"))
}
