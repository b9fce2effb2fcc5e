//! Single characters, escapes and bracketed classes, as sets of bytes.

use crate::files::{Diagnostic, SourceFile};
use crate::frontend::flex::cursor::Cursor;
use crate::frontend::flex::warnings::{Lint, Warnings};
use lexgen_automata::pattern::CharSet;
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ByteSet([u128; 2]);

impl ByteSet {
    pub(crate) fn of(bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut set = Self::default();
        for byte in bytes {
            set.0[usize::from(byte / 128)] |= 1 << (byte % 128);
        }
        set
    }

    pub(crate) fn letter(byte: u8, ignore_case: bool) -> Self {
        Self::of([byte, if ignore_case { other_case(byte) } else { byte }])
    }

    pub(crate) fn complement(self) -> Self {
        Self(self.0.map(|half| !half))
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub(crate) fn difference(self, other: Self) -> Self {
        self.complement().union(other).complement()
    }
}

impl From<ByteSet> for CharSet {
    fn from(set: ByteSet) -> Self {
        let members = (0..256).filter(|byte| set.0[*byte as usize / 128] >> (byte % 128) & 1 == 1);
        Self::new(members.map(|byte| (byte, byte)).collect())
    }
}

fn other_case(byte: u8) -> u8 {
    if byte.is_ascii_alphabetic() { byte ^ 0x20 } else { byte }
}

/// Reads one character or escape. Only a character outside ASCII has several bytes.
pub(crate) fn character(
    file: &SourceFile,
    cursor: &mut Cursor,
    warnings: &mut Warnings,
) -> Result<Vec<u8>, Diagnostic> {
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
            return Ok(vec![byte]);
        }
    }
    let bytes = file.bytes_at(cursor.offset);
    cursor.bump();
    Ok(bytes)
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
    pub(crate) file: &'b SourceFile,
    pub(crate) cursor: &'b mut Cursor<'a>,
    pub(crate) ignore_case: bool,
    pub(crate) warnings: &'b mut Warnings,
}

impl ClassReader<'_, '_> {
    /// Reads from `[` through `]`.
    pub(crate) fn read(mut self) -> Result<ByteSet, Diagnostic> {
        let opening = self.cursor.here();
        self.cursor.bump();
        let negated = self.cursor.eat("^");
        let mut set = ByteSet::default();
        loop {
            if self.cursor.at_line_end() {
                return Err(Diagnostic::error(opening, "this character class is never closed"));
            }
            set = set.union(match self.posix_class()? {
                Some(class) => class,
                None => self.range()?,
            });
            if self.cursor.eat("]") {
                return Ok(if negated { set.complement() } else { set });
            }
        }
    }

    fn posix_class(&mut self) -> Result<Option<ByteSet>, Diagnostic> {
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
                return Ok(Some(ByteSet::default()));
            }
            holds = u8::is_ascii_alphabetic;
        }
        Ok(Some(ByteSet::of((0..=u8::MAX).filter(|byte| holds(byte) != negated))))
    }

    /// A range, or one character.
    fn range(&mut self) -> Result<ByteSet, Diagnostic> {
        let start = self.cursor.offset;
        let from = character(self.file, self.cursor, self.warnings)?;
        let is_range = self.cursor.at("-")
            && !matches!(self.cursor.rest().as_bytes().get(1), None | Some(b']' | b'\n'));
        let to = if is_range && self.cursor.eat("-") {
            character(self.file, self.cursor, self.warnings)?
        } else {
            Vec::new()
        };
        let span = self.cursor.since(start);
        if from.len() > 1 || to.len() > 1 {
            let message = "a class holds bytes, and this is several bytes of UTF-8; \
                           write such characters as alternatives, as in `(é|è)`";
            self.warnings.add(Lint::MultibyteCharacter, span.clone(), message);
        }
        let first = from[from.len() - 1];
        let last = to.first().copied().unwrap_or(first);
        if first > last {
            return Err(Diagnostic::error(span, "this range runs backwards"));
        }
        let mut set = ByteSet::of((first..=last).chain(from).chain(to));
        if self.ignore_case {
            if first.is_ascii_alphabetic() && last.is_ascii_alphabetic() {
                set = set.union(ByteSet::of(other_case(first)..=other_case(last)));
            }
            if ByteSet::of((first..=last).map(other_case)).difference(set) != ByteSet::default() {
                let message = "case is not ignored in this range, whose ends are not both \
                               upper-case or both lower-case letters";
                self.warnings.add(Lint::AmbiguousCase, span, message);
            }
        }
        Ok(set)
    }
}
