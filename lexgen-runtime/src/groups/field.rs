//! How the text of a group becomes the value of a named field.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Deref;
use core::str::FromStr;

use super::NO_GROUP;
use crate::callback::{Failure, Outcome};
use crate::{Lexer, Scanner, Source, Span};

/// The field of type `V` for the group at `span`. The error is `None` for text that is not UTF-8.
#[inline(always)]
pub fn read_field<'s, T: Lexer<'s>, V: FromGroup<'s, T::Source, F, W>, F, W>(
    scanner: &Scanner<'s, T>,
    span: Span,
) -> Result<V, Option<F>> {
    V::from_group(scanner.source, scanner.base, span)
}

/// A type that a group of the input `S` can fill, or fail to with `F`. `W` names the way, as the
/// impls would otherwise overlap.
#[diagnostic::on_unimplemented(
    message = "a group cannot fill a field of type `{Self}`",
    label = "neither `&{S}`, `Span` nor a type with `FromStr`",
    note = "use one of those or an `Option` of one, or give the rule a callback that returns the token"
)]
pub trait FromGroup<'s, S: ?Sized, F, W>: Sized {
    /// `base` is the offset of `source` in a stream.
    fn from_group(source: &'s S, base: usize, span: Span) -> Result<Self, Option<F>>;
}

pub struct AsSlice;
pub struct AsSpan;
pub struct Parsed;
pub struct Optional<W>(W);

#[diagnostic::do_not_recommend]
impl<'s: 'p, 'p, S: Source + ?Sized> FromGroup<'s, S, Infallible, AsSlice> for &'p S {
    #[inline(always)]
    fn from_group(source: &'s S, _: usize, span: Span) -> Result<Self, Option<Infallible>> {
        Ok(&source[span])
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> FromGroup<'s, S, Infallible, AsSpan> for Span {
    #[inline(always)]
    fn from_group(_: &'s S, base: usize, span: Span) -> Result<Self, Option<Infallible>> {
        Ok(base + span.start..base + span.end)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, V: FromStr> FromGroup<'s, str, V::Err, Parsed> for V {
    #[inline(always)]
    fn from_group(source: &'s str, _: usize, span: Span) -> Result<V, Option<V::Err>> {
        source[span].parse().map_err(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, V: FromStr> FromGroup<'s, [u8], V::Err, Parsed> for V {
    #[inline(always)]
    fn from_group(source: &'s [u8], _: usize, span: Span) -> Result<V, Option<V::Err>> {
        core::str::from_utf8(&source[span]).map_err(|_| None)?.parse().map_err(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, F, W, V: FromGroup<'s, S, F, W>> FromGroup<'s, S, F, Optional<W>>
    for Option<V>
{
    #[inline(always)]
    fn from_group(source: &'s S, base: usize, span: Span) -> Result<Self, Option<F>> {
        if span.start == NO_GROUP { Ok(None) } else { V::from_group(source, base, span).map(Some) }
    }
}

/// Chooses how a field's error `F` becomes an outcome.
///
/// rustc looks for a method here first, and then in [`Fallible`], to which this derefs. A lexer's
/// own error type thus needs no `From<Infallible>` for a `String` field.
pub struct FieldFailure<F>(Fallible<F>);

pub struct Fallible<F>(PhantomData<F>);

/// For the error of [`read_field`].
#[inline(always)]
pub fn field_failure<F>(_: &Option<F>) -> FieldFailure<F> {
    FieldFailure(Fallible(PhantomData))
}

impl<F> Deref for FieldFailure<F> {
    type Target = Fallible<F>;

    #[inline(always)]
    fn deref(&self) -> &Fallible<F> {
        &self.0
    }
}

impl FieldFailure<Infallible> {
    #[inline(always)]
    pub fn outcome<T, E, H>(&self, _: Option<Infallible>, _: H) -> Outcome<T, E> {
        Outcome::Rejected
    }
}

impl<F> Fallible<F> {
    #[inline(always)]
    pub fn outcome<T, E, H: ParseFailure<F, E>>(&self, failure: Option<F>, _: H) -> Outcome<T, E> {
        failure.map_or(Outcome::Rejected, H::outcome)
    }
}

/// A [`Failure`], with a message for fields.
#[diagnostic::on_unimplemented(
    message = "parsing this field fails with `{F}`, which does not convert to the lexer's error `{E}`",
    label = "fails with `{F}`",
    note = "implement `From<{F}>` for `{E}`, or give the rule a callback that returns the token"
)]
pub trait ParseFailure<F, E> {
    fn outcome<T>(failure: F) -> Outcome<T, E>;
}

#[diagnostic::do_not_recommend]
impl<F, E, H: Failure<F, E>> ParseFailure<F, E> for H {
    #[inline(always)]
    fn outcome<T>(failure: F) -> Outcome<T, E> {
        <H as Failure<F, E>>::outcome(failure)
    }
}
