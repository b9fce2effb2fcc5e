//! The part for a file that needs only `core`.

type MaybeBoxed<T> = T;
