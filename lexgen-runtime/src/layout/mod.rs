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

mod margin;
mod margins;
mod nesting;

use self::margins::Margins;
use self::nesting::Nesting;
use crate::role::{LayoutStep, Role};
use crate::{ErrorKind, Span};

/// A token that stands for no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LayoutToken {
    /// Ends the last line, if the input does not.
    Newline,
    /// Opens a margin.
    Indent,
    /// Closes a margin.
    Dedent,
}

/// An item that comes before a token.
pub(crate) type Inserted = Result<LayoutToken, ErrorKind>;

/// What is open, in a grammar with a `newline` token.
#[derive(Clone, Copy)]
pub struct Layout {
    has_indentation: bool,
    /// All was closed at the end of the input. Tokens that still come pass as they are.
    is_finished: bool,
    nesting: Nesting,
    margins: Margins,
}

impl Layout {
    /// The most bytes that [`Self::save`] writes.
    pub(crate) const SAVED_BYTES: usize = Nesting::SAVED_BYTES + Margins::SAVED_BYTES;

    /// With nothing open.
    #[inline]
    pub fn new(has_indentation: bool) -> Self {
        Self {
            has_indentation,
            is_finished: false,
            nesting: Nesting::START,
            margins: Margins::NONE,
        }
    }

    /// Whether a token is kept, with nothing inserted before it. False means only "not known".
    #[inline(always)]
    pub(crate) fn passes(&self, step: &LayoutStep) -> bool {
        self.nesting.allows(step)
    }

    /// Takes a token if `passes` is true of it. If not, nothing changes.
    #[inline(always)]
    pub fn try_pass(&mut self, step: &LayoutStep) -> bool {
        let passes = self.passes(step);
        if passes {
            self.nesting.apply(step);
        }
        passes
    }

    /// The next item that comes before the token at `span`. It is called until there is none.
    #[inline(always)]
    pub(crate) fn before(&mut self, role: Role, bytes: &[u8], span: Span) -> Option<Inserted> {
        if matches!(role, Role::Trivia | Role::Newline) || self.is_finished {
            return None;
        }
        if self.has_indentation && self.nesting.is_all_closed() {
            let (inserted, closes_more) = self.margins.move_towards(bytes, span);
            if !closes_more {
                self.nesting.open_line();
            }
            return inserted;
        }
        self.nesting.open_line();
        let overflows = matches!(role, Role::Open(_)) && self.nesting.note_overflow();
        overflows.then_some(Err(ErrorKind::TooDeep))
    }

    /// Takes a token before which nothing more comes, and says whether it is kept.
    #[inline(always)]
    pub(crate) fn take(&mut self, step: &LayoutStep) -> bool {
        if self.try_pass(step) || self.is_finished {
            return true;
        }
        match step.role {
            Role::Newline => return false,
            Role::Open(pair) => self.nesting.open_bracket(pair),
            Role::Close(pair) => self.nesting.close_bracket(pair),
            Role::Other | Role::Trivia => {}
        }
        true
    }

    /// Notes that the input is over, unless a line or a margin is open. It says whether it did.
    pub(crate) fn try_finish(&mut self) -> bool {
        self.is_finished = self.nesting.is_between_lines() && self.margins.are_closed();
        self.is_finished
    }

    /// Closes the open line, or else the innermost margin.
    pub(crate) fn close_one(&mut self) -> LayoutToken {
        if self.nesting.is_between_lines() {
            self.margins.close_one();
            LayoutToken::Dedent
        } else {
            self.nesting.close_line();
            LayoutToken::Newline
        }
    }

    /// Says that scanning goes on at another place in the input.
    pub fn jump(&mut self) {
        self.margins.forget_input();
        self.is_finished = false;
    }

    /// Adjusts for a stream that is about to discard the first `dropped` of its `bytes`.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, bytes: &[u8], dropped: usize) {
        if self.has_indentation {
            self.margins.shift(bytes, dropped);
        }
    }

    /// Writes what is open, for a [`State`](crate::State). Layouts that act alike write the same.
    pub(crate) fn save(&self, write: &mut dyn FnMut(&[u8])) {
        self.nesting.save(write);
        self.margins.save(write);
    }

    /// Reads what [`Self::save`] wrote. No bytes at all stand for nothing open.
    pub(crate) fn restore(&mut self, saved: &[u8]) {
        let (is_empty, saved) = (saved.is_empty(), &mut Saved(saved));
        self.nesting = if is_empty { Nesting::START } else { Nesting::restore(saved) };
        self.is_finished = false;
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
