//! The little of Rust's syntax that the derive reads: an enum, its attributes and its literals.
//!
//! syn would do this, but compiling it would be a sixth of a user's cold build. The job is small
//! because rustc has parsed the enum already, and because types and callbacks stay tokens. Files,
//! which rustc has not seen, are checked with syn first. The tests compare the two readers.

mod declaration;
mod error;
mod literal;
#[cfg(all(test, feature = "build"))]
mod tests;
mod tokens;
mod types;

pub(crate) use declaration::{
    Attribute, Declaration, Fields, Generics, Parameter, ParameterKind, Variant,
};
pub(crate) use error::{Error, Result};
pub(crate) use literal::Value;
pub(crate) use tokens::{Expecting, flatten, is_keyword, is_punct, item_length, lifetime, unraw};
pub(crate) use types::{is_path, is_type, last_segment};
