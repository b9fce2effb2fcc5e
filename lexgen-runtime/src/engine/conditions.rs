//! Guards (`when`) and fallback tokens.
//!
//! The fast path and the lanes take every guard as true. What they find *stands* if its own guard
//! is true, since switching off rules that lost changes nothing. Otherwise, and for every error, the
//! match is searched for again, from the entry of the DFA that has only the rules which now exist.
//!
//! ```text
//! input        a  /  b  /  c
//! predicted    Name, Regex 2..7, Name
//! confirmed    Name, `/` 2..3, and then the fast path, until it can join the records again
//! ```
//!
//! In a mode with a fallback token, [`Action::UNMATCHED`] stands for that token. From the fast path
//! and the lanes it covers only characters that start no rule, and `text.rs` finds the rest.

use super::fallback::{Input, Search};
use super::memo::SHORT_WASTE;
use super::memo_store::with_memos;
use super::need_input::NeedInput;
use super::{Cursor, Grammar, MemoStore, Room};
use crate::Span;
use crate::tables::Action;

/// Asks the guard of an action's rule. It is true for an action without one.
pub type Allows<'a> = &'a dyn Fn(Action) -> bool;

/// Whether an action from the fast path or the lanes is in doubt whatever the guards say.
#[inline(always)]
pub(crate) fn is_tentative(action: Action) -> bool {
    matches!(action, Action::GAP | Action::BAIL | Action::UNMATCHED)
}

impl<R: Room> Cursor<R> {
    /// As [`Self::advance`], for a grammar that has conditions.
    pub fn advance_if(
        &mut self,
        grammar: &Grammar<'_>,
        bytes: &[u8],
        allows: Allows<'_>,
    ) -> Action {
        let action = self.take_or_find(grammar, bytes);
        self.confirm(action, grammar, bytes, allows)
    }

    /// Moves to the match that is really there, given what the fast path or the lanes found.
    #[inline(never)]
    pub(crate) fn confirm(
        &mut self,
        action: Action,
        grammar: &Grammar<'_>,
        bytes: &[u8],
        allows: Allows<'_>,
    ) -> Action {
        let confirmed = if action == Action::GAP {
            self.enter_gap();
            self.advance_where(grammar, bytes, Input::Whole, allows, 0)
        } else {
            self.revise(action, grammar, bytes, Input::Whole, allows)
        };
        confirmed.expect("only a partial input can starve a search")
    }

    /// Moves to the next match, if nothing still to come can change it.
    ///
    /// `text` is [`NeedInput::text_length`] if the last call starved, and else zero.
    pub(crate) fn advance_where(
        &mut self,
        grammar: &Grammar<'_>,
        bytes: &[u8],
        input: Input,
        allows: Allows<'_>,
        text: usize,
    ) -> Result<Action, NeedInput> {
        if let Some(action) = self.urgent(grammar, bytes) {
            return Ok(action);
        }
        let from = self.place.span.end;
        self.speculation.suspend();
        let action = if text > 0 {
            self.place.span = from..from + text;
            Action::UNMATCHED
        } else {
            self.find(grammar, bytes, input)
        };
        if self.place.span.start != from {
            self.place.kept = None;
        }
        match self.revise(action, grammar, bytes, input, allows)? {
            Action::END if input == Input::Partial => Ok(Action::END),
            action => Ok(self.join_kept(from, action)),
        }
    }

    /// Searches again, unless `action` stands. It is no gap.
    fn revise(
        &mut self,
        action: Action,
        grammar: &Grammar<'_>,
        bytes: &[u8],
        input: Input,
        allows: Allows<'_>,
    ) -> Result<Action, NeedInput> {
        let stands = |action| !is_tentative(action) && allows(action);
        let conditions = grammar.conditions.expect("only a grammar with conditions comes here");
        let (Span { start, end: reach }, mode) = (self.span(), self.place.modes.current);
        let plain_text = conditions.plain_text(mode);
        let mut end = start;
        if action == Action::UNMATCHED && plain_text.is_some() {
            let next = self.speculation.peek(&mut (0..0));
            if next != Action::NONE && stands(next) {
                return Ok(action);
            }
            end = reach;
        } else if stands(action) {
            return Ok(action);
        }

        self.speculation.suspend();
        self.place.span.end = start;
        let tables = &grammar.tables;
        let Some((first, _)) = tables.classes.at(bytes, start) else { return Ok(Action::END) };
        let entry = |column| conditions.entry(mode, column, allows);
        let mut found = Ok((Action::NONE, end));
        while let Ok((Action::NONE, from)) = found {
            let (rule_memo, context_memo) = (&mut self.rule_memo, &mut self.context_memo);
            with_memos(tables, rule_memo, context_memo, &mut |rules, contexts| {
                let mut search = Search { tables, bytes, input, rules, contexts };
                found = match &plain_text {
                    Some(run) => search.text_or_longest(start..from, run, &entry),
                    None => search.longest(start, entry(first)),
                };
                // The fast path went far for a rule that is switched off. Lest it do so again at
                // each token, it gets only a window as far as there.
                if matches!(found, Ok((_, end)) if reach > end + SHORT_WASTE) {
                    rules.extent.until = rules.extent.until.max(reach);
                }
            });
        }
        let (action, end) = found?;
        self.place.span.end = end;
        if end < self.rule_memo.until() {
            self.fast_until = 0;
        }
        Ok(action)
    }
}
