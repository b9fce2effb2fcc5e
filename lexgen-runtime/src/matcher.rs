//! A scanner without its input, extras and callbacks, on which `lexgen-logos` builds its `Lexer`.
//!
//! That type cannot wrap a [`Scanner`](crate::Scanner): callbacks must be handed the outer type,
//! with `extras` as a field of its own. There are no modes here, no kept text and no end token.

use crate::Span;
use crate::engine::fallback::Input;
use crate::engine::registers::Registers;
use crate::engine::{Cursor, Grammar, Room, Rules};
use crate::tables::Action;

/// Finds the matches of the rules `T`, in bytes that each call is given anew.
pub struct Matcher<T: Rules> {
    cursor: Cursor<T::Room>,
    /// A cursor in a partial input is kept interrupted, so that only the slow way need ask.
    input: Input,
}

impl<T: Rules> Clone for Matcher<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), input: self.input }
    }
}

impl<T: Rules> Matcher<T> {
    /// At the start of `length` bytes. If they are partial, a match that more could change is the end.
    #[inline]
    pub fn new(length: usize, is_partial: bool) -> Self {
        Self::with(Cursor::new(0, length), if is_partial { Input::Partial } else { Input::Whole })
    }

    #[inline(always)]
    fn with(mut cursor: Cursor<T::Room>, input: Input) -> Self {
        if input == Input::Partial {
            cursor.interrupt();
        }
        Self { cursor, input }
    }

    /// Goes on from here with other rules.
    #[inline]
    pub fn morph<U: Rules>(self) -> Matcher<U> {
        Matcher::with(self.cursor.morph(), self.input)
    }

    /// The current match.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    /// Makes the current match longer.
    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        self.cursor.extend_to(end);
    }

    /// Ends unmatched text where logos does.
    #[inline]
    pub fn widen_error(&mut self, bytes: &[u8]) {
        self.cursor.widen_error(T::grammar(), bytes);
    }

    /// The action of a plain token or for [`Self::resolve`], and the registers to store after it.
    #[inline(always)]
    pub fn next(&mut self, bytes: &[u8]) -> (Action, Registers) {
        let Self { cursor, input } = self;
        if cursor.speculation.is_following() {
            cursor.predicted()
        } else if cursor.is_fast() {
            cursor.scanned::<T>(bytes, 0)
        } else {
            (cursor.slow_path_in(T::grammar(), bytes, *input), cursor.registers())
        }
    }

    /// Where it stands.
    #[inline(always)]
    pub fn registers(&self) -> Registers {
        self.cursor.registers()
    }

    /// Moves to where [`Self::next`] or [`Self::registers`] has just said.
    #[inline(always)]
    pub fn store(&mut self, registers: Registers) {
        self.cursor.store(registers);
    }

    /// Moves to the next match, without a further copy of the fast path.
    #[inline(always)]
    pub fn next_action(&mut self, bytes: &[u8]) -> Action {
        if self.cursor.speculation.is_following() || self.cursor.is_fast() {
            self.cursor.take_or_find(T::grammar(), bytes)
        } else {
            self.cursor.slow_path_in(T::grammar(), bytes, self.input)
        }
    }

    /// The match behind `action`, if that only says where to search.
    #[inline(always)]
    pub fn resolve(&mut self, action: Action, bytes: &[u8]) -> Option<Action> {
        if action.0 == Action::GAP.0 || action.0 == Action::BAIL.0 {
            return Some(self.cursor.resolve(action, T::grammar(), bytes));
        }
        None
    }

    /// Folds the plain tokens that are predicted next.
    #[inline(always)]
    pub fn fold_predicted<B>(&mut self, start: B, add: impl FnMut(B, T, Span) -> B) -> B {
        self.cursor.fold_predicted(usize::MAX, start, add)
    }
}

impl<R: Room> Cursor<R> {
    #[inline(always)]
    fn slow_path_in(&mut self, grammar: &Grammar<'_>, bytes: &[u8], input: Input) -> Action {
        match input {
            Input::Whole => self.slow_path(grammar, bytes),
            Input::Partial => self.advance_in_partial(grammar, bytes),
        }
    }

    /// At a match that more input could change, the span is empty and stands at its start.
    #[inline(never)]
    fn advance_in_partial(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) -> Action {
        let mut action = self.find(grammar, bytes, Input::Partial);
        if action == Action::BAIL {
            action = self.search(grammar, bytes, Input::Partial).unwrap_or(Action::END);
        }
        self.interrupt();
        action
    }
}
