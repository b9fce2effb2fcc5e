//! How logos 0.16 chooses among rules that match the same text.
//!
//! It knows priorities alone. A rule without one gets 2 for each character that it needs, so `let`
//! (6) beats `[a-z]+` (2). Two rules that share a text and its highest priority are an error.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

use crate::pattern::{Case, Source};

/// The priority of a regex that has none written, or None if the regex crate refuses it.
///
/// The regex and `subpatterns` must have parsed, which rules out cycles and bounds their size.
/// They are parsed again because logos counts in regex-syntax's tree, where adjacent bytes that
/// happen to be UTF-8 are one character.
pub fn default_priority(
    regex: &Source,
    case: Case,
    subpatterns: &[(String, Source)],
) -> Option<u64> {
    let text = regex.pasted(subpatterns, usize::MAX)?.text;
    // Folding large classes is slow, and changes the count only where it parts bytes.
    let folds = case != Case::Exact && (!regex.unicode || text.contains("-u"));
    let mut parser = ParserBuilder::new();
    parser.utf8(false).unicode(regex.unicode).case_insensitive(folds);
    Some(2 * characters_needed(&parser.build().parse(&text).ok()?))
}

fn characters_needed(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 1,
        HirKind::Literal(literal) => match str::from_utf8(&literal.0) {
            Ok(text) => text.chars().count() as u64,
            Err(_) => literal.0.len() as u64,
        },
        HirKind::Capture(group) => characters_needed(&group.sub),
        HirKind::Repetition(repeat) => u64::from(repeat.min) * characters_needed(&repeat.sub),
        HirKind::Concat(parts) => parts.iter().map(characters_needed).sum(),
        HirKind::Alternation(choices) => choices.iter().map(characters_needed).min().unwrap_or(0),
    }
}
