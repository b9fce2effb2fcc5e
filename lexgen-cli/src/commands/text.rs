//! How texts and rules are shown.

use std::fmt::Write;

use lexgen_automata::spec::RuleId;
use lexgen_core::driver::LoadedSpec;
use serde_json::Value;

/// As inside a Rust string literal.
pub(super) fn escaped(text: &[u8]) -> String {
    let mut escaped = String::new();
    for chunk in text.utf8_chunks() {
        let quoted = format!("{:?}", chunk.valid());
        let _ =
            write!(escaped, "{}{}", &quoted[1..quoted.len() - 1], chunk.invalid().escape_ascii());
    }
    escaped
}

/// `text` in quotes. Of a long one, the start and the length.
pub(super) fn excerpt(text: &[u8]) -> String {
    const LONGEST: usize = 40;
    let starts_character = |&end: &usize| text[end] as i8 >= -0x40;
    match (LONGEST..text.len()).find(|end| starts_character(end) || *end > LONGEST + 2) {
        Some(end) => format!("\"{}\"… ({} bytes)", escaped(&text[..end]), text.len()),
        None => format!("\"{}\"", escaped(text)),
    }
}

/// JSON lets the control characters above U+001F through, and a terminal might obey them.
pub(super) fn json_string(text: &str) -> String {
    let mut json = String::new();
    for c in Value::from(text).to_string().chars() {
        let _ =
            if c.is_control() { write!(json, "\\u{:04x}", c as u32) } else { json.write_char(c) };
    }
    json
}

pub(super) fn rule_at_line(loaded: &LoadedSpec, rule: RuleId) -> String {
    let origin = &loaded.origins[rule];
    origin.line.map_or(origin.kind.clone(), |line| format!("{} at line {line}", origin.kind))
}
