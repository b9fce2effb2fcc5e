//! The front end for `.l` files: flex's syntax and lex's matching rules.
//!
//! [`read`] parses a file, [`lower`] makes its `Spec`, and [`warnings()`] checks that against the
//! automata. They treat actions as text, in C or in Rust. Only a file that is to become a scanner
//! needs an [`interface()`], and Rust in its actions.

mod check;
pub(crate) mod code;
mod cursor;
mod definitions;
mod effects;
mod interface;
mod lower;
mod mistakes;
pub(crate) mod options;
pub(crate) mod outline;
mod pattern;
mod rules;
pub(crate) mod spelling;
mod split;
mod warnings;

use std::collections::BTreeSet;
use std::ops::Range;

pub(crate) use check::{obstacles, warnings};
pub(crate) use interface::{action_name, first_name, interface, rule_name};
pub(crate) use lower::lower;
pub use split::{Side, Split};

use crate::files::{Diagnostic, SourceFile};
use cursor::Cursor;
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::{ModeChange, ModeId};
use options::Options;
use pattern::RulePattern;
use warnings::Warnings;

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
    /// Where the `<<EOF>>` rules stand that name their start conditions.
    named_end_rules: Vec<Span>,
    /// The third section.
    pub(crate) user_code: Option<Span>,
    warnings: Warnings,
}

#[derive(Debug)]
pub(crate) struct Condition {
    pub(crate) name: String,
    /// Declared by `%x`, so rules that name no start condition do not apply in it.
    pub(crate) exclusive: bool,
}

impl Condition {
    /// Whether Rust code that says `word` could mean this condition. There, `_` stands for `-`.
    fn is_spelled(&self, word: &str) -> bool {
        let in_rust = self.name.bytes().map(|byte| if byte == b'-' { b'_' } else { byte });
        self.name.len() == word.len() && in_rust.eq(word.bytes())
    }
}

#[derive(Debug)]
pub(crate) struct LexRule {
    /// Where the pattern stands.
    pub(crate) span: Span,
    pub(crate) conditions: Vec<ModeId>,
    /// None for `<<EOF>>`.
    pub(crate) pattern: Option<RulePattern>,
    /// Rules that are joined by `|` share one.
    pub(crate) action: Span,
    /// The value that a match yields, if no code has to run for it, as with `return Token::Plus;`.
    pub(crate) constant: Option<Span>,
    /// Whether the action holds `REJECT`.
    pub(crate) rejects: bool,
    /// What the action seems to do to the start condition. It is only a guess.
    pub(crate) expected_change: Option<ModeChange>,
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
    if lex.options.no_default.is_some() && lex.rules_with_patterns().next().is_none() {
        let message = "there is no rule to match with, as `nodefault` removes the default one";
        return Err(Diagnostic::error(None, message));
    }
    effects::settle(&file.text, &mut lex);
    Ok(lex)
}

impl LexFile {
    /// Each action once, in order.
    pub(crate) fn actions(&self) -> impl Iterator<Item = &Span> {
        self.rules.chunk_by(|a, b| a.action == b.action).map(|rules| &rules[0].action)
    }

    /// All but the `<<EOF>>` rules. The `Spec` has them in this order, and then the default rule.
    pub(crate) fn rules_with_patterns(&self) -> impl Iterator<Item = (&LexRule, &RulePattern)> {
        self.rules.iter().filter_map(|rule| Some((rule, rule.pattern.as_ref()?)))
    }

    /// The code of the first and third sections.
    pub(crate) fn items(&self) -> impl Iterator<Item = &Span> {
        self.top_code.iter().chain(&self.code).chain(&self.user_code)
    }

    /// The names of the functions and constants that those sections declare in Rust.
    pub(crate) fn functions<'a>(&self, text: &'a str) -> BTreeSet<&'a str> {
        self.items().flat_map(|block| outline::functions(text, block)).collect()
    }
}
