//! The ways in. Each reads what the user wrote into a `Spec` and an `Interface`, and writes no code.

#[cfg(feature = "build")]
pub(crate) mod builder;
pub(crate) mod derive;
#[cfg(feature = "build")]
#[allow(missing_docs, reason = "public only for the command")]
pub(crate) mod flex;
#[cfg(feature = "build")]
#[allow(missing_docs, reason = "public only for the command")]
pub(crate) mod origin;
#[cfg(feature = "build")]
pub(crate) mod rust_file;
