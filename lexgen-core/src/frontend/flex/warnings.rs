//! The named warnings of a `.l` file, and which of them the file has silenced.

use super::Span;
use crate::files::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lint {
    ActionOnNextLine,
    AmbiguousCase,
    CSpelling,
    EofInInclude,
    IgnoredText,
    LazyRepeat,
    LinesCountedTwice,
    MultibyteCharacter,
    OddEscape,
    RegexEscape,
    RuleAfterScope,
    UnmatchedInput,
    UnreachableRule,
    Unsupported,
}

impl Lint {
    /// In the order of declaration, each with its name in `%option allow`.
    pub(super) const ALL: [(Self, &str); 14] = [
        (Self::ActionOnNextLine, "action_on_next_line"),
        (Self::AmbiguousCase, "ambiguous_case"),
        (Self::CSpelling, "c_spelling"),
        (Self::EofInInclude, "eof_in_include"),
        (Self::IgnoredText, "ignored_text"),
        (Self::LazyRepeat, "lazy_repeat"),
        (Self::LinesCountedTwice, "lines_counted_twice"),
        (Self::MultibyteCharacter, "multibyte_character"),
        (Self::OddEscape, "odd_escape"),
        (Self::RegexEscape, "regex_escape"),
        (Self::RuleAfterScope, "rule_after_scope"),
        (Self::UnmatchedInput, "unmatched_input"),
        (Self::UnreachableRule, "unreachable_rule"),
        (Self::Unsupported, "unsupported"),
    ];
}

#[derive(Debug, Default)]
pub(crate) struct Warnings(Vec<(Lint, Span, String)>);

impl Warnings {
    pub(super) fn add(&mut self, lint: Lint, span: Span, message: impl Into<String>) {
        self.0.push((lint, span, message.into()));
    }

    /// Those that are not `allowed`, in the order of the file.
    pub(super) fn finish(mut self, allowed: &[Lint]) -> Vec<Diagnostic> {
        self.0.retain(|(lint, ..)| !allowed.contains(lint));
        self.0.sort_by_key(|(_, span, _)| span.start);
        // A definition is read again each time that it is used.
        self.0.dedup();
        let diagnostic = |(lint, span, message): (Lint, Span, String)| {
            Diagnostic::warning(span, message).named(Lint::ALL[lint as usize].1)
        };
        self.0.into_iter().map(diagnostic).collect()
    }
}
