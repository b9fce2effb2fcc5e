//! Shows a warning on the user's own tokens.
//!
//! Stable Rust gives a macro no way to warn. The usual stand-in is to set off a lint, such as
//! `deprecated`, but a crate that denies or forbids that lint would then stop compiling. So the
//! warning is written where rustc writes its own, in the format that rustc was asked for. Cargo
//! and editors then treat it as one of rustc's, and no lint level can make it an error.

use std::fmt::Write;
use std::{env, fs};

use proc_macro::Span;

pub(crate) fn show(name: &str, message: &str, span: Span) {
    let arguments: Vec<String> =
        env::args_os().map(|argument| argument.to_string_lossy().into_owned()).collect();
    let has = |flag: &str, value: &str| {
        let joined = [format!("{flag}={value}"), format!("{flag}{value}")];
        arguments.iter().any(|argument| joined.contains(argument))
            || arguments.windows(2).any(|pair| pair == [flag, value])
    };
    // Cargo caps the lints of dependencies, whose warnings their user cannot mend.
    if has("--cap-lints", "allow") || has("-A", "warnings") || has("--allow", "warnings") {
        return;
    }
    let place = Place::of(span);
    let text = place.text(name, message);
    if has("--error-format", "json") {
        eprintln!("{}", place.json(name, message, &text));
    } else {
        eprint!("{text}");
    }
}

/// The part of a span that is on its first line. Lines and columns count from 1.
struct Place {
    file: String,
    line: usize,
    columns: [usize; 2],
    bytes: [usize; 2],
    /// The whole line, or nothing if the file cannot be read.
    source: String,
}

impl Place {
    fn of(span: Span) -> Self {
        let file = span.local_file().and_then(|path| fs::read_to_string(path).ok());
        let mut lines = file.as_deref().unwrap_or_default().split_inclusive('\n');
        let before: usize = lines.by_ref().take(span.line().saturating_sub(1)).map(str::len).sum();
        let source = lines.next().unwrap_or_default().trim_end();
        let is_one_line = span.end().line() == span.line();
        let end = if is_one_line { span.end().column() } else { source.chars().count() + 1 };
        let columns = [span.column(), end.max(span.column())];
        let bytes = columns.map(|column| {
            let found = source.char_indices().nth(column.saturating_sub(1));
            before + found.map_or(source.len(), |(offset, _)| offset)
        });
        Self { file: span.file(), line: span.line(), columns, bytes, source: source.to_owned() }
    }

    fn text(&self, name: &str, message: &str) -> String {
        let Self { file, line, columns: [start, end], source, .. } = self;
        let (heading, help) = message.split_once('\n').unwrap_or((message, ""));
        let margin = " ".repeat(line.to_string().len());
        let before = source.chars().take(start.saturating_sub(1));
        let indent: String = before.map(|c| if c == '\t' { c } else { ' ' }).collect();
        let carets = "^".repeat(end - start);
        format!(
            "warning[{name}]: {heading}\n{margin}--> {file}:{line}:{start}\n{margin} |\n\
             {line} | {source}\n{margin} | {indent}{carets}\n{margin} |\n\
             {margin} = help: {help}\n\n"
        )
    }

    /// A diagnostic as the chapter "JSON Output" of the rustc book defines it.
    fn json(&self, name: &str, message: &str, text: &str) -> String {
        let Self { line, columns: [start, end], bytes: [first_byte, end_byte], .. } = self;
        let [name, message, text, file, source] =
            [name, message, text, &self.file, &self.source].map(json_string);
        format!(
            r#"{{"$message_type":"diagnostic","message":{message},"level":"warning","code":{{"code":{name},"explanation":null}},"spans":[{{"file_name":{file},"byte_start":{first_byte},"byte_end":{end_byte},"line_start":{line},"line_end":{line},"column_start":{start},"column_end":{end},"is_primary":true,"text":[{{"text":{source},"highlight_start":{start},"highlight_end":{end}}}],"label":null,"suggested_replacement":null,"suggestion_applicability":null,"expansion":null}}],"children":[],"rendered":{text}}}"#
        )
    }
}

/// A crate for JSON would lengthen every user's build.
fn json_string(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' | ..' ' => _ = write!(quoted, "\\u{:04x}", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
