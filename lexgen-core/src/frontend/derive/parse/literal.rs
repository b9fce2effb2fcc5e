//! The string literals that hold patterns.

use lexgen_automata::pattern::{Source, SourceId, Unit};
use proc_macro2::{Literal, Span};
use syn::{Lit, Result};

use super::arguments::Argument;
use crate::frontend::derive::errors::fail;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// As in `#[token]`.
    Fixed,
    Regex,
}

pub(crate) struct PatternLiteral {
    token: Literal,
    value: Text,
    pub(crate) syntax: Syntax,
}

enum Text {
    Chars(String),
    Bytes(Vec<u8>),
}

impl PatternLiteral {
    pub(crate) fn read(argument: &Argument, syntax: Syntax) -> Result<Self> {
        let (token, value) = match argument.literal() {
            Some(Lit::Str(text)) => (text.token(), Text::Chars(text.value())),
            Some(Lit::ByteStr(bytes)) => (bytes.token(), Text::Bytes(bytes.value())),
            Some(Lit::Char(c)) => {
                return fail(argument, format!("write a string: `{:?}`", c.value().to_string()));
            }
            _ if argument.tokens().len() > 1
                && argument.tokens()[0].to_string().ends_with(['"', '#']) =>
            {
                return fail(&argument.tokens()[1], "expected a comma after the pattern");
            }
            _ => {
                return fail(
                    argument,
                    "expected a pattern, as a string or byte string literal, or from `concat!`, \
                     `stringify!` or `include_str!`; \
                     to share one, declare `#[lexer(subpattern name = \"…\")]` and use `(?&name)`",
                );
            }
        };
        Ok(Self { token, value, syntax })
    }

    pub(crate) fn span(&self) -> Span {
        self.token.span()
    }

    /// The text of a `#[token]`.
    pub(crate) fn fixed_text(&self) -> Option<&[u8]> {
        (self.syntax == Syntax::Fixed).then(|| self.bytes())
    }

    pub(crate) fn is_byte_string(&self) -> bool {
        matches!(self.value, Text::Bytes(_))
    }

    /// Whether it is a regex of punctuation alone, such as `+` or `(`.
    pub(crate) fn could_be_operator(&self) -> bool {
        let bytes = self.bytes();
        self.syntax == Syntax::Regex
            && bytes.len() <= 4
            && bytes.iter().all(u8::is_ascii_punctuation)
    }

    /// False if it surely has no named group.
    pub(crate) fn may_name_groups(&self) -> bool {
        self.syntax == Syntax::Regex
            && self.bytes().windows(2).any(|pair| matches!(pair, b"?<" | b"P<"))
    }

    fn bytes(&self) -> &[u8] {
        match &self.value {
            Text::Chars(text) => text.as_bytes(),
            Text::Bytes(bytes) => bytes,
        }
    }

    pub(crate) fn source(&self, id: SourceId, unit: Unit) -> Source {
        match (&self.value, self.syntax) {
            (Text::Chars(text), Syntax::Fixed) => Source::literal(id, text),
            (Text::Chars(text), Syntax::Regex) => Source::regex(id, text),
            (Text::Bytes(bytes), Syntax::Fixed) => Source::fixed_bytes(id, bytes, unit),
            (Text::Bytes(bytes), Syntax::Regex) => Source::byte_regex(id, bytes),
        }
    }

    /// The start of the literal as it was written, for a message.
    pub(crate) fn excerpt(&self) -> String {
        const LONGEST: usize = 60;
        let mut written = self.token.to_string();
        if written.len() > LONGEST || written.as_bytes().contains(&b'\n') {
            written = written.chars().take(LONGEST).take_while(|&c| c != '\n').collect();
            written.push('…');
        }
        written
    }

    /// The text that the literal stands for, with what cannot be printed as escapes.
    pub(crate) fn printable(&self) -> String {
        let mut printable = String::new();
        for chunk in self.bytes().utf8_chunks() {
            for c in chunk.valid().chars() {
                if c.is_control() { printable.extend(c.escape_debug()) } else { printable.push(c) }
            }
            if !chunk.invalid().is_empty() {
                printable += &chunk.invalid().escape_ascii().to_string();
            }
        }
        printable
    }
}
