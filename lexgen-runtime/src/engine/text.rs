//! Finds the end of the text between tokens: the first character at which some rule matches.
//!
//! Vectors pass the characters that start no rule, and a *probe* tries each of the others. A probe
//! that reads far and fails leaves an entry in the failure memo, so `[ [ [ …` takes linear time.

use super::memo::{Fate, Memo, SHORT_WASTE};
use super::need_input::{NeedInput, Paused, PausedProbe};
use super::search::{Input, Search, UNKNOWN_REACH};
use super::steps::counted;
use crate::Span;
use crate::kernels::{RunKernel, Runs};
use crate::tables::{Action, Column, Run, State, Tables, Verdict};

/// How a probe ends.
#[derive(Clone, Copy)]
pub(super) enum Probed {
    Matches,
    FailsAt(usize),
}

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
    ) -> Result<(Action, usize), NeedInput> {
        let Span { start, end: mut at } = known;
        loop {
            at = Runs::pass(plain, self.bytes, at);
            let after_text = |probe| NeedInput::Text { length: at - start, probe };
            let Some((column, length)) = self.tables.classes.at(self.bytes, at) else {
                return match self.input {
                    Input::Whole => Ok((Action::UNMATCHED, at)),
                    Input::Partial => Err(after_text(None)),
                };
            };
            let entry = entry(column);
            if self.probe(at, entry).map_err(|probe| after_text(Some(probe)))? {
                return if at > start {
                    Ok((Action::UNMATCHED, at))
                } else {
                    self.longest(at, entry)
                };
            }
            at += counted(length);
            if is_full(self.rules) || is_full(self.contexts) {
                return Ok((Action::NONE, at));
            }
        }
    }

    /// Whether any rule matches at `start`. It reads no further than the shortest match.
    fn probe(&mut self, start: usize, entry: usize) -> Result<bool, PausedProbe> {
        let Tables { classes, rules, .. } = self.tables;
        self.rules.begin(classes, self.bytes, start);
        let first = rules.start(entry, classes.before(self.bytes, start));
        // A look-ahead may have stopped at another search's memo entry, so it cannot be resumed.
        let probed = self.probe_from(Paused { state: first, at: start }, start, None);
        let probed = probed.map_err(|paused| PausedProbe { look_ahead: None, ..paused })?;
        let Probed::FailsAt(end) = probed else { return Ok(true) };
        if end - start > SHORT_WASTE {
            if self.rules.extent.at != start {
                self.rules.restart(start);
            }
            self.rules.add(first, Fate::Fails, end);
        }
        Ok(false)
    }

    /// Runs a probe from `from` on. Only a match that ends after `start` counts.
    ///
    /// `undecided` is what it still waits for before `from`.
    pub(super) fn probe_from(
        &mut self,
        from: Paused,
        start: usize,
        mut undecided: Option<PausedProbe>,
    ) -> Result<Probed, PausedProbe> {
        let Self { tables, bytes, .. } = *self;
        let Tables { classes, rules, .. } = tables;
        let Paused { mut state, mut at } = from;
        loop {
            self.reach = self.reach.max(at);
            let label = if at > start { rules.label(state) } else { 0 };
            if label != 0 && matches!(tables.verdict(label), Verdict::Accept(_)) {
                return Ok(Probed::Matches);
            }
            let (here, next) = (Paused { state, at }, classes.at(bytes, at));
            if next.is_none() && self.input == Input::Partial {
                let mut paused =
                    undecided.unwrap_or(PausedProbe { first: here, look_ahead: None, rest: None });
                paused.rest.get_or_insert(here);
                return Err(paused);
            }
            if label != 0 {
                match self.decide(label, at, classes.look_class(next)) {
                    Ok(Some(_)) => return Ok(Probed::Matches),
                    Ok(None) => {}
                    Err(paused) => {
                        let look_ahead = Some(paused);
                        let known = undecided.get_or_insert(PausedProbe {
                            first: here,
                            look_ahead,
                            rest: None,
                        });
                        // A look-ahead that stopped early has hit an earlier one's memo entry.
                        if paused.at == bytes.len() && known.look_ahead != look_ahead {
                            known.rest.get_or_insert(here);
                        }
                    }
                }
            }
            let Some((column, length)) = next else { break };
            state = rules.next(state, column);
            if state == State::DEAD {
                break;
            }
            if self.rules.follow(at, column, state).is_some() {
                self.reach = UNKNOWN_REACH;
                break;
            }
            at += counted(length);
            if state == here.state && rules.label(state) == 0 && self.rules.is_idle() {
                at += counted(rules.pass_loop(classes, state, &bytes[at..]));
            }
        }
        undecided.map_or(Ok(Probed::FailsAt(at)), Err)
    }
}

fn is_full(memo: &Memo<'_>) -> bool {
    memo.extent.count > 0 && memo.extent.count == memo.entries.len()
}
