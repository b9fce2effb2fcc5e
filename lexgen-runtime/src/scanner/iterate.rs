//! From matches to items.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::callback::Outcome;
use crate::engine::conditions::is_tentative;
use crate::tables::Action;
use crate::{ErrorKind, Lexer, Scanner, Span};

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut registers;
        let item = 'item: {
            let action;
            if self.cursor.speculation.is_following() {
                (action, registers) = self.cursor.predicted();
                if T::HAS_MODE_STEPS && self.cursor.speculation.changes_modes_often() {
                    match T::with_mode_step(action) {
                        Some((token, step)) if self.cursor.try_mode_step(step, registers) => {
                            break 'item self.emit(token);
                        }
                        _ => {}
                    }
                }
            } else if self.cursor.is_fast() {
                let mode = self.cursor.place.modes.current;
                (action, registers) = self.cursor.scanned::<T>(self.bytes(), mode);
            } else {
                action = self.cursor.slow_path(T::grammar(), self.bytes());
                registers = self.cursor.registers();
            }
            if let Some(token) = T::plain(action) {
                break 'item self.emit(token);
            }
            self.cursor.store(registers);
            let item = self.item_for(action);
            registers = self.cursor.registers();
            item
        };
        self.cursor.store(registers);
        item
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut add: F) -> B {
        self.fold_spanned(start, |folded, item, _| add(folded, item))
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// An iterator over each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// The item for a plain token.
    #[inline(always)]
    fn emit(&mut self, token: T) -> Option<Result<T, T::Error>> {
        T::__on_token(&mut self.extras, &token);
        Some(Ok(token))
    }

    /// The next item, where the current match is no plain token.
    #[inline(always)]
    fn item_for(&mut self, action: Action) -> Option<Result<T, T::Error>> {
        if action.0 == Action::END.0 && !T::HAS_END {
            None
        } else if action.0 == Action::UNMATCHED.0 && T::HAS_PLAIN_ERRORS && !T::IS_CONDITIONAL {
            self.cursor.fault = ErrorKind::Unmatched;
            Some(Err(T::__error(self)))
        } else if T::ACTS_INLINE
            && action.0 >= Action::FIRST_LOOKUP.0
            && T::__allows(action, &self.extras)
        {
            match self.act(action) {
                Outcome::Emit(token) => Some(Ok(token)),
                Outcome::Failed(error) => Some(Err(error)),
                Outcome::Skip => self.next_after(Action::SKIP),
                Outcome::Rejected => self.next_after(Action::FAULT),
            }
        } else {
            self.next_after(action)
        }
    }

    /// All of `next` that is too large to inline.
    #[inline(never)]
    pub(super) fn next_after(&mut self, mut action: Action) -> Option<Result<T, T::Error>> {
        loop {
            if T::IS_CONDITIONAL && (is_tentative(action) || !T::__allows(action, &self.extras)) {
                let (bytes, extras) = (self.bytes(), &self.extras);
                let allows = |action| T::__allows(action, extras);
                action = self.cursor.confirm(action, T::grammar(), bytes, &allows);
                if let Some(token) = T::plain(action) {
                    return self.emit(token);
                }
            }
            if action.0 == Action::GAP.0 || action.0 == Action::BAIL.0 {
                action = self.cursor.resolve(action, T::grammar(), self.bytes());
            } else if self.cursor.is_over(action, T::HAS_END) {
                return None;
            } else if let Some(item) = self.perform(action) {
                return Some(item);
            } else {
                action = self.cursor.take_or_find(T::grammar(), self.bytes());
            }
            if let Some(token) = T::plain(action) {
                return self.emit(token);
            }
        }
    }

    /// Carries out an action that is not plain. None means that scanning goes on.
    #[inline(always)]
    fn perform(&mut self, action: Action) -> Option<Result<T, T::Error>> {
        match self.act(action) {
            Outcome::Emit(token) => Some(Ok(token)),
            Outcome::Skip => None,
            Outcome::Failed(error) => Some(Err(error)),
            Outcome::Rejected => Some(Err(T::__error(self))),
        }
    }

    #[inline(always)]
    pub(crate) fn act(&mut self, action: Action) -> Outcome<T, T::Error> {
        let outcome = match action {
            Action::SKIP => Outcome::Skip,
            Action::FOLLOW_UP => self.follow_up(),
            Action::FAULT => Outcome::Rejected,
            _ => {
                self.cursor.fault = ErrorKind::Rejected;
                let outcome = T::__act(action, self);
                if let Outcome::Rejected = outcome {
                    self.cursor.fault = match self.cursor.fault {
                        _ if action == Action::UNMATCHED => ErrorKind::Unmatched,
                        refused @ (ErrorKind::ModeOverflow | ErrorKind::ModeUnderflow) => refused,
                        // Any other kind is left from errors that the callback scanned by itself.
                        _ => ErrorKind::Rejected,
                    };
                }
                outcome
            }
        };
        if let Outcome::Emit(token) = &outcome {
            T::__on_token(&mut self.extras, token);
        }
        outcome
    }

    fn follow_up(&mut self) -> Outcome<T, T::Error> {
        let place = &mut self.cursor.place;
        place.span.start = place.span.end;
        let extras = &mut self.extras;
        let token = self.follow_up.and_then(|make| make(extras));
        place.has_follow_up = token.is_some();
        token.map_or(Outcome::Skip, Outcome::Emit)
    }
}

/// An iterator over items and their spans, made by [`Scanner::spanned`].
///
/// It dereferences to its scanner.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct SpannedIter<'s, T: Lexer<'s>>(Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut add: F) -> B {
        self.0.fold_spanned(start, |folded, item, span| add(folded, (item, span)))
    }
}

impl<'s, T: Lexer<'s>> Deref for SpannedIter<'s, T> {
    type Target = Scanner<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lexer<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lexer<'s>> Clone for SpannedIter<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for SpannedIter<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
