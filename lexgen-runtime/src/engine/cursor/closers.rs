//! Extends the match of an opener through its closer.

use super::{Cursor, Request};
use crate::engine::{Body, BodyStore, Closing, Input, NeedInput, Storage};
use crate::tables::Action;
use crate::{ErrorKind, Span};

impl<S: Storage> Cursor<S> {
    /// If the rule of `action` has `until`, moves the end of its match past the closer. With no
    /// closer, the rest of the input is an error.
    #[inline(always)]
    pub(super) fn close(
        &mut self,
        action: Action,
        request: &Request<'_>,
    ) -> Result<Action, NeedInput> {
        let (Request { grammar, bytes, input, .. }, opener) = (*request, self.span());
        let Some(closers) = grammar.closers.filter(|_| super::StoredBody::<S>::HAS_ROOM) else {
            return Ok(action);
        };
        match closers.find(action, bytes, opener.clone()) {
            Closing::NoOpener => Ok(action),
            Closing::Found(closer) => {
                let body = Body { start: opener.len(), end: closer.start - opener.start };
                self.body = BodyStore::new(body);
                self.extend_to(closer.end);
                self.catch_up(grammar, bytes);
                Ok(action)
            }
            Closing::Missing(_) if input == Input::Whole => {
                self.extend_to(bytes.len());
                self.place.fault = ErrorKind::Unfinished;
                Ok(Action::FAULT)
            }
            Closing::Missing(search) => {
                self.extend_to(opener.start);
                // A group of the opener may depend on the character after it.
                Err(NeedInput::Closer((opener.end < bytes.len()).then_some(search)))
            }
        }
    }

    /// What the current rule's pattern has matched, and where the body after that ends.
    ///
    /// `has_closer` says whether the rule has `until`. If not, the body is empty.
    #[inline(always)]
    pub fn pattern_match(&self, has_closer: bool) -> (Span, usize) {
        let (Span { start, end }, body) = (self.rule_match(), self.body.get());
        if has_closer { (start..start + body.start, start + body.end) } else { (start..end, end) }
    }
}
