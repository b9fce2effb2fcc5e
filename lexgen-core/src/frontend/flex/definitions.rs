//! The first section: names, start conditions, options and code.

use std::collections::BTreeMap;

use super::code::Block;
use super::cursor::{Cursor, is_blank};
use super::{Condition, LexFile, Span, code};
use crate::files::Diagnostic;
use lexgen_automata::limits::{self, Limit};

/// The text that each `{NAME}` stands for.
pub(crate) type Definitions<'a> = BTreeMap<&'a str, Span>;

/// Reads through the first `%%`.
pub(crate) fn read<'a>(
    cursor: &mut Cursor<'a>,
    lex: &mut LexFile,
) -> Result<Definitions<'a>, Diagnostic> {
    let mut definitions = Definitions::new();
    while !cursor.at("%%") {
        if cursor.is_done() {
            let end = cursor.text(&cursor.since(0)).trim_end().len();
            let message = "the file ends in its first section; the rules go below a line `%%`";
            return Err(Diagnostic::error(end..end, message));
        }
        let mut ahead = cursor.clone();
        if code::eat_to_line_end(&mut ahead)? {
            *cursor = ahead;
            cursor.eat_line();
        } else if cursor.peek().is_some_and(is_blank) && !is_indented_mark(cursor) {
            code::eat_indented(cursor, ahead, &mut lex.code);
        } else if is_line_directive(cursor) {
            cursor.eat_line();
        } else if !cursor.eat_blanks() && !cursor.eat("\x0C") && !code::eat_comment(cursor)? {
            if cursor.at("%") {
                directive(cursor, lex)?;
            } else {
                definition(cursor, &mut definitions)?;
            }
        }
    }
    cursor.eat_line();
    Ok(definitions)
}

/// C's `#line`, which a program that wrote the file may have left.
fn is_line_directive(cursor: &Cursor) -> bool {
    let rest = cursor.rest().strip_prefix('#');
    rest.is_some_and(|rest| rest.trim_start_matches(is_blank).starts_with("line"))
}

/// Whether the line is an indented `%%` or `%{`. flex would copy it out as code, which cannot be
/// what was meant.
fn is_indented_mark(cursor: &Cursor) -> bool {
    matches!(cursor.rest_of_line().trim(), "%%" | "%{")
}

fn definition<'a>(
    cursor: &mut Cursor<'a>,
    definitions: &mut Definitions<'a>,
) -> Result<(), Diagnostic> {
    let start = cursor.offset;
    let Some(name) = cursor.eat_name() else {
        let message = "expected a definition, a `%` directive or indented code; \
                       rules go below a line `%%`";
        return Err(Diagnostic::error(cursor.here(), message));
    };
    let name_span = cursor.since(start);
    cursor.eat_blanks();
    let line = cursor.eat_line();
    let trimmed = cursor.text(&line).trim_end_matches(is_blank);
    let ends_in_escape = (trimmed.len() - trimmed.trim_end_matches('\\').len()) % 2 == 1;
    let length = line.len().min(trimmed.len() + usize::from(ends_in_escape));
    if length == 0 {
        return Err(Diagnostic::error(name_span, format!("the definition `{name}` is empty")));
    }
    if definitions.insert(name, line.start..line.start + length).is_some() {
        return Err(Diagnostic::error(name_span, format!("`{name}` is defined twice")));
    }
    Ok(())
}

fn directive(cursor: &mut Cursor, lex: &mut LexFile) -> Result<(), Diagnostic> {
    let start = cursor.offset;
    if cursor.at("%{") {
        lex.code.push(code::eat_percent_block(cursor, Block::Declarations, &mut lex.warnings)?);
        return Ok(());
    }
    cursor.eat("%");
    let word = cursor.eat_while(|c| c.is_ascii_alphabetic()).to_ascii_lowercase();
    let span = cursor.since(start);
    match word.as_str() {
        "top" => {
            cursor.eat_blanks();
            let brace = cursor.here();
            if !cursor.eat("{") {
                return Err(Diagnostic::error(brace, "expected `{` after `%top`"));
            }
            lex.top_code.push(code::eat_to_closing_brace(cursor, brace, "`%top` block")?);
        }
        "option" => lex.options.read_line(cursor)?,
        // These choose the C type of `yytext`, or set table sizes for AT&T lex.
        "pointer" | "array" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {
            cursor.offset += cursor.rest_of_line().len();
        }
        // flex takes any word for `%s` or `%x` by its first letter, such as `%start`.
        _ if word.starts_with(['s', 'x']) => {
            cursor.eat_while(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
            conditions(cursor, lex, span, word.starts_with('x'))?;
        }
        _ => {
            let message =
                "unknown directive; expected `%s`, `%x`, `%option`, `%top{`, `%{` or `%%`";
            return Err(Diagnostic::error(span, message));
        }
    }
    expect_line_end(cursor)
}

fn conditions(
    cursor: &mut Cursor,
    lex: &mut LexFile,
    directive: Span,
    exclusive: bool,
) -> Result<(), Diagnostic> {
    let known = lex.conditions.len();
    while !code::eat_to_line_end(cursor)? {
        let start = cursor.offset;
        let Some(name) = cursor.eat_name() else {
            return Err(Diagnostic::error(cursor.here(), "expected the name of a start condition"));
        };
        let fault = if lex.conditions.iter().any(|condition| condition.name == name) {
            format!("the start condition `{name}` is declared already")
        } else if lex.conditions.len() == limits::MODES {
            format!("the start condition `{name}` passes {}", Limit::Modes)
        } else {
            lex.conditions.push(Condition { name: name.to_owned(), exclusive });
            continue;
        };
        return Err(Diagnostic::error(cursor.since(start), fault));
    }
    if lex.conditions.len() == known {
        return Err(Diagnostic::error(directive, "this declares no start condition"));
    }
    Ok(())
}

fn expect_line_end(cursor: &mut Cursor) -> Result<(), Diagnostic> {
    if !code::eat_to_line_end(cursor)? {
        return Err(Diagnostic::error(cursor.eat_line(), "expected the end of the line"));
    }
    cursor.eat_line();
    Ok(())
}
