//! Mistakes in rules that are well formed. An error stops the build, and a warning does not.

mod errors;
mod modes;
mod newlines;
mod openers;
mod repeats;
mod ties;
mod warnings;

pub use errors::{empty_matches, unreachable_rules};
pub use newlines::skipped_newlines;
pub use openers::{ShadowedOpener, shadowed_openers};
pub use ties::ties;
pub use warnings::{Lint, Warning, warnings};

use crate::alphabet::{Alphabet, Symbol};

/// `word` as a string literal for a message, cut short if it is long.
fn example(word: &[Symbol], alphabet: &Alphabet) -> String {
    const LONGEST: usize = 60;
    let cut = if word.len() > LONGEST { "…" } else { "" };
    alphabet.quote(&word[..word.len().min(LONGEST)]) + cut
}
