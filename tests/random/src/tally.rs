//! Counts the tokens that came from the lanes, so that a test can tell that it reached them.

use std::cell::Cell;

/// How many items were predicted, on this thread.
#[derive(Clone, Copy, Debug, Default)]
pub struct Predicted {
    /// In the first mode.
    pub in_first_mode: usize,
    /// In any other.
    pub in_other_modes: usize,
    /// Straight after a rule changed the mode.
    pub after_mode_changes: usize,
    /// The token after an indent.
    pub after_indents: usize,
    /// In a stream.
    pub in_streams: usize,
    /// With a payload that holds the text.
    pub with_text: usize,
}

thread_local! {
    static PREDICTED: Cell<Predicted> = Cell::default();
}

impl Predicted {
    /// The counts since the last call.
    pub fn take() -> Self {
        PREDICTED.take()
    }

    pub(crate) fn count(counter: impl FnOnce(&mut Self) -> &mut usize) {
        let mut counts = PREDICTED.get();
        *counter(&mut counts) += 1;
        PREDICTED.set(counts);
    }
}
