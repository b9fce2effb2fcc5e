//! Patterns as front ends hand them over: text in the regex crate's syntax.

use std::fmt::Write;
use std::ops::Range;

use regex_syntax::ast;

use super::references::Masked;
use super::{PatternError, SetOperator, Unit};
use crate::ids::define_id;
use crate::limits::Limit;

define_id! {
    /// The front end's handle on the place where a [`Source`] was written.
    SourceId
}

/// The text of one pattern.
#[derive(Clone, Debug)]
pub struct Source {
    id: SourceId,
    pub(crate) text: String,
    pub(crate) unicode: bool,
}

impl Source {
    pub fn regex(id: SourceId, text: &str) -> Self {
        Self { id, text: text.to_owned(), unicode: true }
    }

    pub fn literal(id: SourceId, text: &str) -> Self {
        Self { id, text: regex_syntax::escape(text), unicode: true }
    }

    pub fn byte_regex(id: SourceId, bytes: &[u8]) -> Self {
        Self::from_bytes(id, bytes, |byte| byte.is_ascii())
    }

    /// Exactly these bytes. In rules for `str`, they are the characters that they encode.
    pub fn fixed_bytes(id: SourceId, bytes: &[u8], unit: Unit) -> Self {
        match str::from_utf8(bytes) {
            Ok(text) if unit == Unit::Char && !text.is_ascii() => Self::literal(id, text),
            _ => Self::from_bytes(id, bytes, |byte| byte.is_ascii_alphanumeric()),
        }
    }

    fn from_bytes(id: SourceId, bytes: &[u8], stays: fn(u8) -> bool) -> Self {
        let mut text = String::new();
        for &byte in bytes {
            let _ = if stays(byte) {
                text.write_char(byte.into())
            } else {
                write!(text, r"\x{byte:02X}")
            };
        }
        Self { id, text, unicode: false }
    }

    /// Each `(?&name)`: where it stands, and the name.
    pub(crate) fn references(&self) -> Vec<(Range<usize>, &str)> {
        Masked::new(&self.text).references
    }

    pub(super) fn error(&self, range: Option<Range<usize>>, cause: &str) -> PatternError {
        PatternError {
            source: self.id,
            text: self.text.clone(),
            range,
            cause: cause.to_owned(),
            limit: None,
        }
    }

    pub(super) fn error_at(&self, span: &ast::Span, cause: &str) -> PatternError {
        self.error(Some(span.start.offset..span.end.offset), cause)
    }

    pub(super) fn exceeded(&self, span: Option<&ast::Span>, limit: Limit) -> PatternError {
        let range = span.map(|span| span.start.offset..span.end.offset);
        PatternError {
            limit: Some(limit),
            ..self.error(range, &format!("this pattern passes {limit}"))
        }
    }
}

/// A pattern with the `and` and `except` that narrow it.
#[derive(Clone, Debug)]
pub struct Definition {
    pub source: Source,
    pub operands: Vec<(SetOperator, Source)>,
}

impl From<Source> for Definition {
    fn from(source: Source) -> Self {
        Self { source, operands: Vec::new() }
    }
}
