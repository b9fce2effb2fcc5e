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
    let arguments = env::args_os().map(|argument| argument.to_string_lossy().into_owned());
    let Some(format) = Format::asked_for(arguments) else { return };
    let place = Place::of(span);
    match format {
        Format::Human => eprint!("{}", place.text(name, message)),
        Format::Short => eprintln!("{}", place.short(name, message)),
        Format::Json => eprintln!("{}", place.json(name, message, &place.text(name, message))),
    }
}

/// A value of rustc's `--error-format`.
#[derive(Debug, PartialEq)]
enum Format {
    Human,
    Short,
    Json,
}

impl Format {
    /// None if rustc's `arguments` turn warnings off.
    fn asked_for(arguments: impl Iterator<Item = String>) -> Option<Self> {
        let mut expanded = Vec::new();
        for argument in arguments {
            // `@path` stands for the lines of a file. Cargo uses it when a command grows too long.
            match argument.strip_prefix('@').and_then(|path| fs::read_to_string(path).ok()) {
                Some(text) => expanded.extend(text.lines().map(str::to_owned)),
                None => expanded.push(argument),
            }
        }
        let has = |flag: &str, value: &str| {
            let joined = [format!("{flag}={value}"), format!("{flag}{value}")];
            expanded.iter().any(|argument| joined.contains(argument))
                || expanded.windows(2).any(|pair| pair == [flag, value])
        };
        // Cargo caps the lints of dependencies, whose warnings their user cannot mend.
        if has("--cap-lints", "allow") || has("-A", "warnings") || has("--allow", "warnings") {
            None
        } else if has("--error-format", "json") {
            Some(Self::Json)
        } else if has("--error-format", "short") {
            Some(Self::Short)
        } else {
            Some(Self::Human)
        }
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
        let help = match help {
            "" => String::new(),
            help => format!("{margin} |\n{margin} = help: {help}\n"),
        };
        format!(
            "warning[{name}]: {heading}\n{margin}--> {file}:{line}:{start}\n{margin} |\n\
             {line} | {source}\n{margin} | {indent}{carets}\n{help}\n"
        )
    }

    fn short(&self, name: &str, message: &str) -> String {
        let Self { file, line, columns: [start, _], .. } = self;
        let heading = message.lines().next().unwrap_or_default();
        format!("{file}:{line}:{start}: warning[{name}]: {heading}")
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_count_on_the_command_line_and_in_a_file() {
        let path = env::temp_dir().join(format!("lexgen-arguments-{}", std::process::id()));
        for (flags, expected) in [
            ("--edition 2024", Some(Format::Human)),
            ("--error-format=json", Some(Format::Json)),
            ("--error-format short", Some(Format::Short)),
            ("--error-format=json --cap-lints allow", None),
            ("--cap-lints=warn", Some(Format::Human)),
            ("-Awarnings", None),
        ] {
            assert_eq!(Format::asked_for(flags.split(' ').map(String::from)), expected);
            for line_break in ["\n", "\r\n"] {
                fs::write(&path, flags.replace(' ', line_break)).unwrap();
                let arguments = ["rustc".to_owned(), format!("@{}", path.display())];
                assert_eq!(Format::asked_for(arguments.into_iter()), expected, "{flags}");
            }
        }
        fs::remove_file(path).unwrap();
    }
}
