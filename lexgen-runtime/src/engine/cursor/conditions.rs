//! Guards (`when`) and fallback tokens.
//!
//! The fast path and the lanes take every guard as true. What they find *stands* if its own guard
//! is true, since switching off rules that lost changes nothing. Otherwise, and for every error,
//! the match is searched for again, from the entry of the DFA that has only the rules which now
//! exist.
//!
//! ```text
//! input        a  /  b  /  c
//! predicted    Name, Regex 2..7, Name
//! confirmed    Name, `/` 2..3, and then the fast path, until it can join the records again
//! ```
//!
//! In a mode with a fallback token, [`Action::UNMATCHED`] stands for that token. From the fast path
//! and the lanes it covers only characters that start no rule, and `text.rs` finds the rest.

use super::{Cursor, Request};
use crate::Span;
use crate::engine::memo::SHORT_WASTE;
use crate::engine::{NeedInput, Storage};
use crate::tables::{Action, Conditions};

/// Whether an action from the fast path or the lanes must go through `advance`, whatever the
/// guards say.
#[inline]
pub(crate) fn is_tentative(action: Action, is_conditional: bool) -> bool {
    matches!(action, Action::NONE | Action::GAP | Action::BAIL)
        || is_conditional && action == Action::UNMATCHED
}

impl<S: Storage> Cursor<S> {
    /// Moves to the match that is really there, given what the fast path or the lanes found.
    pub(super) fn confirm(
        &mut self,
        found: Action,
        conditions: &Conditions<&[u8]>,
        request: &Request<'_>,
    ) -> Result<Action, NeedInput> {
        let stands = |action| !is_tentative(action, true) && (request.allows)(action);
        let (Span { start, end: reach }, mode) = (self.span(), self.mode());
        let plain_text = conditions.plain_text(mode);
        let mut end = start;
        if found == Action::UNMATCHED && plain_text.is_some() {
            let (next, Span { end: next_end, .. }) = self.peek_predicted();
            if stands(next) {
                self.place.reads.note_look_ahead(next_end - reach);
                return Ok(found);
            }
            end = reach;
        } else if stands(found) {
            return Ok(found);
        }

        self.extend_to(start);
        let Some((first, _)) = request.grammar.tables.classes.at(request.bytes, start) else {
            return Ok(Action::END);
        };
        let entry = |column| conditions.entry(mode, column, request.allows);
        let mut action = Action::NONE;
        while action == Action::NONE {
            (action, end) = self.with_search(request, &mut |search| {
                let found = match &plain_text {
                    Some(run) => search.text_or_longest(start..end, run, &entry),
                    None => search.longest(start, entry(first)),
                }?;
                // The fast path went far for a rule that is switched off. So that it does not do so
                // again at each token, it gets only a window until there.
                if reach > found.1 + SHORT_WASTE {
                    search.rules.extent.until = search.rules.extent.until.max(reach);
                }
                Ok(found)
            })?;
        }
        self.end_search_at(end);
        Ok(action)
    }
}
