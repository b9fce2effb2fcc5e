//! Runs the closures of `when` and `on_token`, which gives their parameters their types.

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
