//! The part on which all others that need `std` rest.

extern crate alloc;
extern crate std;

type MaybeBoxed<T> = alloc::boxed::Box<T>;
