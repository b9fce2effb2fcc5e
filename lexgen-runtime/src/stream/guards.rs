//! Tells whether a change to the extras affects a token that is waiting for input.
//!
//! Searching again after every change would take quadratic time on a long token.

use alloc::vec::Vec;
use core::mem;

use crate::tables::Action;

/// The answers of the guards on which the current search rests.
#[derive(Default)]
pub(super) struct GuardAnswers {
    answers: Vec<(Action, bool)>,
    may_have_changed: bool,
}

impl GuardAnswers {
    pub(super) fn clear(&mut self) {
        self.answers.clear();
    }

    pub(super) fn note(&mut self, action: Action, answer: bool) {
        match self.answers.iter_mut().find(|(asked, _)| *asked == action) {
            Some((_, noted)) => *noted = answer,
            None => self.answers.push((action, answer)),
        }
    }

    /// Says that the extras were lent out to be changed.
    pub(super) fn may_change(&mut self) {
        self.may_have_changed = true;
    }

    pub(super) fn have_changed(&mut self, allows: impl Fn(Action) -> bool) -> bool {
        mem::take(&mut self.may_have_changed)
            && self.answers.iter().any(|&(action, answer)| allows(action) != answer)
    }
}
