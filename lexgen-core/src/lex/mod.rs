//! The front end for `.l` files: flex's syntax and lex's matching rules.
//!
//! Reading treats actions as text, in C or in Rust. Only `emit` needs them to be Rust.

mod code;
mod cursor;
mod definitions;
mod emit;
mod lower;
mod options;
mod pattern;
mod rules;
mod split;
mod unsupported;

use std::ops::Range;

pub(crate) use emit::{Emitted, emit};
pub(crate) use lower::{lower, unreachable_rules};
pub(crate) use split::Split;
pub(crate) use unsupported::unsupported_uses;

use crate::file::{Diagnostic, SourceFile};
use crate::ids::IdVec;
use crate::spec::ModeId;
use cursor::Cursor;
use options::Options;
use pattern::RulePattern;

/// Bytes of the file's text.
type Span = Range<usize>;

#[derive(Debug, Default)]
pub(crate) struct LexFile {
    options: Options,
    /// `INITIAL` comes first.
    conditions: IdVec<ModeId, Condition>,
    /// The `%top` blocks.
    top_code: Vec<Span>,
    /// The rest of the code in the first section.
    code: Vec<Span>,
    /// Code before the first rule, which runs each time a token is asked for.
    entry_code: Vec<Span>,
    /// Code between rules, to which lex gives no meaning.
    stray_code: Vec<Span>,
    rules: Vec<LexRule>,
    /// The third section.
    user_code: Option<Span>,
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
struct Condition {
    name: String,
    exclusive: bool,
}

#[derive(Debug)]
struct LexRule {
    /// Where the pattern stands.
    span: Span,
    conditions: Vec<ModeId>,
    /// None for `<<EOF>>`.
    pattern: Option<RulePattern>,
    /// Rules that are joined by `|` have the same.
    action: Span,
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
    fn actions(&self) -> impl Iterator<Item = &Span> {
        self.rules.chunk_by(|a, b| a.action == b.action).map(|rules| &rules[0].action)
    }
}
