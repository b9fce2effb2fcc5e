//! Lines, brackets and indentation: which tokens to drop, and which to insert.
//!
//! A [`Layout`] sees only the role and the span of each token. It moves one item at a time, so a
//! state that is saved between two dedents goes on with the second.
//!
//! ```text
//! input     a \n   f ( \n ) \n \n b
//! before           Indent          Dedent
//! take      a \n   f (    ) \n    b
//! ```

mod brackets;
mod margin;
mod margins;

use self::brackets::Brackets;
pub use self::brackets::{BRACKET_LIMIT, LayoutStep};
pub use self::margin::MARGIN_LIMIT;
use self::margins::Margins;
use crate::role::Role;
use crate::{ErrorKind, Span};

/// A token that stands for no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LayoutToken {
    /// Ends the last line, if the input does not.
    Newline,
    /// Opens a margin.
    Indent,
    /// Closes one.
    Dedent,
}

/// An item that comes before a token.
pub(crate) type Inserted = Result<LayoutToken, ErrorKind>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    /// No token but trivia has come since the last newline.
    Closed,
    Open,
    /// All was closed at the end of the input. Tokens that still come pass as they are.
    PastEnd,
}

/// What is open, in a grammar with a `newline` token.
#[derive(Clone, Copy)]
pub struct Layout {
    line: Line,
    has_indentation: bool,
    brackets: Brackets,
    margins: Margins,
}

impl Layout {
    /// The most bytes that [`Self::save`] writes.
    pub(crate) const SAVED_BYTES: usize = 1 + Brackets::SAVED_BYTES + Margins::SAVED_BYTES;

    /// With nothing open.
    #[inline]
    pub fn new(has_indentation: bool) -> Self {
        Self {
            line: Line::Closed,
            has_indentation,
            brackets: Brackets::NONE,
            margins: Margins::NONE,
        }
    }

    /// Whether a token comes as it is, with nothing before it. False means only "not known".
    #[inline(always)]
    pub(crate) fn passes(&self, step: LayoutStep) -> bool {
        self.line == Line::Open && self.brackets.allow(step)
    }

    /// Takes a token if it comes as it is, with nothing before it. If not, nothing changes.
    #[inline(always)]
    pub fn try_pass(&mut self, step: LayoutStep) -> bool {
        let passes = self.passes(step);
        if passes {
            self.brackets.apply(step);
        }
        passes
    }

    /// The next item that comes before the token at `span`. It is called until there is none.
    #[inline]
    pub(crate) fn before(&mut self, role: Role, bytes: &[u8], span: Span) -> Option<Inserted> {
        match (role, self.line) {
            (Role::Trivia | Role::Newline, _) | (_, Line::PastEnd) => None,
            (_, Line::Closed) if self.has_indentation && self.brackets.are_closed() => {
                let inserted = self.margins.move_towards(bytes, span);
                if inserted != Some(Ok(LayoutToken::Dedent)) {
                    self.line = Line::Open;
                }
                inserted
            }
            _ => {
                self.line = Line::Open;
                let overflows = matches!(role, Role::Open(_)) && self.brackets.note_overflow();
                overflows.then_some(Err(ErrorKind::TooDeep))
            }
        }
    }

    /// Takes a token before which nothing more comes, and says whether it is kept.
    #[inline]
    pub(crate) fn take(&mut self, role: Role) -> bool {
        match role {
            _ if self.line == Line::PastEnd => {}
            Role::Other | Role::Trivia => {}
            Role::Open(pair) => self.brackets.open(pair),
            Role::Close(pair) => self.brackets.close(pair),
            Role::Newline if self.line == Line::Open && self.brackets.are_closed() => {
                self.line = Line::Closed;
            }
            Role::Newline => return false,
        }
        true
    }

    /// Notes that the input is over, unless a line or a margin is open. It says whether it did.
    pub(crate) fn try_finish(&mut self) -> bool {
        let is_closed = self.line != Line::Open && self.margins.are_closed();
        if is_closed {
            self.line = Line::PastEnd;
        }
        is_closed
    }

    /// Closes the open line, or else the innermost margin.
    pub(crate) fn close_one(&mut self) -> LayoutToken {
        if self.line == Line::Open {
            self.line = Line::Closed;
            return LayoutToken::Newline;
        }
        self.margins.close_one();
        LayoutToken::Dedent
    }

    /// Says that scanning goes on at another place in the input.
    pub fn jump(&mut self) {
        self.margins.forget_input();
        if self.line == Line::PastEnd {
            self.line = Line::Closed;
        }
    }

    /// Follows a stream's buffer as the first `dropped` of its `bytes` go.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, bytes: &[u8], dropped: usize) {
        if self.has_indentation {
            self.margins.shift(bytes, dropped);
        }
    }

    /// Writes what is open, for a [`State`](crate::State). Layouts that act alike write the same.
    pub(crate) fn save(&self, write: &mut dyn FnMut(&[u8])) {
        write(&[u8::from(self.line == Line::Open)]);
        self.brackets.save(write);
        self.margins.save(write);
    }

    /// Reads what [`Self::save`] wrote. No bytes at all stand for nothing open.
    pub(crate) fn restore(&mut self, saved: &[u8]) {
        let saved = &mut Saved(saved);
        self.line = if saved.array() == [1] { Line::Open } else { Line::Closed };
        self.brackets = Brackets::restore(saved);
        self.margins.restore(saved);
    }
}

/// The bytes that are still to be restored. Zeros follow them.
pub(crate) struct Saved<'a>(&'a [u8]);

impl Saved<'_> {
    fn read(&mut self, into: &mut [u8]) {
        let (first, rest) = self.0.split_at(into.len().min(self.0.len()));
        into[..first.len()].copy_from_slice(first);
        self.0 = rest;
    }

    fn array<const N: usize>(&mut self) -> [u8; N] {
        let mut bytes = [0; N];
        self.read(&mut bytes);
        bytes
    }
}
