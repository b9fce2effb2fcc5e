//! How an action's failure, or the scanner's own, becomes a value of the file's `error-type`.

use core::fmt::{self, Debug, Display, Write};

use crate::Error;

/// An error, with the I/O error that caused it.
#[doc(hidden)]
pub struct Explained<'a, E>(pub E, pub Option<&'a dyn Display>);

impl<E: Display> Display for Explained<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.1 {
            Some(cause) => write!(f, "{}: {cause}", self.0),
            None => self.0.fmt(f),
        }
    }
}

/// The failure of an action in a file with no `error-type`.
///
/// It must not be `Debug`, or its `From<E: Debug>` would overlap with `From<T> for T`. The unused
/// `Rejected<true>` is `Debug`, which satisfies `missing_debug_implementations` in a generated
/// file.
#[doc(hidden)]
pub struct Rejected<const UNUSED: bool = false>;

impl Debug for Rejected<true> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Rejected")
    }
}

impl<E: Debug> From<E> for Rejected {
    #[inline]
    fn from(_: E) -> Self {
        Self
    }
}

/// The failure of an action in a file whose `error-type` is `String`.
///
/// It must not be `Display`, or its `From<E: Display>` would overlap with `From<T> for T`.
#[doc(hidden)]
#[derive(Debug)]
pub struct Message<S>(pub S);

impl<S: Default + Write> Message<S> {
    pub fn text(error: impl Display) -> S {
        let mut text = S::default();
        // A string takes any text, so this fails only if `error` gives up, and then keeps its part.
        _ = write!(text, "{error}");
        text
    }
}

impl<S: Default + Write, E: Display> From<E> for Message<S> {
    fn from(error: E) -> Self {
        Self(Self::text(error))
    }
}

/// Any other `error-type`. It is `From<Error>`, with a better message for a type that is not.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "the `error-type` `{Self}` cannot hold the scanner's own errors",
    note = "use a type of your own that implements `From<lexgen::Error>`, \
            or write `%option error-type=\"String\"`"
)]
pub trait ErrorType {
    fn from_scanner(error: Error) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: From<Error>> ErrorType for E {
    fn from_scanner(error: Error) -> Self {
        error.into()
    }
}
