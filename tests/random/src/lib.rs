//! Scanners derived from random rule sets, and their comparison with the oracle.
//!
//! `LEXGEN_SEED` and `LEXGEN_GRAMMARS` choose the rule sets when this crate is built. A test or a
//! fuzz target takes a [`Case`] and calls [`Case::check`] with inputs of its own.

mod callbacks;
mod documents;
mod drive;
mod observers;
mod owned;
mod streams;
mod subject;
mod tally;

#[allow(clippy::duplicated_attributes, reason = "it takes the options of two skips for one")]
#[allow(clippy::match_single_binding, dead_code, reason = "the payloads depend on the seed")]
mod generated {
    use crate::subject::Subject;

    include!(concat!(env!("OUT_DIR"), "/scanners.rs"));
}

use lexgen_oracle::{Grammar, Oracle, Shape};
use lexgen_runtime::__private::{Strategy, take_search_steps};

use crate::callbacks::Text;
pub use crate::documents::{Edited, Work};
use crate::drive::Mismatch;
use crate::owned::Owned;
use crate::subject::Subject;
pub use crate::tally::Predicted;

/// What the rule sets were made from.
pub const SEED: u64 = generated::SEED;

/// One rule set, with its scanners and its oracle.
pub struct Case {
    /// Says what the scanners must yield, and holds the rules.
    pub oracle: Oracle,
    number: usize,
    subjects: &'static [Subject; 2],
}

impl Case {
    /// How many rule sets there are.
    pub fn count() -> usize {
        generated::SUBJECTS.len()
    }

    /// The rule set with this number, which is below [`Self::count`].
    pub fn new(number: usize) -> Self {
        let oracle = Oracle::new(Grammar::random(SEED, number));
        Self { oracle, number, subjects: &generated::SUBJECTS[number] }
    }

    /// Scans `input` with both back ends and in every way. `choices` seeds cuts and calls.
    ///
    /// # Panics
    ///
    /// If a scanner differs from the oracle, with the rules and a shortened input; and if the rules
    /// are for `str` and `input` is not UTF-8.
    pub fn check(&self, input: &[u8], choices: u64) {
        let Err(mut mismatch) = self.compare(input, choices) else { return };
        let mut input = input.to_vec();
        let mut length = input.len();
        let mut tries = 0..2000;
        while length > 0 {
            let mut start = 0;
            while start + length <= input.len() && tries.next().is_some() {
                let shorter = [&input[..start], &input[start + length..]].concat();
                let is_valid = self.oracle.grammar.bytes || str::from_utf8(&shorter).is_ok();
                match is_valid.then(|| self.compare(&shorter, choices)) {
                    Some(Err(found)) => (input, mismatch) = (shorter, found),
                    _ => start += length.div_ceil(2),
                }
            }
            length = if length > 4 { length / 2 } else { length - 1 };
        }
        panic!(
            "grammar {} of LEXGEN_SEED={SEED}:\n{}\ninput: b\"{}\"\n{mismatch}",
            self.number,
            self.oracle
                .grammar
                .to_shaped_enum(mismatch.backend, Shape::choose(self.number, mismatch.backend)),
            input.escape_ascii(),
        );
    }

    /// A document of `text`, for these rules with other callbacks.
    pub fn document(&self, text: &[u8]) -> Box<dyn Edited> {
        generated::DOCUMENTS[self.number](text)
    }

    /// The enum of [`Self::document`], for a message.
    pub fn document_enum(&self) -> String {
        let (number, grammar) = (self.number, &self.oracle.grammar);
        format!("grammar {number} of LEXGEN_SEED={SEED}:\n{}", grammar.to_document_enum(number))
    }

    /// How many steps the search that backs up takes over `input`, where no lanes run.
    pub fn search_steps(&self, input: &[u8]) -> usize {
        take_search_steps();
        for subject in self.subjects {
            let mut cursor = (subject.start)(input, 0, Some(Strategy::Direct));
            while cursor.next_event().is_some() {}
        }
        take_search_steps()
    }

    fn compare(&self, input: &[u8], choices: u64) -> Result<(), Box<Mismatch>> {
        drive::compare(&self.oracle, self.subjects, input, choices)
    }
}
