//! Patterns as text, in either notation.

use super::error::{Error, TEXTBOOK_CLASS};
use super::print_class::{ClassPrinter, escape};
use super::{Notation, textbook};
use crate::limits::PATTERN_BYTES;
use crate::pattern::{CharSet, Node, Pattern, Repeat, Unit};

/// How tightly a piece of text holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

type Piece = (String, Binding);

/// Prints patterns that are made of sets, unions, concatenations and greedy repetitions.
pub struct Printer {
    notation: Notation,
    classes: ClassPrinter,
}

impl Printer {
    pub fn new(notation: Notation, unit: Unit) -> Self {
        Self { notation, classes: ClassPrinter::new(unit) }
    }

    /// `pattern`, in brackets if it binds less tightly than `needed`.
    pub fn print(&mut self, pattern: &Pattern, needed: Binding) -> Result<String, Error> {
        let text = bracket(self.piece(pattern)?, needed);
        check_length(text.len())?;
        Ok(text)
    }

    fn piece(&mut self, pattern: &Pattern) -> Result<Piece, Error> {
        let (nothing, empty_word, or) = match self.notation {
            Notation::Regex => (r"[^\s\S]", "()", "|"),
            Notation::Textbook => ("∅", "ε", "+"),
        };
        match pattern.node() {
            Node::Set(set) if self.notation == Notation::Regex => {
                Ok((self.classes.regex(set), Binding::Atom))
            }
            Node::Set(set) => sum_of_letters(set),
            Node::Union(parts) if parts.is_empty() => Ok((nothing.to_owned(), Binding::Atom)),
            Node::Concat(parts) if parts.is_empty() => Ok((empty_word.to_owned(), Binding::Atom)),
            Node::Union(parts) => self.join(parts, or, Binding::Union),
            Node::Concat(parts) => self.join(parts, "", Binding::Concat),
            Node::Repeat(body, repeat) => match self.notation {
                Notation::Regex => Ok(counted(self.piece(body)?, *repeat)),
                Notation::Textbook => written_out(self.piece(body)?, *repeat),
            },
            Node::Look(_) | Node::Combine(..) => unreachable!("plain patterns have neither"),
        }
    }

    fn join(&mut self, parts: &[Pattern], between: &str, binding: Binding) -> Result<Piece, Error> {
        let (mut texts, mut length) = (Vec::new(), 0);
        for part in parts {
            let text = self.print(part, binding)?;
            length += text.len();
            check_length(length)?;
            texts.push(text);
        }
        Ok((texts.join(between), binding))
    }
}

fn bracket((text, binding): Piece, needed: Binding) -> String {
    if binding < needed { format!("({text})") } else { text }
}

fn check_length(bytes: usize) -> Result<(), Error> {
    if bytes > PATTERN_BYTES {
        let advice = "print a part of it, or use regex syntax, which has counts and classes";
        return Err(Error::limit("the printed pattern", PATTERN_BYTES, "bytes", advice));
    }
    Ok(())
}

fn counted(body: Piece, Repeat { min, max, .. }: Repeat) -> Piece {
    let atom = bracket(body, Binding::Atom);
    let suffix = match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if min < max => format!("{{{min},{max}}}"),
        (2..=4, _) if atom.chars().count() * (min as usize - 1) <= 3 => {
            return (atom.repeat(min as usize), Binding::Concat);
        }
        _ => format!("{{{min}}}"),
    };
    (atom + &suffix, Binding::Repeat)
}

/// A repetition with nothing but `*`, `+` and `ε`.
fn written_out(body: Piece, Repeat { min, max, .. }: Repeat) -> Result<Piece, Error> {
    let optional = format!("{}+ε", body.0);
    let starred = bracket(body.clone(), Binding::Atom) + "*";
    let (rest, copies) = match (min, max) {
        (0, Some(0)) => return Ok(("ε".to_owned(), Binding::Atom)),
        (0, Some(1)) => return Ok((optional, Binding::Union)),
        (0, None) => return Ok((starred, Binding::Repeat)),
        (_, None) => (starred, 1),
        (_, Some(max)) => (format!("({optional})"), (max - min) as usize),
    };
    let required = bracket(body, Binding::Concat);
    check_length(required.len() * min as usize + rest.len() * copies)?;
    Ok((required.repeat(min as usize) + &rest.repeat(copies), Binding::Concat))
}

fn sum_of_letters(set: &CharSet) -> Result<Piece, Error> {
    let members = set.char_ranges().flat_map(|(first, last)| first..=last);
    let letter = |c| escape(c, textbook::SPECIAL, Unit::Char);
    let letters: Vec<String> = members.take(TEXTBOOK_CLASS + 1).map(letter).collect();
    match letters.len() {
        0 => Ok(("∅".to_owned(), Binding::Atom)),
        1 => Ok((letters.concat(), Binding::Atom)),
        2..=TEXTBOOK_CLASS => Ok((letters.join("+"), Binding::Union)),
        _ => Err(Error::limit(
            "a class in textbook notation",
            TEXTBOOK_CLASS,
            "characters",
            "print it in regex syntax, or use a smaller alphabet",
        )),
    }
}
