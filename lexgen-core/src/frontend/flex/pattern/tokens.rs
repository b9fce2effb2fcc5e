//! A pattern as a flat list of atoms and operators, with its definitions written out.

use super::class::{ClassReader, character, named_class};
use super::set::Set;
use super::{Reader, exceeded, unicode};
use crate::files::Diagnostic;
use crate::frontend::flex::Span;
use crate::frontend::flex::code;
use crate::frontend::flex::cursor::{Cursor, is_blank};
use crate::frontend::flex::warnings::{Lint, Warnings};
use lexgen_automata::limits::{self, Limit};
use lexgen_automata::pattern::{Pattern, Repeat};
use lexgen_automata::problem::suggest;

/// Room for an NFA of the greatest size, with some operators for each of its states.
const EXPANDED_BYTES: usize = 2 * limits::NFA_STATES;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    Atom(Pattern),
    Class(Set),
    /// `{-}`
    Without,
    /// `{+}`
    With,
    /// `*`, `+` or `?`
    Postfix(Repeat),
    Count(Repeat),
    Open,
    Close,
    Or,
    Slash,
    Caret,
    Dollar,
}

#[derive(Clone, Copy, Default)]
struct Flags {
    ignore_case: bool,
    dot_all: bool,
    skip_space: bool,
}

struct Tokenizer<'a, 'b> {
    reader: &'b mut Reader<'a>,
    warnings: &'b mut Warnings,
    tokens: Vec<(Token, Span)>,
    flags: Flags,
    /// The flags outside each open group.
    outer_flags: Vec<Flags>,
    open_definitions: Vec<&'a str>,
    /// The rule's own text so far. An error for a limit points here, not into a definition.
    in_rule: Span,
    /// Whether the `/` of trailing context has been read.
    in_tail: bool,
}

pub(crate) fn read<'a>(
    reader: &mut Reader<'a>,
    cursor: &mut Cursor<'a>,
    warnings: &mut Warnings,
) -> Result<Vec<(Token, Span)>, Diagnostic> {
    let mut tokenizer = Tokenizer {
        flags: Flags { ignore_case: reader.dialect.ignore_case, ..Flags::default() },
        reader,
        warnings,
        tokens: Vec::new(),
        outer_flags: Vec::new(),
        open_definitions: Vec::new(),
        in_rule: cursor.here(),
        in_tail: false,
    };
    tokenizer.scan(cursor)?;
    Ok(tokenizer.tokens)
}

impl<'a> Tokenizer<'a, '_> {
    fn scan(&mut self, cursor: &mut Cursor<'a>) -> Result<(), Diagnostic> {
        while let Some(c) = cursor.peek() {
            let start = cursor.offset;
            if self.open_definitions.is_empty() {
                self.in_rule.end = cursor.here().end;
            }
            if is_blank(c) || c == '\n' {
                if !self.flags.skip_space || cursor.at("\n%%") {
                    break;
                }
                cursor.bump();
            } else if self.flags.skip_space && cursor.at("/*") {
                code::eat_comment(cursor)?;
            } else if cursor.eat("(?#") {
                if let Some((token @ Token::Dollar, _)) = self.tokens.last_mut() {
                    *token = Token::Atom(self.reader.leaf(&Set::of(['$'])));
                }
                if !cursor.eat_through(")") {
                    return Err(Diagnostic::error(
                        start..start + 3,
                        "this comment is never closed",
                    ));
                }
            } else {
                self.token(c, cursor)?;
            }
            self.reader.expanded += cursor.offset - start;
            if self.reader.expanded > EXPANDED_BYTES {
                let message = format!(
                    "this pattern passes the limit of {EXPANDED_BYTES} bytes in all patterns, \
                     with definitions written out"
                );
                return Err(Diagnostic::error(self.in_rule.clone(), message));
            }
        }
        Ok(())
    }

    fn token(&mut self, c: char, cursor: &mut Cursor<'a>) -> Result<(), Diagnostic> {
        let start = cursor.offset;
        if cursor.at(".*?") || cursor.at(".+?") {
            let message = "lex has no lazy repeat, so this takes all that it can; \
                           leave what ends it out of a class, as in `[^\"]*`, or use a start condition";
            self.warnings.add(Lint::LazyRepeat, start..start + 3, message);
        }
        let token = match c {
            '"' => self.quoted(cursor)?,
            '\\' => {
                self.refuse_unicode_escape(cursor)?;
                match named_class(self.reader, cursor, self.flags.ignore_case, self.warnings)? {
                    Some(set) => Token::Class(set),
                    None => return self.literal(cursor),
                }
            }
            '[' => {
                let (reader, ignore_case) = (&mut *self.reader, self.flags.ignore_case);
                let warnings = &mut *self.warnings;
                Token::Class(ClassReader { reader, cursor, ignore_case, warnings }.read()?)
            }
            // flex has anchors only at the very ends of a pattern, with not even a comment outside.
            '^' if self.open_definitions.is_empty() && start > self.in_rule.start => {
                return self.literal(cursor);
            }
            '(' => self.open(cursor)?,
            '{' if cursor.eat("{-}") => Token::Without,
            '{' if cursor.eat("{+}") => Token::With,
            '{' if cursor.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) => count(cursor)?,
            '{' => return self.reference(cursor),
            '}' => {
                let message = "this `}` closes nothing; write `\"}\"` to match one";
                return Err(Diagnostic::error(cursor.here(), message));
            }
            _ => match self.operator(c) {
                Some(operator) => {
                    cursor.bump();
                    operator
                }
                None => return self.literal(cursor),
            },
        };
        self.tokens.push((token, cursor.since(start)));
        Ok(())
    }

    fn operator(&mut self, c: char) -> Option<Token> {
        let postfix = |min, max| Token::Postfix(Repeat { min, max, lazy: false });
        Some(match c {
            '*' => postfix(0, None),
            '+' => postfix(1, None),
            '?' => postfix(0, Some(1)),
            '|' => Token::Or,
            '^' => Token::Caret,
            '$' => Token::Dollar,
            '/' => {
                self.in_tail = true;
                Token::Slash
            }
            ')' => {
                self.flags = self.outer_flags.pop().unwrap_or(self.flags);
                Token::Close
            }
            '.' => {
                let left_out = Set::of((!self.flags.dot_all).then_some('\n'));
                Token::Atom(self.reader.leaf(&left_out.complement(self.reader.dialect.unicode)))
            }
            _ => return None,
        })
    }

    fn character(&mut self, cursor: &mut Cursor) -> Result<Vec<Pattern>, Diagnostic> {
        let sets =
            character(self.reader, cursor, self.warnings)?.into_iter().map(|it| Set::of([it]));
        let (ignore_case, unicode) = (self.flags.ignore_case, self.reader.dialect.unicode);
        let sets = sets.map(|set| if ignore_case { set.in_any_case(unicode) } else { set });
        Ok(sets.map(|set| self.reader.leaf(&set)).collect())
    }

    /// Without `%option unicode`, names the real cause of the error that `\p{L}` would give.
    fn refuse_unicode_escape(&self, cursor: &Cursor) -> Result<(), Diagnostic> {
        if !self.reader.dialect.unicode
            && let Some(advice) = unicode::advice_for_escape(cursor)
            && cursor.rest()[1..].starts_with(['p', 'P', 'u'])
            && let Some((name, _)) = cursor.rest_of_line()[3..].split_once('}')
            && !self.reader.definitions.contains_key(name)
            && !name.chars().all(|c| c.is_ascii_digit() || c == ',')
        {
            return Err(Diagnostic::error(cursor.offset..cursor.offset + name.len() + 4, advice));
        }
        Ok(())
    }

    fn literal(&mut self, cursor: &mut Cursor) -> Result<(), Diagnostic> {
        let start = cursor.offset;
        let bytes = self.character(cursor)?;
        let span = cursor.since(start);
        if bytes.len() > 1 && cursor.rest().starts_with(['*', '+', '?']) {
            let message = "only the last byte of this character is repeated; put it in quotes";
            self.warnings.add(Lint::MultibyteCharacter, span.clone(), message);
        }
        self.tokens.extend(bytes.into_iter().map(|byte| (Token::Atom(byte), span.clone())));
        Ok(())
    }

    fn quoted(&mut self, cursor: &mut Cursor) -> Result<Token, Diagnostic> {
        let opening = cursor.here();
        cursor.bump();
        let mut parts = Vec::new();
        while !cursor.eat("\"") {
            if cursor.at_line_end() {
                return Err(Diagnostic::error(opening, "this string is never closed"));
            }
            parts.extend(self.character(cursor)?);
        }
        Ok(Token::Atom(Pattern::concat(parts)))
    }

    fn open(&mut self, cursor: &mut Cursor) -> Result<Token, Diagnostic> {
        self.outer_flags.push(self.flags);
        cursor.bump();
        let mut on = true;
        let has_flags = cursor.eat("?");
        while has_flags && !cursor.eat(":") {
            let span = cursor.here();
            match cursor.bump().map(|c| c.to_ascii_lowercase()) {
                Some('i') => self.flags.ignore_case = on,
                Some('s') => self.flags.dot_all = on,
                Some('x') => self.flags.skip_space = on,
                Some('-') if on => on = false,
                _ => return Err(Diagnostic::error(span, "expected `i`, `s`, `x`, `-` or `:`")),
            }
        }
        Ok(Token::Open)
    }

    fn reference(&mut self, cursor: &mut Cursor<'a>) -> Result<(), Diagnostic> {
        let start = cursor.offset;
        cursor.bump();
        let Some(name) = cursor.eat_name().filter(|_| cursor.eat("}")) else {
            let message = "expected `{NAME}` or a count; write `\"{\"` to match a brace";
            return Err(Diagnostic::error(start..start + 1, message));
        };
        let span = cursor.since(start);
        let mut inner = Cursor::new(&self.reader.file.text, self.definition(name, &span)?);
        // flex leaves the parentheses out where they could hide an anchor or trailing context.
        let ends_tail = self.in_tail
            && self.outer_flags.is_empty()
            && cursor.peek().is_none_or(|c| c.is_ascii() && c.is_whitespace());
        let grouped =
            !(self.reader.dialect.lex || inner.at("^") || inner.rest().ends_with('$') || ends_tail);
        if grouped {
            self.outer_flags.push(self.flags);
            self.tokens.push((Token::Open, span.clone()));
        }
        self.open_definitions.push(name);
        self.scan(&mut inner)?;
        self.open_definitions.pop();
        if grouped {
            self.outer_flags.pop();
            self.tokens.push((Token::Close, span));
        }
        if !code::eat_to_line_end(&mut inner)? {
            let message =
                format!("white space ends the pattern of `{name}` before this; put it in quotes");
            return Err(Diagnostic::error(inner.eat_line(), message));
        }
        Ok(())
    }

    fn definition(&self, name: &str, used_at: &Span) -> Result<Span, Diagnostic> {
        let open = &self.open_definitions;
        let cause = if let Some(first) = open.iter().position(|&outer| outer == name) {
            let cycle = open[first..].join(" → ");
            format!("the definition `{name}` refers to itself ({cycle} → {name})")
        } else if open.len() == limits::NESTING as usize {
            return Err(exceeded(self.in_rule.clone(), Limit::Nesting));
        } else if let Some(span) = self.reader.definitions.get(name) {
            return Ok(span.clone());
        } else {
            let advice = suggest(name, self.reader.definitions.keys().copied());
            format!("unknown definition `{name}`{advice}")
        };
        Err(Diagnostic::error(used_at.clone(), cause))
    }
}

fn count(cursor: &mut Cursor) -> Result<Token, Diagnostic> {
    let start = cursor.offset;
    let number = |cursor: &mut Cursor| {
        let digits = cursor.eat_while(|c| c.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
    };
    cursor.bump();
    let min = number(cursor).unwrap_or_default();
    let max = if cursor.eat(",") { number(cursor) } else { Some(min) };
    if !cursor.eat("}") {
        return Err(Diagnostic::error(cursor.here(), "expected a count: `{n}`, `{n,}` or `{n,m}`"));
    }
    let span = cursor.since(start);
    match max.unwrap_or(min) {
        most if most > limits::REPETITION => Err(exceeded(span, Limit::Repetition)),
        most if most < min => Err(Diagnostic::error(span, "this count runs backwards")),
        _ => Ok(Token::Count(Repeat { min, max, lazy: false })),
    }
}
