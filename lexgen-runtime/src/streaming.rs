//! What generated code tells the streams. It is here, as a build may have no streams.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::{Lexer, Scanner};

/// Gives `Token<'s>` for `Token<'static>`. It is generated, and is not for implementing by hand.
///
/// An enum with the input's lifetime lacks it if it has another lifetime, or a bound that names
/// one.
pub trait Lend<'s> {
    /// The same enum, over input of lifetime `'s`.
    type Token: Lexer<'s>;
}

/// Tells whether two paths name one function. Each function has a type of its own, so the compiler
/// finds `are_same` here if they do, and else through `Deref`.
pub struct Functions<F, G>(PhantomData<(F, G)>);

impl<F, G> Functions<F, G> {
    /// The last argument calls the first, which settles its type if it is generic.
    #[inline]
    pub fn new<'a, 's: 'a, T: Lexer<'s> + 'a, R>(
        _: &F,
        _: &G,
        _: fn(&F, &'a mut Scanner<'s, T>) -> R,
    ) -> Self {
        Self(PhantomData)
    }
}

impl<F> Functions<F, F> {
    /// True, as both paths have one type.
    #[inline]
    pub fn are_same(&self) -> bool {
        true
    }
}

impl<F, G> Deref for Functions<F, G> {
    type Target = DifferentFunctions;

    #[inline]
    fn deref(&self) -> &DifferentFunctions {
        &DifferentFunctions
    }
}

/// What [`Functions`] falls back on.
#[derive(Clone, Copy)]
pub struct DifferentFunctions;

impl DifferentFunctions {
    /// False, as the two paths have different types.
    #[inline]
    pub fn are_same(&self) -> bool {
        false
    }
}
