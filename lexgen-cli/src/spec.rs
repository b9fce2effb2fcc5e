//! The `SPEC` argument.

use std::path::Path;

use lexgen_core::driver::Grammar;

use crate::outcome::Failure;
use crate::terminal;

/// Loads a spec, and prints its warnings.
pub(crate) fn load(path: &Path) -> Result<Grammar, Failure> {
    let grammar = Grammar::load(path)?;
    for warning in grammar.warnings(true) {
        terminal::diagnostic(&format!("{warning}\n"));
    }
    Ok(grammar)
}
