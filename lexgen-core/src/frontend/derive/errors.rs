//! Gathers mistakes, so that one build reports them all.

use std::fmt::Display;

use quote::ToTokens;
use syn::{Error, Result};

use lexgen_automata::limits;

#[derive(Default)]
pub(crate) struct Errors(Vec<Error>);

impl Errors {
    pub(crate) fn push(&mut self, error: Error) {
        if !self.is_full() {
            self.0.push(error);
        }
    }

    pub(crate) fn at(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.push(Error::new_spanned(tokens, message));
    }

    /// The value of `result`, unless it is an error to keep.
    pub(crate) fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        match result {
            Ok(value) => return Some(value),
            Err(error) => self.push(error),
        }
        None
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_full(&self) -> bool {
        self.0.len() >= limits::REPORTED_ERRORS
    }

    pub(crate) fn list(&self) -> &[Error] {
        &self.0
    }
}

pub(crate) fn fail<T>(tokens: impl ToTokens, message: impl Display) -> Result<T> {
    Err(Error::new_spanned(tokens, message))
}

/// `error` with logos's names for the attribute and the derive.
pub(super) fn in_logos_words(error: &Error) -> Error {
    let message = error.to_string().replace("#[lexer(", "#[logos(").replace("`Lexer`", "`Logos`");
    // These tokens start and end where the error does. Stable Rust cannot join the two spans.
    Error::new_spanned(error.to_compile_error(), message)
}
