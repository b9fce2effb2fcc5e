//! Errors and warnings, shown with the line that they are about.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::SourceFile;

/// More would bury the first, which is the one to read.
const MOST_SHOWN: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub(crate) severity: Severity,
    pub(crate) message: String,
    /// The bytes of the file's text that it is about, unless it is the whole.
    pub(crate) span: Option<Range<usize>>,
    /// What a warning is called, such as `greedy`.
    pub name: Option<&'static str>,
}

impl Diagnostic {
    pub(crate) fn error(span: impl Into<Option<Range<usize>>>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, message: message.into(), span: span.into(), name: None }
    }

    pub(crate) fn warning(
        span: impl Into<Option<Range<usize>>>,
        message: impl Into<String>,
    ) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// Shows `name` in the heading, as in `warning[greedy]: …`.
    pub fn named(self, name: &'static str) -> Self {
        Self { name: Some(name), ..self }
    }

    pub(crate) fn render(&self, file: Option<&SourceFile>, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = level.primary_title(printable(&self.message));
        let group = Group::with_title(match self.name {
            Some(name) => title.id(name),
            None => title,
        });
        let group = match (file, &self.span) {
            (Some(file), Some(span)) => group.element(snippet(file, span)),
            (Some(file), None) => group.element(Origin::path(printable(&file.name))),
            (None, _) => group,
        };
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}

/// The first line of `span`, marked.
fn snippet<'a>(
    file: &SourceFile,
    span: &Range<usize>,
) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    let line = file.line_of(span.start);
    let line_start = file.line_starts[line - 1];
    let text = file.text[line_start..].split('\n').next().unwrap_or_default();
    let shown_before =
        |offset: usize| printable(&text[..text.len().min(offset - line_start)]).len();
    Snippet::source(printable(text)).line_start(line).path(printable(&file.name)).annotation(
        AnnotationKind::Primary
            .span(shown_before(span.start)..shown_before(span.end.max(span.start))),
    )
}

/// Replaces each control character by one visible character, so that columns still line up.
fn printable(text: &str) -> String {
    let harmless = |c: char| !c.is_control() || c == '\t' || c == '\n';
    text.chars().map(|c| if harmless(c) { c } else { char::REPLACEMENT_CHARACTER }).collect()
}

/// Why no scanner could be made: mistakes in the rules, or a file that cannot be read or written.
///
/// It displays as a compiler's messages do, each with its file, line, column and marked source
/// line. `Debug` shows the same, so `main` can return it.
#[derive(Clone)]
pub struct Error {
    file: Option<Box<SourceFile>>,
    diagnostics: Vec<Diagnostic>,
    is_io: bool,
}

impl Error {
    pub(crate) fn new(file: Option<&SourceFile>, diagnostics: Vec<Diagnostic>) -> Self {
        Self { file: file.cloned().map(Box::new), diagnostics, is_io: false }
    }

    pub(crate) fn io(message: String) -> Self {
        Self { is_io: true, ..Self::plain(message) }
    }

    pub(crate) fn plain(message: String) -> Self {
        Self::new(None, vec![Diagnostic::error(None, message)])
    }

    /// Whether a file could not be read or written, as opposed to holding a mistake.
    pub fn is_io(&self) -> bool {
        self.is_io
    }

    #[doc(hidden)]
    pub fn render(&self, colour: bool) -> String {
        let shown = self.diagnostics.iter().take(MOST_SHOWN);
        let mut parts: Vec<String> =
            shown.map(|diagnostic| diagnostic.render(self.file.as_deref(), colour)).collect();
        if self.diagnostics.len() > MOST_SHOWN {
            parts.push(format!("… and {} more", self.diagnostics.len() - MOST_SHOWN));
        }
        parts.join("\n\n")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
