//! Gives the functions of `when` and `on_token`, and the field of a fallback token, their types.

/// The text between tokens as the payload `P` of a fallback token.
#[diagnostic::on_unimplemented(
    message = "a fallback token can hold only its text, which is `{Self}` and not `{P}`",
    label = "write the slice type here, or drop the field"
)]
pub trait FallbackText<P> {
    /// The text itself.
    fn payload(self) -> P;
}

#[diagnostic::do_not_recommend]
impl<'s: 'p, 'p, S: ?Sized> FallbackText<&'p S> for &'s S {
    #[inline]
    fn payload(self) -> &'p S {
        self
    }
}

/// For `when`.
#[inline(always)]
pub fn ask_guard<X>(extras: &X, guard: impl FnOnce(&X) -> bool) -> bool {
    guard(extras)
}

/// For `on_token`.
#[inline(always)]
pub fn show_token<X, T>(extras: &mut X, token: &T, on_token: impl FnOnce(&mut X, &T)) {
    on_token(extras, token);
}
