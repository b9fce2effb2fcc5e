//! What a document needs of a token type. Each need is a trait, so that it has its own message.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;

use super::Changed;
use super::rescan::{Rescan, rescan, scan};
use super::segment::{Edit, Scanned};
use crate::{Lexer, Source, Span};

pub(super) type ScannedText<T> =
    Scanned<T, <T as Editable>::Error, <T as Editable>::Mode, <T as Editable>::Extras>;
type RescannedText<T> =
    Rescan<T, <T as Editable>::Error, <T as Editable>::Mode, <T as Editable>::Extras>;

/// A [`Lexer`] that a [`Document`](super::Document) can have. Its tokens, errors and extras own
/// their data, its tokens are `PartialEq`, and its extras are `Clone + PartialEq`. Every such lexer
/// has this trait.
pub trait Editable: Sized {
    /// The same as [`Lexer::Source`].
    type Source: Text + ?Sized;
    /// The same as [`Lexer::Extras`].
    type Extras: Clone;
    /// The same as [`Lexer::Error`].
    type Error;
    /// The same as [`Lexer::Mode`].
    type Mode: Copy;

    #[doc(hidden)]
    fn __scan(text: &Self::Source, extras: Self::Extras) -> ScannedText<Self>;

    #[doc(hidden)]
    fn __rescan(old: &ScannedText<Self>, text: &Self::Source, edit: &Edit) -> RescannedText<Self>;

    #[doc(hidden)]
    fn __apply(old: &mut ScannedText<Self>, rescan: RescannedText<Self>, edit: &Edit) -> Changed;
}

impl<T, S, X, E, M> Editable for T
where
    T: OwnsItsData + ComparableTokens,
    T: for<'s> Lexer<'s, Source = S, Extras = X, Error = E, Mode = M>,
    S: Text + ?Sized,
    X: ComparableExtras,
    M: Copy,
{
    type Source = S;
    type Extras = X;
    type Error = E;
    type Mode = M;

    fn __scan(text: &S, extras: X) -> ScannedText<T> {
        scan(text, extras)
    }

    fn __rescan(old: &ScannedText<T>, text: &S, edit: &Edit) -> RescannedText<T> {
        rescan(old, text, edit)
    }

    fn __apply(old: &mut ScannedText<T>, rescan: RescannedText<T>, edit: &Edit) -> Changed {
        rescan.apply(old, edit)
    }
}

#[diagnostic::on_unimplemented(
    message = "a document cannot keep items of `{Self}`, which borrow from its text",
    label = "an edit would change the text under them",
    note = "make the tokens, errors and extras own their data",
    note = "a token often needs no field, as `&document.text()[document.list().span(i)]` is its text"
)]
pub trait OwnsItsData {}

#[diagnostic::do_not_recommend]
impl<T, X, E> OwnsItsData for T where T: for<'s> Lexer<'s, Extras = X, Error = E> {}

// With two impls to choose from, rustc reports this trait, and not that `Lexer` is "not general
// enough".
#[diagnostic::do_not_recommend]
impl<T> OwnsItsData for T where Option<T>: Never {}

/// Has no impls, so an impl that requires it never applies.
pub trait Never {}

#[diagnostic::on_unimplemented(
    message = "the tokens of a document must be `PartialEq`, and `{Self}` is not",
    label = "an edit compares tokens, to say which have changed",
    note = "add `#[derive(PartialEq)]` to `{Self}`"
)]
pub trait ComparableTokens: PartialEq {}

#[diagnostic::do_not_recommend]
impl<T: PartialEq> ComparableTokens for T {}

#[diagnostic::on_unimplemented(
    message = "the extras of a document must be `Clone + PartialEq`, and `{Self}` is not",
    label = "an edit scans on from saved extras, until they equal those saved at a later place",
    note = "add `#[derive(Clone, PartialEq)]` to `{Self}`"
)]
pub trait ComparableExtras: Clone + PartialEq {}

#[diagnostic::do_not_recommend]
impl<X: Clone + PartialEq> ComparableExtras for X {}

/// `str` or `[u8]`.
pub trait Text: Source + ToOwned + Debug {
    /// Puts `new` in the place of the bytes at `span`.
    fn replace(text: &mut Self::Owned, span: Span, new: &Self);
}

impl Text for str {
    fn replace(text: &mut String, span: Span, new: &Self) {
        text.replace_range(span, new);
    }
}

impl Text for [u8] {
    fn replace(text: &mut Vec<u8>, span: Span, new: &Self) {
        text.splice(span, new.iter().copied());
    }
}
