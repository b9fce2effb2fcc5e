//! A text that is edited, with its token list.
//!
//! The text is cut into *segments* of a few dozen tokens. Each has the scanner's state at its
//! start, and knows what was read to scan it. An edit makes a segment *stale* if it changes any of
//! that:
//!
//! ```text
//! text        a /* b   c d e   f g h   i j k      typing `*/` after `g`
//! segments    |───────|───────|───────|──────|
//! read        ├──────────────────────────────┤    the search for `*/` went to the end: stale
//!                    ├─────────┤                  not stale
//!                            ├─────────┤          stale
//! ```
//!
//! `rescan.rs` scans from each stale segment until it stands at the start of a segment that is not,
//! in that segment's state. That gives a *patch*. Only when all are made, and so no more of the
//! user's code will run, does `patch.rs` put them in the list.

mod editable;
mod error;
mod patch;
mod rescan;
mod segment;

use alloc::borrow::{Borrow, ToOwned};
use core::fmt;
use core::ops::Range;

pub use self::editable::Editable;
use self::editable::{ScannedText, Text};
pub use self::error::EditError;
use self::segment::Edit;
use super::TokenList;
use crate::lines::EditedLines;
use crate::{ColumnUnit, Position, Source, Span};

/// `String`, or `Vec<u8>` with `#[lexer(utf8 = false)]`.
type Owned<T> = <<T as Editable>::Source as ToOwned>::Owned;

/// A text and its [`TokenList`], which an edit updates by scanning only what it can have changed.
///
/// The list is always what [`collect_list`](crate::Scanner::collect_list) gives for the text, as
/// long as callbacks depend only on what the scanner gives them.
///
/// ```
/// use lexgen::Lexer;
/// use lexgen::tokens::Document;
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[regex("[0-9]+", |s| s.slice().parse())]
///     Number(u32),
/// }
///
/// let mut document = Document::<Token>::new("one 2 three");
/// let changed = document.edit(4..5, "20 21")?;
/// assert_eq!((changed.removed, changed.inserted), (1..2, 1..3));
/// assert_eq!(document.list().tokens()[2], Token::Number(21));
/// assert_eq!(&document.text()[document.list().span(3)], "three");
/// # Ok::<(), lexgen::tokens::EditError>(())
/// ```
pub struct Document<T: Editable> {
    text: Owned<T>,
    scanned: ScannedText<T>,
    lines: EditedLines,
}

/// The tokens that [`Document::edit`] has replaced.
///
/// Those before them are equal and have the same spans. Those after them are equal, and their spans
/// have all moved by as much as the text has grown. Trivia and errors may have changed anywhere.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Changed {
    /// The indices that the old tokens had.
    pub removed: Range<usize>,
    /// The indices of the new tokens. It starts where `removed` does.
    pub inserted: Range<usize>,
}

impl<T: Editable> Document<T> {
    /// Scans `text`, which is a string, or bytes with `#[lexer(utf8 = false)]`.
    pub fn new(text: impl Into<Owned<T>>) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(text, T::Extras::default())
    }

    /// Like [`new`](Self::new), with the state that callbacks have at the start of the text.
    pub fn with_extras(text: impl Into<Owned<T>>, extras: T::Extras) -> Self {
        let text = text.into();
        let source: &T::Source = text.borrow();
        Self { scanned: T::__scan(source, extras), lines: EditedLines::new(source.as_ref()), text }
    }

    /// The text as it is now.
    pub fn text(&self) -> &T::Source {
        self.text.borrow()
    }

    /// The tokens of the text as it is now.
    pub fn list(&self) -> &TokenList<T, T::Error> {
        &self.scanned.list
    }

    /// Replaces the bytes in `range` with `new`, and updates the list.
    ///
    /// # Errors
    ///
    /// If `range` is reversed, passes the end of the text, or starts or ends inside a character.
    /// Nothing is changed then.
    ///
    /// # Panics
    ///
    /// If a callback does. The document is then as it was before the call.
    pub fn edit(&mut self, range: Span, new: &T::Source) -> Result<Changed, EditError> {
        EditError::check(self.text(), &range)?;
        let edit = Edit::new(range.clone(), new.as_ref().len());
        let removed = self.text()[range.clone()].to_owned();
        T::Source::replace(&mut self.text, range.clone(), new);
        let inserted = range.start..edit.new_end;
        let mut undo = Undo::<T::Source> { text: &mut self.text, inserted, removed: Some(removed) };
        let rescan = T::__rescan(&self.scanned, (*undo.text).borrow(), &edit);
        undo.removed = None;
        drop(undo);
        self.lines.edit(self.text.borrow().as_ref(), range, edit.new_end);
        Ok(T::__apply(&mut self.scanned, rescan, &edit))
    }

    /// The line and column of `offset`, which both count from 1. Lines end as in the Language
    /// Server Protocol: with LF, CRLF or CR.
    ///
    /// An offset past the end counts as the end, and one inside a character or a CRLF as its start.
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        self.lines.position(self.text().as_ref(), self.boundary_at_most(offset), unit)
    }

    /// The offset of a line and column, which both count from 1.
    ///
    /// As the Language Server Protocol says, a column past the end of its line counts as that end,
    /// and a line past the last as the end of the text. A column inside a character gives its
    /// start.
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> usize {
        self.boundary_at_most(self.lines.offset(self.text().as_ref(), position, unit))
    }

    fn boundary_at_most(&self, offset: usize) -> usize {
        let text = self.text();
        (0..=offset.min(text.as_ref().len())).rfind(|&at| text.is_boundary(at)).unwrap_or(0)
    }
}

/// Takes an edit of the text back, if it still has what was removed when it is dropped.
struct Undo<'a, S: Text + ?Sized> {
    text: &'a mut S::Owned,
    inserted: Span,
    removed: Option<S::Owned>,
}

impl<S: Text + ?Sized> Drop for Undo<'_, S> {
    fn drop(&mut self) {
        if let Some(removed) = &self.removed {
            S::replace(self.text, self.inserted.clone(), removed.borrow());
        }
    }
}

impl<T: Editable<Error: Clone> + Clone> Clone for Document<T> {
    fn clone(&self) -> Self {
        let (scanned, lines) = (self.scanned.clone(), self.lines.clone());
        Self { text: self.text().to_owned(), scanned, lines }
    }
}

impl<T: Editable<Error: fmt::Debug> + fmt::Debug> fmt::Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("text", &self.text()).field("list", self.list()).finish()
    }
}
