//! The compile error for `#[token("+", Op::Plus)]`, where a payload stands in a callback's place.
//!
//! A derive cannot tell that path from a constant that is a function, so rustc decides by its type.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::{Lexer, Scanner};

/// A callback of type `F`, for a variant of `T` with the payload `P`.
///
/// rustc looks for `function` here first, which fits only if `F` is `P`, and then in [`AnyOther`].
pub struct Named<T, P, F>(AnyOther, PhantomData<(T, P, F)>);

/// A callback whose type is not the payload's.
pub struct AnyOther;

/// For a callback that is named like a variant or a constant.
#[inline]
pub fn named<T, P, F>(_: &F) -> Named<T, P, F> {
    Named(AnyOther, PhantomData)
}

impl<T, P, F> Deref for Named<T, P, F> {
    type Target = AnyOther;

    #[inline]
    fn deref(&self) -> &AnyOther {
        &self.0
    }
}

impl AnyOther {
    /// The callback as it is.
    #[inline(always)]
    pub fn function<'f, F>(&self, callback: &'f F) -> &'f F {
        callback
    }
}

impl<'s, T: Lexer<'s>, P> Named<T, P, P> {
    /// Compiles only if the payload's type is that of a function, which returns an `R`.
    #[inline(always)]
    pub fn function<'f, R>(&self, callback: &'f P) -> impl FnOnce(&mut Scanner<'s, T>) -> R + 'f
    where
        P: Callback<'s, T, R>,
    {
        move |scanner| callback.call(scanner)
    }
}

/// A function of a scanner.
#[diagnostic::on_unimplemented(
    message = "this is a constant payload of type `{Self}` and no callback; write `value =` before it",
    label = "needs `value =`"
)]
pub trait Callback<'s, T: Lexer<'s>, R> {
    /// Calls it.
    fn call(&self, scanner: &mut Scanner<'s, T>) -> R;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, R, F: Fn(&mut Scanner<'s, T>) -> R> Callback<'s, T, R> for F {
    #[inline(always)]
    fn call(&self, scanner: &mut Scanner<'s, T>) -> R {
        self(scanner)
    }
}
