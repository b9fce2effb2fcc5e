//! The second stage: parts that are each well formed, but do not fit together.
//!
//! Mistakes in patterns, and names that stand for nothing, are found when they are lowered.

mod kind;
mod layout;
mod payload;
mod placement;
mod values;
mod variants;

use super::errors::Errors;
use super::parse::Parsed;

pub(super) fn all(parsed: &Parsed, errors: &mut Errors) {
    placement::check(parsed.input, errors);
    variants::check(&parsed.variants, errors);
    for variant in &parsed.variants {
        payload::check(variant, parsed.options.unit(), errors);
    }
    values::check(parsed, errors);
    layout::check(&parsed.variants, errors);
    kind::check(parsed, errors);
}
