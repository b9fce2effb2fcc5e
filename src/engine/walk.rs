//! The table back end: the shortcut as data.

use super::Action;
use super::run::{Kernel, Run};
use super::tables::{Grammar, Machine, Numbers, State};
use crate::Span;

/// The automaton without its keywords.
#[derive(Debug)]
pub struct Shortcut {
    /// Its labels are actions.
    pub machine: Machine,
    /// For each state, its place in `runs`, or a number past them.
    pub run_of: Numbers,
    /// The bytes on which states loop.
    pub runs: &'static [Run],
}

impl Shortcut {
    /// See [`Rules::scan`](super::Rules::scan).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan<K: Kernel>(
        &self,
        grammar: &Grammar,
        bytes: &[u8],
        span: &mut Span,
        mode: u8,
    ) -> Action {
        let mut at = span.end;
        while at < bytes.len() {
            let start = at;
            let mut state = self.machine.start(mode as usize, grammar.classes.before(bytes, at));
            while let Some((column, length)) = grammar.classes.at(bytes, at) {
                let target = self.machine.next(state, column);
                if target == State::DEAD {
                    break;
                }
                (state, at) = (target, at + length);
                if let Some(run) = self.runs.get(self.run_of.get(state.0)) {
                    at = K::pass(run, bytes, at);
                }
            }
            let action = Action(self.machine.label(state) as u32);
            if action == Action::UNMATCHED {
                grammar.classes.unmatched(bytes, start, &mut at);
            }
            if action != Action::SKIP {
                *span = start..at;
                let keywords = &grammar.keywords[mode as usize];
                if (keywords.hosts.0..=keywords.hosts.1).contains(&action.0) {
                    return keywords.find(bytes, start, at, action);
                }
                return action;
            }
        }
        *span = at..at;
        Action::END
    }
}
