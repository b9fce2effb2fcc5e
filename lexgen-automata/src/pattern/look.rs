//! Assertions such as `^` and `\b`, which depend only on the characters on either side.

pub use regex_syntax::hir::Look;

use super::Unit;

/// A look-around class: all that an assertion can tell about the character before or after it.
///
/// The tables hold these as numbers, so the runtime depends on their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LookClass {
    /// The start or the end of the input.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    OtherWord,
    Other,
}

impl LookClass {
    pub const ALL: [Self; 6] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::OtherWord,
        Self::Other,
    ];

    pub fn of(value: u32, unit: Unit) -> Self {
        match char::from_u32(value) {
            Some('\n') => Self::LineFeed,
            Some('\r') => Self::CarriageReturn,
            Some('0'..='9' | 'A'..='Z' | 'a'..='z' | '_') => Self::AsciiWord,
            Some(c) if unit == Unit::Char && regex_syntax::is_word_character(c) => Self::OtherWord,
            _ => Self::Other,
        }
    }

    /// Whether `look` holds between `self` and `after`.
    pub(crate) fn satisfies(self, look: Look, after: Self) -> bool {
        use LookClass::{AsciiWord, CarriageReturn, Edge, LineFeed, OtherWord};
        let unicode = regex_syntax::hir::LookSet::singleton(look).contains_word_unicode();
        let is_word = |side| side == AsciiWord || (unicode && side == OtherWord);
        let ends_line = |side| matches!(side, Edge | LineFeed | CarriageReturn);
        let inside_crlf = (self, after) == (CarriageReturn, LineFeed);
        match look {
            Look::Start => self == Edge,
            Look::End => after == Edge,
            Look::StartLF => matches!(self, Edge | LineFeed),
            Look::EndLF => matches!(after, Edge | LineFeed),
            Look::StartCRLF => ends_line(self) && !inside_crlf,
            Look::EndCRLF => ends_line(after) && !inside_crlf,
            Look::WordAscii | Look::WordUnicode => is_word(self) != is_word(after),
            Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word(self) == is_word(after),
            Look::WordStartAscii | Look::WordStartUnicode => !is_word(self) && is_word(after),
            Look::WordEndAscii | Look::WordEndUnicode => is_word(self) && !is_word(after),
            Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !is_word(self),
            Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word(after),
        }
    }
}

/// A set of [`LookClass`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LookClasses(u8);

impl LookClasses {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << LookClass::ALL.len()) - 1);

    pub fn with(self, look_class: LookClass) -> Self {
        Self(self.0 | 1 << look_class as u8)
    }

    pub fn contains(self, look_class: LookClass) -> bool {
        self.with(look_class) == self
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn except(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn bits(self) -> u8 {
        self.0
    }
}
