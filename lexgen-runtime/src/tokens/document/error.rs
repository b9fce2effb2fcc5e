//! An edit that a document refuses.

use core::fmt;

use crate::{Source, Span};

/// The range given to [`Document::edit`](super::Document::edit) is no part of the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EditError {
    range: Span,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    Reversed,
    PastEnd { length: usize },
    InsideCharacter { offset: usize },
}

impl EditError {
    pub(super) fn check<S: Source + ?Sized>(text: &S, range: &Span) -> Result<(), Self> {
        let length = text.as_ref().len();
        let cause = match [range.start, range.end].into_iter().find(|&at| !text.is_boundary(at)) {
            _ if range.start > range.end => Cause::Reversed,
            _ if range.end > length => Cause::PastEnd { length },
            Some(offset) => Cause::InsideCharacter { offset },
            None => return Ok(()),
        };
        Err(Self { range: range.clone(), cause })
    }
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot edit bytes {:?}: ", self.range)?;
        match self.cause {
            Cause::Reversed => f.write_str("the range ends before it starts"),
            Cause::PastEnd { length } => write!(f, "the text has only {length} bytes"),
            Cause::InsideCharacter { offset } => write!(f, "byte {offset} is inside a character"),
        }
    }
}

impl core::error::Error for EditError {}
