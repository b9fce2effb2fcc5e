//! Finds the extent of code without knowing whether it is C or Rust.

use super::Span;
use super::cursor::Cursor;
use crate::files::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Piece {
    Word,
    Literal,
    Comment,
    /// Any other single character.
    Mark(char),
}

fn next_piece(cursor: &mut Cursor) -> Result<Option<Piece>, Diagnostic> {
    if eat_comment(cursor)? {
        return Ok(Some(Piece::Comment));
    }
    let start = cursor.offset;
    let word = cursor.eat_while(|c| c.is_alphanumeric() || c == '_');
    let closed = if matches!(word, "r" | "br" | "cr")
        && cursor.rest().trim_start_matches('#').starts_with('"')
    {
        let hashes = cursor.eat_while(|c| c == '#');
        cursor.eat("\"") && cursor.eat_through(&format!("\"{hashes}"))
    } else if !word.is_empty() {
        return Ok(Some(Piece::Word));
    } else {
        match cursor.bump() {
            Some('"') => eat_string(cursor),
            Some('\'') if eat_character(cursor) => true,
            other => return Ok(other.map(Piece::Mark)),
        }
    };
    if !closed {
        return Err(Diagnostic::error(start..start + 1, "this string is never closed"));
    }
    Ok(Some(Piece::Literal))
}

fn eat_string(cursor: &mut Cursor) -> bool {
    while let Some(c) = cursor.bump() {
        match c {
            '"' => return true,
            '\\' => _ = cursor.bump(),
            _ => {}
        }
    }
    false
}

/// After a `'`, which may also start a lifetime or a label.
fn eat_character(cursor: &mut Cursor) -> bool {
    let mut ahead = cursor.clone();
    if ahead.bump() == Some('\\') {
        ahead.bump();
        ahead.eat_while(|c| c.is_ascii_hexdigit() || c == '{' || c == '}');
    }
    let closed = ahead.eat("'");
    if closed {
        *cursor = ahead;
    }
    closed
}

pub(crate) fn eat_comment(cursor: &mut Cursor) -> Result<bool, Diagnostic> {
    let start = cursor.offset;
    if cursor.at("//") {
        cursor.offset += cursor.rest_of_line().len();
    } else if cursor.eat("/*") {
        if !cursor.eat_through("*/") {
            return Err(Diagnostic::error(start..start + 2, "this comment is never closed"));
        }
        let depth = cursor.text(&(start + 2..cursor.offset - 2)).matches("/*").count();
        *cursor = after_nested_comment(cursor.clone(), depth).unwrap_or(cursor.clone());
    }
    Ok(cursor.offset > start)
}

/// Comments nest in Rust but not in C. One is taken to nest if it then ends before the next line
/// that could start a rule.
fn after_nested_comment(mut cursor: Cursor, mut depth: usize) -> Option<Cursor> {
    const FARTHEST: usize = 4096;
    let limit = cursor.offset + FARTHEST;
    while depth > 0 {
        if cursor.eat("*/") {
            depth -= 1;
        } else if cursor.eat("/*") {
            depth += 1;
        } else {
            let c = cursor.bump()?;
            let unindented = c == '\n' && !cursor.peek()?.is_whitespace() && !cursor.at("*/");
            if unindented || c == '"' || cursor.offset > limit {
                return None;
            }
        }
    }
    Some(cursor)
}

/// Moves over blanks and comments, and says whether that reached the end of the line.
pub(crate) fn eat_to_line_end(cursor: &mut Cursor) -> Result<bool, Diagnostic> {
    while cursor.eat_blanks() || eat_comment(cursor)? {}
    Ok(cursor.at_line_end())
}

/// Reads to the first end of a line that is outside all braces.
pub(crate) fn eat_action(cursor: &mut Cursor) -> Result<Span, Diagnostic> {
    let start = cursor.offset;
    while !cursor.at_line_end() {
        let brace = cursor.here();
        match next_piece(cursor)? {
            Some(Piece::Mark('{')) => _ = eat_to_closing_brace(cursor, brace, "action")?,
            Some(Piece::Mark('}')) => {
                return Err(Diagnostic::error(brace, "this `}` closes nothing in its action"));
            }
            _ => {}
        }
    }
    Ok(start..start + cursor.text(&cursor.since(start)).trim_end().len())
}

/// Reads past the partner of the `{` at `opening`, and returns what stands between them.
pub(crate) fn eat_to_closing_brace(
    cursor: &mut Cursor,
    opening: Span,
    what: &str,
) -> Result<Span, Diagnostic> {
    let start = cursor.offset;
    let mut depth = 1_usize;
    while depth > 0 {
        let section_ends = cursor.at("\n%%");
        match next_piece(cursor)?.filter(|_| !section_ends) {
            Some(Piece::Mark('{')) => depth += 1,
            Some(Piece::Mark('}')) => depth -= 1,
            Some(_) => {}
            None => {
                let message = format!("this {what} is never closed: its `{{` has no `}}`");
                return Err(Diagnostic::error(opening, message));
            }
        }
    }
    Ok(start..cursor.offset - 1)
}

/// Reads `%{ … %}`, and returns what stands between the marks.
pub(crate) fn eat_percent_block(cursor: &mut Cursor) -> Result<Span, Diagnostic> {
    let opening = cursor.offset..cursor.offset + 2;
    cursor.offset = opening.end;
    loop {
        let line = cursor.rest_of_line();
        // Elsewhere in a line it is more likely to be part of a string.
        let closes = |&at: &usize| line[..at].trim().is_empty() || !line[at..].contains('"');
        if let Some(at) = line.find("%}").filter(closes) {
            cursor.offset += at + 2;
            return Ok(opening.end..cursor.offset - 2);
        }
        if cursor.is_done() || cursor.at("%%") {
            return Err(Diagnostic::error(opening, "this `%{` is never closed by `%}`"));
        }
        cursor.eat_line();
    }
}

/// The words, literals and marks of some code, without its comments and white space.
pub(crate) fn lexemes<'a>(text: &'a str, code: &Span) -> Vec<(&'a str, Span)> {
    let mut cursor = Cursor::new(text, code.clone());
    let mut lexemes = Vec::new();
    loop {
        let start = cursor.offset;
        let span = match next_piece(&mut cursor) {
            Ok(None) => return lexemes,
            Ok(Some(Piece::Comment)) => continue,
            Ok(Some(Piece::Mark(c))) if c.is_whitespace() => continue,
            Ok(Some(_)) => cursor.since(start),
            Err(_) => {
                cursor.offset = code.end;
                cursor.since(start)
            }
        };
        lexemes.push((&text[span.clone()], span));
    }
}

/// Whether `code` does nothing, such as `;` or `{ /* ignore */ }`.
pub(crate) fn is_empty(text: &str, code: &Span) -> bool {
    lexemes(text, code).iter().all(|(lexeme, _)| matches!(*lexeme, "{" | "}" | ";"))
}

/// Reads a line of indented code, whose leading comments end at `ahead`, into `blocks`. It joins
/// the line above, since an item may span both.
pub(crate) fn eat_indented<'a>(cursor: &mut Cursor<'a>, ahead: Cursor<'a>, blocks: &mut Vec<Span>) {
    let start = std::mem::replace(cursor, ahead).offset;
    let end = cursor.eat_line().end;
    match blocks.last_mut() {
        Some(last) if is_blank_or_comment(cursor.text(&(last.end..start))) => last.end = end,
        _ => blocks.push(start..end),
    }
}

fn is_blank_or_comment(text: &str) -> bool {
    let mut cursor = Cursor::new(text, 0..text.len());
    while matches!(eat_to_line_end(&mut cursor), Ok(true)) && cursor.eat("\n") {}
    cursor.is_done()
}
