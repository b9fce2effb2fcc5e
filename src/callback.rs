//! What callbacks may return, and how that becomes a token, a skip or an error.

use core::marker::PhantomData;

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

/// What came of an action.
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

/// The value `R` that a callback returned for a variant of `T` with payload `P`.
///
/// Its own `convert` methods are tried first, and take `R` to hold the payload. That is what lets
/// `|s| s.slice().parse()` infer its type. [`Convert`] covers every other case.
#[derive(Debug)]
pub struct Returned<T, P, R>(R, PhantomData<(T, P)>);

/// Wraps what a callback returned. Naming `T` here keeps rustc from taking any value for a token.
#[inline(always)]
pub fn returned<T, P, R>(value: R) -> Returned<T, P, R> {
    Returned(value, PhantomData)
}

/// Runs a closure, which gives its parameter its type.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

impl<T, R> Returned<T, (), R> {
    /// For the callback of `#[lexer(error(…))]`.
    #[inline(always)]
    pub fn into_error<E>(self) -> E
    where
        R: Into<E>,
    {
        self.0.into()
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
    #[inline(always)]
    fn payload(self) -> &'p S {
        self
    }
}

macro_rules! prefer_payload {
    ($returned:ty, $way:ty $(, $failure:ident)?) => {
        impl<T, P $(, $failure)?> Returned<T, P, $returned> {
            #[inline(always)]
            pub fn convert<E, H $(: Failure<$failure, E>)?>(
                self,
                _: H,
                make: impl FnOnce(P) -> Outcome<T, E>,
            ) -> Outcome<T, E> {
                CallbackResult::<P, T, E, H, $way>::outcome(self.0, make)
            }
        }
    };
}
prefer_payload!(P, AsPayload);
prefer_payload!(Option<P>, Inside<AsPayload>);
prefer_payload!(Filter<P>, Inside<AsPayload>);
prefer_payload!(Result<P, F>, Inside<AsPayload>, F);
prefer_payload!(FilterResult<P, F>, Inside<AsPayload>, F);

/// Converts whatever a callback may return.
pub trait Convert<T, P, R> {
    /// `make` turns a payload into the rule's outcome.
    fn convert<E, H, W>(self, _: H, make: impl FnOnce(P) -> Outcome<T, E>) -> Outcome<T, E>
    where
        R: CallbackResult<P, T, E, H, W>;
}

impl<T, P, R> Convert<T, P, R> for Returned<T, P, R> {
    #[inline(always)]
    fn convert<E, H, W>(self, _: H, make: impl FnOnce(P) -> Outcome<T, E>) -> Outcome<T, E>
    where
        R: CallbackResult<P, T, E, H, W>,
    {
        self.0.outcome(make)
    }
}

/// `H` handles failures. `W` is the way of reading `Self`, which keeps the impls apart.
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
