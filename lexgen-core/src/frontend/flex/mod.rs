//! The front end for `.l` files: flex's syntax and lex's matching rules.
//!
//! Reading treats actions as text, in C or in Rust. Only `emit` needs them to be Rust.

pub(crate) mod code;
mod cursor;
mod definitions;
mod lower;
pub(crate) mod options;
mod pattern;
mod rules;
mod split;
mod unsupported;

use std::ops::Range;

pub(crate) use lower::{lower, unreachable_rules};
pub use split::Split;
pub(crate) use unsupported::unsupported_uses;

use crate::files::{Diagnostic, SourceFile};
use cursor::Cursor;
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::ModeId;
use options::Options;
use pattern::RulePattern;

/// Bytes of the file's text.
pub(crate) type Span = Range<usize>;

#[derive(Debug, Default)]
pub struct LexFile {
    pub(crate) options: Options,
    /// `INITIAL` comes first.
    pub(crate) conditions: IdVec<ModeId, Condition>,
    /// The `%top` blocks.
    pub(crate) top_code: Vec<Span>,
    /// The rest of the code in the first section.
    pub(crate) code: Vec<Span>,
    /// Code before the first rule, which runs each time a token is asked for.
    pub(crate) entry_code: Vec<Span>,
    /// Code between rules, to which lex gives no meaning.
    pub(crate) stray_code: Vec<Span>,
    pub(crate) rules: Vec<LexRule>,
    /// The third section.
    pub(crate) user_code: Option<Span>,
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
pub(crate) struct Condition {
    pub(crate) name: String,
    pub(crate) exclusive: bool,
}

#[derive(Debug)]
pub(crate) struct LexRule {
    /// Where the pattern stands.
    pub(crate) span: Span,
    pub(crate) conditions: Vec<ModeId>,
    /// None for `<<EOF>>`.
    pub(crate) pattern: Option<RulePattern>,
    /// Rules that are joined by `|` have the same.
    pub(crate) action: Span,
}

pub(crate) fn read(file: &SourceFile) -> Result<LexFile, Diagnostic> {
    if file.text.trim().is_empty() {
        let message = "the file is empty; a `.l` file needs a line `%%`, with its rules below it";
        return Err(Diagnostic::error(None, message));
    }
    let mut lex = LexFile::default();
    lex.conditions.push(Condition { name: "INITIAL".to_owned(), exclusive: false });
    let mut cursor = Cursor::new(&file.text, 0..file.text.len());
    let definitions = definitions::read(&mut cursor, &mut lex)?;
    let patterns = pattern::Reader::new(file, definitions, lex.options.dialect);
    rules::read(&mut cursor, patterns, &mut lex)?;
    Ok(lex)
}

impl LexFile {
    /// Each action once, in order.
    pub(crate) fn actions(&self) -> impl Iterator<Item = &Span> {
        self.rules.chunk_by(|a, b| a.action == b.action).map(|rules| &rules[0].action)
    }
}
