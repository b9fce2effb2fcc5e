//! Lexers whose rules are known only at run time. Depend on `lexgen-rs` with the feature `dynamic`,
//! which re-exports this crate as `lexgen::dynamic`.
//!
//! A [`Builder`] collects rules, `lower` turns them into the compiler's `Spec`, and `interpreter`
//! runs that spec's tables on the runtime's token loop. The `lexgen` command runs the same
//! interpreter.

#![forbid(unsafe_code)]

mod builder;
mod error;
#[doc(hidden)]
pub mod interpreter;
mod layout;
mod lexer;
mod limit;
mod lower;
mod rule;
mod scanner;

pub use builder::Builder;
pub use error::BuildError;
pub use lexer::Lexer;
pub use limit::Limit;
pub use rule::Rule;
pub use scanner::{Scanner, SpannedIter};
