//! What differs between scanning a slice and scanning a reader, and the slice's side of it.

use core::fmt::Display;
use core::marker::PhantomData;

use super::action::{Matched, User, Yy};
use super::position::Position;
use super::{Actions, Code, Ending, Program};
use crate::Span;
use crate::engine::{Request, Storage, Strategy};
use crate::tables::Action;

/// Where a scanner gets its bytes. The defaults are those of an input that is all in memory.
pub trait Input<'s, R: Program> {
    /// What an action with text of lifetime `'s` holds of the input.
    type Lent: Lent<'s>;

    /// Whether the bytes in memory are always all of the input.
    const IS_WHOLE: bool = true;

    /// The input that has just these bytes, and the position at its start.
    fn from_bytes(bytes: &'s [u8]) -> (Self, Position<R::ScannerStorage>)
    where
        Self: Sized;

    /// The bytes in memory, which the cursor's offsets index.
    fn bytes(&self) -> &[u8];

    /// Moves to the next match, to an error, or to the end of the current input. `found` is what
    /// the cursor's `advance` takes.
    fn advance(&mut self, position: &mut Position<R::ScannerStorage>, found: Action) -> Action;

    /// Runs `code` on the current match.
    fn run(
        &mut self,
        code: Code,
        found: Found,
        position: &mut Position<R::ScannerStorage>,
        user: &mut User<R::State>,
    ) -> Ending<R>;

    /// The offsets in the input of a span of [`Self::bytes`].
    #[inline]
    fn offsets(&self, span: Span) -> Span {
        span
    }

    /// The offset in the input of the end of [`Self::bytes`].
    fn end_offset(&self) -> i64 {
        self.bytes().len() as i64
    }

    /// How many inputs wait for this one to end.
    #[inline]
    fn include_depth(&self) -> usize {
        0
    }

    /// Makes the next match come from the input that included this one.
    fn leave_include(&mut self) {}

    /// Whether the next match will come from another input.
    fn is_switching(&self) -> bool {
        false
    }

    /// The I/O error that has ended the scan.
    fn cause(&self) -> Option<&dyn Display> {
        None
    }

    /// Notes the strategy that a test has chosen, for cursors that are made later.
    fn force(&mut self, _: Strategy) {}
}

/// An input as an action sees it. The defaults are those of a slice, where the match is always a
/// part of the bytes. A reader's match can leave them, and is then a *draft*.
pub trait Lent<'s> {
    /// The bytes in memory, which do not change while the action runs.
    fn bytes(&self) -> &'s [u8];

    /// The offsets in the input of a span of [`Self::bytes`].
    #[inline]
    fn offsets(&self, span: Span) -> Span {
        span
    }

    /// The draft's text, if there is one.
    #[inline]
    fn draft(&self) -> Option<&[u8]> {
        None
    }

    /// Like [`Self::draft`], but copied if need be, so that it lasts for the action.
    #[inline]
    fn lasting_draft(&self) -> Option<&'s [u8]> {
        None
    }

    /// Gives back all of the draft but its first `length` bytes.
    fn shorten_draft<R: Storage>(&mut self, _length: usize, _: &mut Position<R>) {}

    /// Starts the draft again from the cursor's match.
    fn reset_draft<R: Storage>(&mut self, _: &mut Position<R>) {}

    /// Whether a match of `length` bytes can take in the next of [`Self::bytes`].
    #[inline]
    fn can_extend(&self, _length: usize) -> bool {
        true
    }

    /// `yyinput`, where the match cannot simply be extended.
    #[inline]
    fn input_to_draft<R: Storage>(&mut self, _: &mut Position<R>) -> Option<u8> {
        None
    }
}

/// How a match came about, which trailing context and `REJECT` need to know.
#[derive(Clone, Copy, Default)]
pub struct Found {
    /// How many of its bytes came from `yymore`.
    pub(crate) kept: usize,
    /// What `yy_set_bol` had said of it.
    pub(crate) line_start: Option<bool>,
}

/// The input of a scanner without `%option reader`.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Slice<'s>(pub(super) &'s [u8]);

impl<'s, R: Actions<'s, Input = Self>> Input<'s, R> for Slice<'s> {
    type Lent = Self;

    #[inline]
    fn from_bytes(bytes: &'s [u8]) -> (Self, Position<R::ScannerStorage>) {
        (Self(bytes), Position::new(bytes.len(), R::COUNTS_LINES))
    }

    #[inline]
    fn bytes(&self) -> &[u8] {
        self.0
    }

    #[inline]
    fn advance(&mut self, position: &mut Position<R::ScannerStorage>, found: Action) -> Action {
        let request =
            Request { line_start: position.line_start, ..Request::new(R::grammar(), self.0) };
        position.cursor.advance(found, &request).expect("a whole input decides every match")
    }

    #[inline(always)]
    fn run(
        &mut self,
        code: Code,
        found: Found,
        position: &mut Position<R::ScannerStorage>,
        user: &mut User<R::State>,
    ) -> Ending<R> {
        let matched = Matched::new(position, *self, found);
        code.run::<R>(&mut Yy::<R> { user, matched, marker: PhantomData })
    }
}

impl<'s> Lent<'s> for Slice<'s> {
    #[inline]
    fn bytes(&self) -> &'s [u8] {
        self.0
    }
}
