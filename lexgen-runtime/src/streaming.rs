//! What generated code tells the streams. It is here, as a build may have no streams.

use core::any::{type_name, type_name_of_val};

use crate::{Lexer, Scanner, skip};

/// Gives `Token<'s>` for `Token<'static>`. It is generated, and is not for implementing by hand.
///
/// An enum with the input's lifetime lacks it if it has another lifetime, or a bound that names one.
pub trait Lend<'s> {
    /// The same enum, over input of lifetime `'s`.
    type Token: Lexer<'s>;
}

/// Whether `F` is [`skip`]. The second argument calls it, which settles its type if it is generic.
#[inline]
pub fn is_skip<'a, 's: 'a, T: Lexer<'s> + 'a, F, R>(
    _: &F,
    _: fn(&F, &'a mut Scanner<'s, T>) -> R,
) -> bool {
    type_name::<F>() == type_name_of_val(&skip::<T>)
}
