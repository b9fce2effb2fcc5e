//! What callbacks may return, and how that becomes a token, a skip or an error.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::{Lexer, Scanner};

/// Returned by a callback to drop the match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// A callback that drops the match: `#[regex(" +", lexgen::skip)]`.
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}

/// Returned by a callback that keeps some matches and drops others.
///
/// ```
/// use lexgen::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(extras = bool)]
/// enum Token {
///     #[regex("#.*", |s| if s.extras { Filter::Emit(()) } else { Filter::Skip })]
///     Comment,
/// }
///
/// assert_eq!(Token::lexer_with_extras("# note", true).count(), 1);
/// assert_eq!(Token::lexer_with_extras("# note", false).count(), 0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<T> {
    /// Yield a token with this payload, or this token.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FilterResult<T, E> {
    /// Yield a token with this payload, or this token.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Yield an error.
    Error(E),
}

/// The result of an action.
#[derive(Debug)]
pub enum Outcome<T, E> {
    /// A token.
    Emit(T),
    /// Nothing.
    Skip,
    /// An error that the callback made.
    Failed(E),
    /// An error for the scanner to make.
    Rejected,
}

/// How errors of type `F` from callbacks become a lexer's errors, of type `E`.
#[diagnostic::on_unimplemented(
    message = "this callback fails with `{F}`, which does not convert to the lexer's error `{E}`",
    note = "implement `From<{F}>` for `{E}`, or use `map_err` in the callback"
)]
pub trait Failure<F, E> {
    fn outcome<T>(failure: F) -> Outcome<T, E>;
}

/// The default error has only a kind and a span, so it can stand for any other.
#[derive(Debug)]
pub struct AnyError;

impl<F, E> Failure<F, E> for AnyError {
    #[inline]
    fn outcome<T>(_: F) -> Outcome<T, E> {
        Outcome::Rejected
    }
}

/// A custom error takes what converts to it.
#[derive(Debug)]
pub struct IntoError;

#[diagnostic::do_not_recommend]
impl<F: Into<E>, E> Failure<F, E> for IntoError {
    #[inline]
    fn outcome<T>(failure: F) -> Outcome<T, E> {
        Outcome::Failed(failure.into())
    }
}

/// How a value of type `F` that a callback reports becomes a lexer's error, of type `E`.
#[cfg(feature = "alloc")]
#[diagnostic::on_unimplemented(
    message = "this reports `{F}`, which does not convert to the lexer's error `{E}`",
    note = "implement `From<{F}>` for `{E}`"
)]
pub trait Report<F, E> {
    fn error(reported: F, span: crate::Span) -> E;
}

#[cfg(feature = "alloc")]
impl<F> Report<F, crate::Error> for AnyError {
    fn error(_: F, span: crate::Span) -> crate::Error {
        crate::Error::new(crate::ErrorKind::Rejected, span)
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<F: Into<E>, E> Report<F, E> for IntoError {
    fn error(reported: F, _: crate::Span) -> E {
        reported.into()
    }
}

/// Chooses how to read the value `R` that a callback returned for a variant of `T` with payload
/// `P`.
///
/// rustc looks for a method here first, then in [`Wrapped`] and then in [`Other`], to which this
/// derefs. It takes the first whose `R` fits, and so settles what the callback left open:
/// `|s| s.slice().into()` returns the payload, and `|s| s.slice().parse()` a `Result` of it.
#[derive(Debug)]
pub struct Returned<T, P, R>(Wrapped<T, P, R>);

/// Reads `R` as the payload in an `Option`, `Result`, `Filter` or `FilterResult`.
#[derive(Debug)]
pub struct Wrapped<T, P, R>(Other<T, P, R>);

/// Reads `R` as anything else that a callback may return.
#[derive(Debug)]
pub struct Other<T, P, R>(PhantomData<(T, P, R)>);

/// Naming `T` here keeps rustc from taking any value for a token.
#[inline]
pub fn returned<T, P, R>(_: &R) -> Returned<T, P, R> {
    Returned(Wrapped(Other(PhantomData)))
}

impl<T, P, R> Deref for Returned<T, P, R> {
    type Target = Wrapped<T, P, R>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T, P, R> Deref for Wrapped<T, P, R> {
    type Target = Other<T, P, R>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

/// Runs a closure, which gives its parameter its type.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

impl<T, E> Returned<T, E, E> {
    /// For the callback of `#[lexer(error(…))]`.
    #[inline]
    pub fn error(&self, error: E) -> E {
        error
    }
}

impl<T, E, R> Other<T, E, R> {
    /// For the callback of `#[lexer(error(…))]`.
    #[inline(always)]
    pub fn error(&self, cause: R) -> E
    where
        R: Into<E>,
    {
        cause.into()
    }
}

/// The error of a lexer that has `error = E` and no callback to make one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no default, so the scanner cannot make an error for unmatched text",
    label = "needs `Default`",
    note = "derive `Default` for it, or write `error({Self}, callback = f)`, where `f` makes the error"
)]
pub trait DefaultError {
    /// Its `Default`.
    fn default_error() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> DefaultError for E {
    #[inline]
    fn default_error() -> Self {
        Self::default()
    }
}

/// For the callback of a skip with `more`.
#[inline(always)]
pub fn keep_if_skipped<'s, T: Lexer<'s>>(
    outcome: Outcome<T, T::Error>,
    scanner: &mut Scanner<'s, T>,
) -> Outcome<T, T::Error> {
    if let Outcome::Skip = outcome {
        scanner.keep_text();
    }
    outcome
}

/// The matched text as the payload `P` of a variant whose rule has no callback.
#[diagnostic::on_unimplemented(
    message = "this variant holds `{P}`, so its rule needs a callback that makes one",
    label = "without a callback, a variant can only hold the matched text",
    note = "add a closure after the pattern, such as `|s| s.slice().parse()`"
)]
pub trait SlicePayload<P> {
    /// The text itself.
    fn payload(self) -> P;
}

#[diagnostic::do_not_recommend]
impl<'s: 'p, 'p, S: ?Sized> SlicePayload<&'p S> for &'s S {
    #[inline]
    fn payload(self) -> &'p S {
        self
    }
}

/// For the callback of a variant with named fields, which has no payload to return.
#[inline]
pub fn whole_token<T, E, H, W, R: TokenResult<T, E, H, W>>(value: R, _: H) -> Outcome<T, E> {
    value.token()
}

/// What a callback may return if it has to make the token `T` itself.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant has named fields, so it must return the token",
    label = "returns `{Self}`",
    note = "return a `{T}` or `Skip`, alone or in `Option`, `Result`, `Filter` or `FilterResult`; \
            without a callback, each field takes the group of its name"
)]
pub trait TokenResult<T, E, H, W> {
    fn token(self) -> Outcome<T, E>;
}

pub enum NoPayload {}

#[diagnostic::do_not_recommend]
impl<T, E, H, W, R: CallbackResult<NoPayload, T, E, H, W>> TokenResult<T, E, H, W> for R {
    #[inline]
    fn token(self) -> Outcome<T, E> {
        self.outcome(|never| match never {})
    }
}

macro_rules! holds_payload {
    ($reader:ident, $returned:ty, $way:ty $(, $failure:ident)?) => {
        impl<T, P $(, $failure)?> $reader<T, P, $returned> {
            /// `make` turns a payload into the rule's outcome.
            #[inline(always)]
            pub fn convert<E, H $(: Failure<$failure, E>)?>(
                &self,
                value: $returned,
                _: H,
                make: impl FnOnce(P) -> Outcome<T, E>,
            ) -> Outcome<T, E> {
                CallbackResult::<P, T, E, H, $way>::outcome(value, make)
            }
        }
    };
}
holds_payload!(Returned, P, AsPayload);
holds_payload!(Wrapped, Option<P>, Inside<AsPayload>);
holds_payload!(Wrapped, Filter<P>, Inside<AsPayload>);
holds_payload!(Wrapped, Result<P, F>, Inside<AsPayload>, F);
holds_payload!(Wrapped, FilterResult<P, F>, Inside<AsPayload>, F);

impl<T, P, R> Other<T, P, R> {
    /// `make` turns a payload into the rule's outcome.
    #[inline(always)]
    pub fn convert<E, H, W>(
        &self,
        value: R,
        _: H,
        make: impl FnOnce(P) -> Outcome<T, E>,
    ) -> Outcome<T, E>
    where
        R: CallbackResult<P, T, E, H, W>,
    {
        value.outcome(make)
    }
}

/// What a callback may return for the payload `P` of a token `T`, in a lexer with the error `E`.
///
/// `H` is the [`Failure`] that handles its errors. `W` names the way of reading `Self`, as the
/// impls for a payload and for a token would otherwise overlap.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule needs `{P}`",
    label = "returns `{Self}`",
    note = "a callback returns the payload (`()` or `bool` if there is none), the token, `Skip`, \
            or one of those in `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait CallbackResult<P, T, E, H, W> {
    fn outcome(self, make: impl FnOnce(P) -> Outcome<T, E>) -> Outcome<T, E>;
}

pub struct AsPayload;
pub struct AsToken;
pub struct AsDecision;
pub struct Inside<W>(W);

macro_rules! callback_result {
    ($($generic:ident)*, $returned:ty, $payload:ty, $way:ty, [$($bound:tt)*], $make:pat, $($case:pat => $outcome:expr),*) => {
        #[diagnostic::do_not_recommend]
        impl<T, E, H $(, $generic)*> CallbackResult<$payload, T, E, H, $way> for $returned
        where
            $($bound)*
        {
            #[inline(always)]
            fn outcome(self, $make: impl FnOnce($payload) -> Outcome<T, E>) -> Outcome<T, E> {
                match self {
                    $($case => $outcome,)*
                }
            }
        }
    };
}
callback_result!(P, P, P, AsPayload, [], make, payload => make(payload));
callback_result!(P, T, P, AsToken, [], _, token => Outcome::Emit(token));
callback_result!(P, Skip, P, AsDecision, [], _, Skip => Outcome::Skip);
callback_result!(, bool, (), AsDecision, [], make, true => make(()), false => Outcome::Rejected);
callback_result!(
    P R W, Option<R>, P, Inside<W>, [R: CallbackResult<P, T, E, H, W>], make,
    Some(inner) => inner.outcome(make),
    None => Outcome::Rejected
);
callback_result!(
    P R W, Filter<R>, P, Inside<W>, [R: CallbackResult<P, T, E, H, W>], make,
    Filter::Emit(inner) => inner.outcome(make),
    Filter::Skip => Outcome::Skip
);
callback_result!(
    P R W F, Result<R, F>, P, Inside<W>, [R: CallbackResult<P, T, E, H, W>, H: Failure<F, E>], make,
    Ok(inner) => inner.outcome(make),
    Err(failure) => H::outcome(failure)
);
callback_result!(
    P R W F, FilterResult<R, F>, P, Inside<W>, [R: CallbackResult<P, T, E, H, W>, H: Failure<F, E>], make,
    FilterResult::Emit(inner) => inner.outcome(make),
    FilterResult::Skip => Outcome::Skip,
    FilterResult::Error(failure) => H::outcome(failure)
);
