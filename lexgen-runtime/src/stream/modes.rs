//! Reading and changing a stream's modes and state between tokens.

use super::{Feed, StreamLexer};
use crate::engine::{Cursor, Modes};
use crate::{Error, State};

/// These are as on a [`Scanner`](crate::Scanner). Change modes straight after a token: once the
/// feed has returned `None`, it may have passed skips in the old mode.
impl<T: StreamLexer> Feed<T> {
    /// The mode in which the next token will be scanned.
    #[inline]
    pub fn mode(&self) -> T::StreamMode {
        T::__MODES[self.progress.cursor.mode() as usize]
    }

    /// How many modes are on the stack. It starts at 1.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.progress.cursor.modes().depth()
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::StreamMode) {
        self.change(|cursor| cursor.switch_mode(T::__number_of(mode)));
    }

    /// Enters a mode.
    ///
    /// # Errors
    ///
    /// [`ModeOverflow`](crate::ErrorKind::ModeOverflow) if the stack is full.
    #[inline]
    pub fn push_mode(&mut self, mode: T::StreamMode) -> Result<(), Error> {
        let pushed = self.change(|cursor| cursor.push_mode(T::__number_of(mode)));
        pushed.map_err(|kind| Error::new(kind, self.span()))
    }

    /// Goes back to the mode before the last push.
    ///
    /// # Errors
    ///
    /// [`ModeUnderflow`](crate::ErrorKind::ModeUnderflow) if there is none.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        let popped = self.change(|cursor| cursor.pop_mode());
        popped.map_err(|kind| Error::new(kind, self.span()))
    }

    /// The mode stack and a copy of the extras. A scanner or another stream can go on from it.
    pub fn state(&self) -> State<T::StreamMode, T::StreamExtras>
    where
        T::StreamExtras: Clone,
    {
        State::save(&self.progress.cursor, &self.progress.layout, T::__MODES, self.extras().clone())
    }

    /// Goes on from here with the mode stack and the extras of `state`.
    #[must_use]
    pub fn with_state(mut self, state: State<T::StreamMode, T::StreamExtras>) -> Self {
        self.progress.search_again();
        let extras = state.restore(&mut self.progress.cursor, &mut self.progress.layout);
        *self.progress.extras_mut() = extras;
        self
    }

    #[inline]
    fn change<V>(&mut self, change: impl FnOnce(&mut Cursor<T::ScannerStorage>) -> V) -> V {
        let cursor = &mut self.progress.cursor;
        let before = cursor.mode();
        let result = change(cursor);
        if cursor.mode() != before {
            self.progress.search_again();
        }
        result
    }
}
