//! Regular languages, on the automata that lexgen's scanners use. Needs the feature `toolkit`.
//!
//! A [`Pattern`] becomes an [`Nfa`], which becomes a [`Dfa`], which can be compared, combined and
//! turned back into a pattern. A language here is a set of whole words: nothing is searched for,
//! and there are no anchors.
//!
//! ```
//! use lexgen_core::regular::{Method, Notation, Pattern};
//!
//! let name = Pattern::regex("[a-z][a-z0-9]*")?.to_dfa()?;
//! let hex = Pattern::regex("[0-9a-f]+")?.to_dfa()?;
//! let both = name.intersection(&hex)?;
//!
//! assert_eq!(both.shortest_word().as_deref(), Some("a"));
//! assert_eq!(both.to_pattern(Method::Elimination)?.print(Notation::Regex)?, "[a-f][0-9a-f]*");
//! # Ok::<(), lexgen_core::regular::Error>(())
//! ```
//!
//! Whatever can blow up has a limit, listed on [`Error`].

pub use lexgen_automata::regular::{
    Class, Definite, Dfa, Edge, Error, ErrorKind, Method, Nfa, Notation, Pattern, State,
};

#[cfg(doctest)]
#[doc = include_str!("../../docs/toolkit.md")]
struct Manual;
