//! `%option send`: whether a scanner's readers must be `Send`.

use alloc::boxed::Box;
use std::io::Read;

/// How a scanner stores its readers.
pub trait Threads: 'static {
    type Boxed<'r>: Read + 'r;

    fn from_bytes(bytes: &[u8]) -> Self::Boxed<'_>;

    /// Generic code cannot see that `Boxed` is covariant.
    fn shorten<'r>(reader: Self::Boxed<'static>) -> Self::Boxed<'r>;
}

/// A reader that a scanner with `K` can store: any reader, or with `%option send` one that is
/// `Send`.
pub trait Storable<K: Threads>: Read {
    fn boxed<'r>(self) -> K::Boxed<'r>
    where
        Self: 'r;
}

/// Without `%option send`: readers need not be `Send`.
#[derive(Clone, Copy, Debug)]
pub struct OneThread;

/// With `%option send`: readers must be `Send`.
#[derive(Clone, Copy, Debug)]
pub struct AnyThread;

impl Threads for OneThread {
    type Boxed<'r> = Box<dyn Read + 'r>;

    fn from_bytes(bytes: &[u8]) -> Self::Boxed<'_> {
        Box::new(bytes)
    }

    fn shorten<'r>(reader: Self::Boxed<'static>) -> Self::Boxed<'r> {
        reader
    }
}

impl Threads for AnyThread {
    type Boxed<'r> = Box<dyn Read + Send + 'r>;

    fn from_bytes(bytes: &[u8]) -> Self::Boxed<'_> {
        Box::new(bytes)
    }

    fn shorten<'r>(reader: Self::Boxed<'static>) -> Self::Boxed<'r> {
        reader
    }
}

impl<T: Read> Storable<OneThread> for T {
    fn boxed<'r>(self) -> Box<dyn Read + 'r>
    where
        Self: 'r,
    {
        Box::new(self)
    }
}

impl<T: Read + Send> Storable<AnyThread> for T {
    fn boxed<'r>(self) -> Box<dyn Read + Send + 'r>
    where
        Self: 'r,
    {
        Box::new(self)
    }
}
