//! Lowers a pattern to bytes, in the syntax that re2c and flex share.
//!
//! The result assumes valid UTF-8, as scanners of `&str` may, and never matches NUL, which
//! leaves re2c its quickest end-of-input check: a sentinel.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

/// One character outside ASCII.
pub const NON_ASCII: &str = r"[\xc0-\xff][\x80-\xbf]*";

pub fn lower(regex: &str) -> String {
    lower_hir(&regex_syntax::parse(regex).unwrap_or_else(|error| panic!("{error}")))
}

fn lower_hir(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.iter().map(|&byte| set([(byte, byte)])).collect(),
        HirKind::Class(Class::Bytes(class)) => set(class.iter().map(|r| (r.start(), r.end()))),
        HirKind::Class(Class::Unicode(class)) => characters(class),
        HirKind::Capture(capture) => lower_hir(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(lower_hir).collect(),
        HirKind::Alternation(branches) => either(branches.iter().map(lower_hir).collect()),
        HirKind::Repetition(repetition) => {
            let operator = match (repetition.min, repetition.max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            format!("({}){operator}", lower_hir(&repetition.sub))
        }
        HirKind::Empty | HirKind::Look(_) => panic!("cannot write {hir} for re2c and flex"),
    }
}

fn characters(class: &ClassUnicode) -> String {
    let within = |first, last| {
        let mut part = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
        part.intersect(class);
        part
    };
    let mut missing = class.clone();
    missing.negate();
    if missing.is_ascii() {
        either(vec![encodings(&within('\x01', '\x7f')), NON_ASCII.to_owned()])
    } else {
        encodings(&within('\x01', char::MAX))
    }
}

fn encodings(class: &ClassUnicode) -> String {
    let sequences: Vec<_> =
        class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
    trie(&sequences.iter().map(|sequence| sequence.as_slice()).collect::<Vec<_>>())
}

/// Shares the prefixes of sorted sequences, to keep Unicode classes within flex's limits.
fn trie(sequences: &[&[Utf8Range]]) -> String {
    let mut last_bytes = Vec::new();
    let mut branches = Vec::new();
    for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
        let head = (group[0][0].start, group[0][0].end);
        if group[0].len() == 1 {
            last_bytes.push(head);
        } else {
            let tails: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
            branches.push(set([head]) + &trie(&tails));
        }
    }
    if !last_bytes.is_empty() {
        branches.push(set(last_bytes));
    }
    either(branches)
}

fn set(ranges: impl IntoIterator<Item = (u8, u8)>) -> String {
    let range = |(first, last)| format!(r"\x{first:02x}-\x{last:02x}");
    format!("[{}]", ranges.into_iter().map(range).collect::<String>())
}

fn either(branches: Vec<String>) -> String {
    format!("({})", branches.join("|"))
}
