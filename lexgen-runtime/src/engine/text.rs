//! Finds the end of the text between tokens: the first character at which some rule matches.
//!
//! Vectors pass the characters that start no rule, and a *probe* tries each of the others. A probe
//! that reads far and fails leaves an entry in the failure memo, so `[ [ [ …` takes linear time.

use super::fallback::{Input, Search, Starved};
use super::memo::{Fate, Memo, SHORT_WASTE};
use crate::Span;
use crate::kernels::{RunKernel, Runs};
use crate::tables::{Action, Column, Run, State, Tables, Verdict};

impl Search<'_, '_> {
    /// The action and the end of the match or the text that starts with `known`, in which no rule
    /// matches. `plain` has the bytes that start none, and `entry` chooses where a probe starts.
    ///
    /// [`Action::NONE`] asks to be called again from its end, with more room for the memos.
    pub(super) fn text_or_longest(
        &mut self,
        known: Span,
        plain: &Run<&[u8]>,
        entry: &dyn Fn(Column) -> usize,
    ) -> Result<(Action, usize), Starved> {
        let Span { start, end: mut at } = known;
        loop {
            at = Runs::pass(plain, self.bytes, at);
            let after_text = |starved| Starved { text: Some(at - start), ..starved };
            let Some((column, length)) = self.tables.classes.at(self.bytes, at) else {
                return match self.input {
                    Input::Whole => Ok((Action::UNMATCHED, at)),
                    Input::Partial => Err(after_text(Starved::in_rules(State::DEAD, at))),
                };
            };
            let entry = entry(column);
            if self.probe(at, entry).map_err(after_text)? {
                return if at > start {
                    Ok((Action::UNMATCHED, at))
                } else {
                    self.longest(at, entry)
                };
            }
            at += length;
            if is_full(self.rules) || is_full(self.contexts) {
                return Ok((Action::NONE, at));
            }
        }
    }

    /// Whether any rule matches at `start`. It reads no further than the shortest match.
    fn probe(&mut self, start: usize, entry: usize) -> Result<bool, Starved> {
        let Self { tables, bytes, .. } = *self;
        let Tables { classes, rules, .. } = tables;
        self.rules.begin(classes, bytes, start);
        let first = rules.start(entry, classes.before(bytes, start));
        let (mut state, mut at, mut undecided) = (first, start, None);
        let mut next = classes.at(bytes, at);
        while let Some((column, length)) = next {
            let before = state;
            state = rules.next(state, column);
            if state == State::DEAD || self.rules.follow(at, column, state).is_some() {
                break;
            }
            at += length;
            let label = rules.label(state);
            if label == 0 && state == before && self.rules.is_idle() {
                at += rules.pass_loop(classes, state, &bytes[at..]);
            }
            if label != 0 && matches!(tables.verdict(label), Verdict::Accept(_)) {
                return Ok(true);
            }
            next = classes.at(bytes, at);
            if next.is_none() && self.input == Input::Partial {
                return Err(Starved::in_rules(state, at));
            }
            if label != 0 {
                match self.decide(label, at, classes.look_class(next)) {
                    Ok(Some(_)) => return Ok(true),
                    Ok(None) => {}
                    Err(starved) => undecided = Some(starved),
                }
            }
        }
        if let Some(starved) = undecided {
            return Err(starved);
        }
        if at - start > SHORT_WASTE {
            if self.rules.extent.at != start {
                self.rules.restart(start);
            }
            self.rules.add(first, Fate::Fails, at);
        }
        Ok(false)
    }
}

fn is_full(memo: &Memo<'_>) -> bool {
    memo.extent.count > 0 && memo.extent.count == memo.entries.len()
}
