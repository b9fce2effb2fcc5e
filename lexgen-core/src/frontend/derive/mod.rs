//! The front end for an enum with `#[token]`, `#[regex]` and `#[lexer]` attributes.
//!
//! `read` calls the three stages in order. `parse` reads the enum and its attributes, `check` finds
//! the parts that do not fit together, and `lower` makes a `Spec` and an `Interface` of them.

mod check;
mod errors;
#[cfg(feature = "build")]
mod from_file;
pub(crate) mod logos;
mod lower;
mod parse;
mod read;
mod tokens;
mod warnings;

pub(crate) use self::errors::Errors;
#[cfg(feature = "build")]
pub(crate) use self::from_file::{api_of, read};
pub(crate) use self::parse::declaration::Declaration;
pub(crate) use self::read::{TokenEnum, read_with_macros};
