//! Single characters, escapes and bracketed classes, as sets.

use super::set::Set;
use super::{Reader, unicode};
use crate::files::Diagnostic;
use crate::frontend::flex::cursor::Cursor;
use crate::frontend::flex::warnings::{Lint, Warnings};
use lexgen_automata::problem::suggest;

type Membership = fn(&u8) -> bool;

const POSIX_CLASSES: [(&str, Membership); 12] = [
    ("alnum", u8::is_ascii_alphanumeric),
    ("alpha", u8::is_ascii_alphabetic),
    ("blank", |byte| matches!(byte, b' ' | b'\t')),
    ("cntrl", u8::is_ascii_control),
    ("digit", u8::is_ascii_digit),
    ("graph", u8::is_ascii_graphic),
    ("lower", u8::is_ascii_lowercase),
    ("print", |byte| matches!(byte, b' '..=b'~')),
    ("punct", u8::is_ascii_punctuation),
    ("space", |byte| matches!(byte, b' ' | b'\t'..=b'\r')),
    ("upper", u8::is_ascii_uppercase),
    ("xdigit", u8::is_ascii_hexdigit),
];

fn other_case(letter: char) -> char {
    if letter.is_ascii_alphabetic() { char::from(letter as u8 ^ 0x20) } else { letter }
}

/// Reads one character or escape. Without `%option unicode` it gives bytes, of which only a
/// character outside ASCII has several.
pub(super) fn character(
    reader: &Reader,
    cursor: &mut Cursor,
    warnings: &mut Warnings,
) -> Result<Vec<char>, Diagnostic> {
    let unicode = reader.dialect.unicode;
    if unicode && cursor.at(r"\u") {
        return Ok(vec![unicode::code_point(cursor)?]);
    }
    if unicode && unicode::at_class(cursor) {
        let message = "this is a class, which cannot stand in quotes or end a range";
        return Err(Diagnostic::error(cursor.offset..cursor.offset + 2, message));
    }
    let start = cursor.here();
    if cursor.eat("\\") {
        if cursor.at_line_end() {
            return Err(Diagnostic::error(start, r"this `\` escapes nothing; write `\\` for one"));
        }
        if let Some(byte) = escape(cursor) {
            let span = cursor.since(start.start);
            let quirk = match cursor.text(&span) {
                r"\x" => {
                    Some("as in flex, `\\x` without hex digits is the byte 0; write `\\0` or `x`")
                }
                written if written.starts_with(r"\X") && written.len() > 2 => {
                    Some("as in flex, this is the letter `X`, without the digits; write `\\x`")
                }
                _ => None,
            };
            if let Some(message) = quirk {
                warnings.add(Lint::OddEscape, span, message);
            }
            return Ok(vec![byte.into()]);
        }
    }
    let bytes = reader.file.bytes_at(cursor.offset);
    let written = cursor.bump();
    Ok(if unicode { Vec::from_iter(written) } else { bytes.into_iter().map(char::from).collect() })
}

/// Reads an escape for a class, such as `\d`, if one comes next and the file has `%option unicode`.
/// In any other file it warns that the escape is a letter.
pub(super) fn named_class(
    reader: &mut Reader,
    cursor: &mut Cursor,
    ignore_case: bool,
    warnings: &mut Warnings,
) -> Result<Option<Set>, Diagnostic> {
    if !reader.dialect.unicode {
        if let Some(advice) = unicode::advice_for_escape(cursor) {
            warnings.add(Lint::RegexEscape, cursor.offset..cursor.offset + 2, advice);
        }
    } else if unicode::at_class(cursor) {
        let set = reader.named_classes.read(cursor, ignore_case)?;
        reader.expanded += set.range_count();
        return Ok(Some(set));
    }
    Ok(None)
}

/// Reads what follows a backslash, unless that stands for itself.
fn escape(cursor: &mut Cursor) -> Option<u8> {
    let rest = cursor.rest();
    let is_hex = rest.starts_with(['x', 'X']);
    let (skipped, radix, most) = if is_hex { (1, 16, 2) } else { (0, 8, 3) };
    let digits = rest[skipped..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
    if is_hex || digits > 0 {
        cursor.offset += skipped + digits;
        let value = u16::from_str_radix(&rest[skipped..skipped + digits], radix).unwrap_or(0);
        // As in C, `\777` keeps its low byte.
        return Some(if rest.starts_with('X') { b'X' } else { value as u8 });
    }
    let control = b"\x07\x08\x0C\n\r\t\x0B"["abfnrtv".find(cursor.peek()?)?];
    cursor.bump();
    Some(control)
}

pub(crate) struct ClassReader<'a, 'b> {
    pub(crate) reader: &'b mut Reader<'a>,
    pub(crate) cursor: &'b mut Cursor<'a>,
    pub(crate) ignore_case: bool,
    pub(crate) warnings: &'b mut Warnings,
}

impl ClassReader<'_, '_> {
    /// Reads from `[` through `]`.
    pub(crate) fn read(mut self) -> Result<Set, Diagnostic> {
        let opening = self.cursor.here();
        self.cursor.bump();
        let negated = self.cursor.eat("^");
        let mut set = Set::of([]);
        loop {
            if self.cursor.at_line_end() {
                return Err(Diagnostic::error(opening, "this character class is never closed"));
            }
            let named = named_class(self.reader, self.cursor, self.ignore_case, self.warnings)?;
            set = set.union(&match named {
                Some(class) => class,
                None => self.posix_class()?.map_or_else(|| self.range(), Ok)?,
            });
            if self.cursor.eat("]") {
                return Ok(if negated { set.complement(self.reader.dialect.unicode) } else { set });
            }
        }
    }

    fn posix_class(&mut self) -> Result<Option<Set>, Diagnostic> {
        let mut ahead = self.cursor.clone();
        if !ahead.eat("[:") {
            return Ok(None);
        }
        let negated = ahead.eat("^");
        let name = ahead.eat_while(|c| c.is_ascii_alphabetic()).to_ascii_lowercase();
        if name.is_empty() || !ahead.eat(":]") {
            return Ok(None);
        }
        let span = ahead.since(self.cursor.offset);
        *self.cursor = ahead;
        let Some(&(_, mut holds)) = POSIX_CLASSES.iter().find(|class| class.0 == name) else {
            let advice = suggest(&name, POSIX_CLASSES.map(|class| class.0));
            return Err(Diagnostic::error(span, format!("unknown class `{name}`{advice}")));
        };
        if self.ignore_case && matches!(name.as_str(), "lower" | "upper") {
            if negated {
                let message = "this has no clear meaning when case is ignored, so it adds nothing";
                self.warnings.add(Lint::AmbiguousCase, span, message);
                return Ok(Some(Set::of([])));
            }
            holds = u8::is_ascii_alphabetic;
        }
        let set = Set::of((0..=0x7F).filter(holds).map(char::from));
        Ok(Some(if negated { set.complement(self.reader.dialect.unicode) } else { set }))
    }

    /// A range, or one character.
    fn range(&mut self) -> Result<Set, Diagnostic> {
        let start = self.cursor.offset;
        let from = character(self.reader, self.cursor, self.warnings)?;
        let is_range = self.cursor.at("-")
            && !matches!(self.cursor.rest().as_bytes().get(1), None | Some(b']' | b'\n'));
        let to = if is_range && self.cursor.eat("-") {
            character(self.reader, self.cursor, self.warnings)?
        } else {
            Vec::new()
        };
        let span = self.cursor.since(start);
        if from.len() > 1 || to.len() > 1 {
            let message = "a class holds bytes, and this is several bytes of UTF-8; \
                           add `%option unicode`, or write alternatives, as in `(é|è)`";
            self.warnings.add(Lint::MultibyteCharacter, span.clone(), message);
        }
        let first = from[from.len() - 1];
        let last = to.first().copied().unwrap_or(first);
        if first > last {
            return Err(Diagnostic::error(span, "this range runs backwards"));
        }
        let mut set = Set::range(first, last).union(&Set::of(from.into_iter().chain(to)));
        if self.ignore_case && self.reader.dialect.unicode {
            set = set.in_any_case(true);
        } else if self.ignore_case {
            if first.is_ascii_alphabetic() && last.is_ascii_alphabetic() {
                set = set.union(&Set::of(other_case(first)..=other_case(last)));
            }
            if Set::of((first..=last).map(other_case)).difference(&set) != Set::of([]) {
                let message = "case is not ignored in this range, whose ends are not both \
                               upper-case or both lower-case letters";
                self.warnings.add(Lint::AmbiguousCase, span, message);
            }
        }
        Ok(set)
    }
}
