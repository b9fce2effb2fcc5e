//! The escapes of `%option unicode`, and what to say of them in a file without it.

use std::collections::HashMap;

use regex_syntax::hir::{Class, HirKind};

use super::set::Set;
use crate::files::Diagnostic;
use crate::frontend::flex::cursor::Cursor;

/// The classes that have been looked up, by their escape and by whether case is ignored.
#[derive(Default)]
pub(super) struct NamedClasses(HashMap<(String, bool), Set>);

/// Whether an escape for a class, such as `\d` or `\p{L}`, comes next.
pub(super) fn at_class(cursor: &Cursor) -> bool {
    let letter = cursor.rest().strip_prefix('\\').and_then(|rest| rest.chars().next());
    letter.is_some_and(|letter| "dswpDSWP".contains(letter))
}

impl NamedClasses {
    /// Reads the escape that [`at_class`] has found.
    pub(super) fn read(
        &mut self,
        cursor: &mut Cursor,
        ignore_case: bool,
    ) -> Result<Set, Diagnostic> {
        let start = cursor.offset;
        cursor.bump();
        let letter = cursor.bump().unwrap_or_default();
        if matches!(letter, 'p' | 'P') {
            let has_name = match cursor.bump() {
                Some('{') => {
                    !cursor.eat_while(|c| c != '}' && c != '\n').is_empty() && cursor.eat("}")
                }
                other => other.is_some_and(|c| c.is_ascii_alphabetic()),
            };
            if !has_name {
                let message = r"expected a Unicode property in braces, as in `\p{L}`";
                return Err(Diagnostic::error(start..start + 2, message));
            }
        }
        // Case is ignored before the class is negated, so that `(?i:\P{Lu})` leaves out `a`.
        let name = cursor.text(&cursor.since(start + 2));
        let key = (format!(r"\{}{name}", letter.to_ascii_lowercase()), ignore_case);
        if !self.0.contains_key(&key) {
            let Some(set) = look_up(&key.0) else {
                let message =
                    format!("unknown Unicode property `{}`", name.trim_matches(['{', '}']));
                return Err(Diagnostic::error(cursor.since(start), message));
            };
            self.0.insert(key.clone(), if ignore_case { set.in_any_case(true) } else { set });
        }
        let set = self.0[&key].clone();
        Ok(if letter.is_ascii_uppercase() { set.complement(true) } else { set })
    }
}

fn look_up(escape: &str) -> Option<Set> {
    match regex_syntax::parse(escape).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.into()),
        // regex-syntax gives a class of one character as a literal, and an empty one as bytes.
        HirKind::Literal(literal) => Some(Set::of(str::from_utf8(&literal.0).ok()?.chars())),
        _ => Some(Set::of([])),
    }
}

/// Reads `\u{…}`.
pub(super) fn code_point(cursor: &mut Cursor) -> Result<char, Diagnostic> {
    let start = cursor.offset;
    cursor.eat(r"\u");
    let digits = if cursor.eat("{") { cursor.eat_while(|c| c.is_ascii_hexdigit()) } else { "" };
    if digits.is_empty() || !cursor.eat("}") {
        let message = r"expected hex digits in braces, as in `\u{e9}`";
        return Err(Diagnostic::error(cursor.since(start), message));
    }
    u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).ok_or_else(|| {
        let message = "this is no character: it is a surrogate, or above U+10FFFF";
        Diagnostic::error(cursor.since(start), message)
    })
}

/// For a file without the option: what to say if a regex engine's escape comes next.
pub(super) fn advice_for_escape(cursor: &Cursor) -> Option<String> {
    let mut rest = cursor.rest().strip_prefix('\\')?.chars();
    let letter = rest.next()?;
    let class = match (letter, rest.next()) {
        ('d', _) => "write `[0-9]`, or ",
        ('D', _) => "write `[^0-9]`, or ",
        ('s', _) => "write `[[:space:]]`, or ",
        ('S', _) => "write `[^[:space:]]`, or ",
        ('w', _) => "write `[[:alnum:]_]`, or ",
        ('W', _) => "write `[^[:alnum:]_]`, or ",
        ('p' | 'P' | 'u', Some('{')) => "",
        _ => return None,
    };
    Some(format!("as in flex, `\\{letter}` is the letter `{letter}`; {class}add `%option unicode`"))
}
