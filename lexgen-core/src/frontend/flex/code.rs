//! Reads code without knowing whether it is C or Rust: where it ends, and which words it holds.

use super::Span;
use super::cursor::{Cursor, is_blank};
use super::warnings::{Lint, Warnings};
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

/// Reads the rest of a character literal, unless the `'` before it starts a lifetime or a label.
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

pub(super) fn eat_comment(cursor: &mut Cursor) -> Result<bool, Diagnostic> {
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

/// Comments nest in Rust but not in C, so one that holds `/*` can be read in two ways. `cursor` is
/// where C ends it, with `depth` levels open for Rust. This gives Rust's end, if it comes before
/// the next unindented line and no `*/` on the way could belong to a pattern such as `[0-9]*/y`.
fn after_nested_comment(mut cursor: Cursor, mut depth: usize) -> Option<Cursor> {
    const FARTHEST: usize = 4096;
    let (start, opened) = (cursor.offset, depth);
    while depth > 0 {
        let passed = cursor.text(&cursor.since(start));
        if cursor.eat("*/") {
            if let Some((_, before)) = passed.rsplit_once('\n').filter(|_| depth <= opened) {
                let after = cursor.rest_of_line();
                let stands_apart = before.chars().next_back().is_none_or(is_blank)
                    && before.rfind('[') <= before.rfind(']');
                let ends_line = after.trim_matches([' ', '\t', ';', '}']).is_empty();
                if before.contains("//") || !(stands_apart || ends_line) {
                    return None;
                }
            }
            depth -= 1;
        } else if cursor.eat("/*") {
            depth += 1;
        } else {
            let c = cursor.bump()?;
            let unindented = c == '\n' && !cursor.peek()?.is_whitespace() && !cursor.at("*/");
            if unindented || c == '"' || passed.len() > FARTHEST {
                return None;
            }
        }
    }
    Some(cursor)
}

/// `code` with each comment blanked out that Rust would end later than C does, as it would
/// `/* see src/*.c */`. Offsets and lines stay as they are.
pub(crate) fn without_c_comments(code: &str) -> String {
    let (mut cursor, mut mended) = (Cursor::new(code, 0..code.len()), code.to_owned());
    let mut start = 0;
    while let Ok(Some(piece)) = next_piece(&mut cursor) {
        let text = cursor.text(&cursor.since(start));
        if piece == Piece::Comment
            && text.starts_with("/*")
            && text.matches("/*").count() > text.matches("*/").count()
        {
            let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
            mended.replace_range(cursor.since(start), &String::from_iter(text.bytes().map(blank)));
        }
        start = cursor.offset;
    }
    mended
}

/// Moves over blanks, page breaks and comments, and says whether that reached the end of the line.
pub(super) fn eat_to_line_end(cursor: &mut Cursor) -> Result<bool, Diagnostic> {
    while cursor.eat_blanks() || cursor.eat("\x0C") || eat_comment(cursor)? {}
    Ok(cursor.at_line_end())
}

/// Moves to the next line. flex ignores all that follows `%}` or the action `|`.
pub(super) fn ignore_rest_of_line(cursor: &mut Cursor, warnings: &mut Warnings) {
    let mut ahead = cursor.clone();
    if eat_to_line_end(&mut ahead).is_ok() {
        *cursor = ahead;
    }
    let rest = cursor.eat_line();
    if !matches!(cursor.text(&rest).trim(), "" | ";") {
        warnings.add(Lint::IgnoredText, rest, "this text is ignored; remove it, or move it");
    }
}

/// Reads to the first end of a line that is outside all braces.
pub(super) fn eat_action(cursor: &mut Cursor) -> Result<Span, Diagnostic> {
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
pub(super) fn eat_to_closing_brace(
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

/// Where a `%{ … %}` block stands, which decides what ends it in flex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Block {
    /// Above the first rule. A `%}` that starts a line ends it, even inside a comment.
    Declarations,
    /// Among the rules. A `%}` ends it inside a `//` comment, but not inside a `/* */` one.
    Action,
}

/// Reads `%{ … %}` and the rest of its last line, and returns what stands between the marks.
pub(super) fn eat_percent_block(
    cursor: &mut Cursor,
    block: Block,
    warnings: &mut Warnings,
) -> Result<Span, Diagnostic> {
    let opening = cursor.offset..cursor.offset + 2;
    cursor.offset = opening.end;
    // Serves if nothing else ends the block, as in the one line `%{ f(); // note %}`.
    let mut in_line_comment = None;
    let end = loop {
        let start = cursor.offset;
        let is_past = cursor.at("\n%%") || cursor.at("\n%{") && in_line_comment.is_some();
        if cursor.at("%}") {
            break Some(start);
        } else if cursor.is_done() || is_past {
            break in_line_comment;
        }
        let piece = next_piece(cursor);
        if piece.is_err() {
            cursor.offset += cursor.rest().len();
        }
        let text = cursor.text(&cursor.since(start));
        if text.starts_with("//") {
            in_line_comment = in_line_comment.or(text.find("%}").map(|at| start + at));
            if block == Block::Action && in_line_comment.is_some() {
                break in_line_comment;
            }
        } else if let Some(at) = text.find("\n%}")
            && (block == Block::Declarations || !matches!(piece, Ok(Some(Piece::Comment))))
        {
            break Some(start + at + 1);
        }
    };
    let unclosed = || Diagnostic::error(opening.clone(), "this `%{` is never closed by `%}`");
    let end = end.ok_or_else(unclosed)?;
    cursor.offset = end + 2;
    ignore_rest_of_line(cursor, warnings);
    Ok(opening.end..end)
}

/// The words, literals and marks of some code, without its comments and white space.
pub(crate) fn lexemes<'a>(
    text: &'a str,
    code: &Span,
) -> impl Iterator<Item = (&'a str, Span)> + use<'a> {
    let mut cursor = Cursor::new(text, code.clone());
    std::iter::from_fn(move || {
        loop {
            let start = cursor.offset;
            match next_piece(&mut cursor) {
                Ok(None) => return None,
                Ok(Some(Piece::Comment)) => continue,
                Ok(Some(Piece::Mark(c))) if c.is_whitespace() => continue,
                Ok(Some(_)) => {}
                Err(_) => cursor.offset += cursor.rest().len(),
            }
            return Some((&text[cursor.since(start)], cursor.since(start)));
        }
    })
}

/// As [`lexemes`], without their places.
pub(crate) fn words<'a>(text: &'a str, code: &Span) -> Vec<&'a str> {
    lexemes(text, code).map(|(word, _)| word).collect()
}

/// Whether `code` does nothing, such as `;` or `{ /* ignore */ }`.
pub(crate) fn is_empty(text: &str, code: &Span) -> bool {
    lexemes(text, code).all(|(lexeme, _)| matches!(lexeme, "{" | "}" | ";"))
}

/// Reads a line of indented code, whose leading comments end at `ahead`, into `blocks`. It joins
/// the line above, since an item may span both.
pub(super) fn eat_indented<'a>(cursor: &mut Cursor<'a>, ahead: Cursor<'a>, blocks: &mut Vec<Span>) {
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
