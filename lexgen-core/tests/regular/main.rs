//! The library of regular languages, through its public interface.

mod limits;
mod model;
mod notation;
mod properties;
mod worked_examples;

use lexgen_core::regular::{Dfa, Pattern};

fn regex(text: &str) -> Dfa {
    Pattern::regex(text).and_then(|pattern| pattern.to_dfa()).expect(text)
}

fn textbook(text: &str) -> Dfa {
    Pattern::textbook(text).and_then(|pattern| pattern.to_dfa()).expect(text)
}
