//! Reading and changing the mode, for callbacks and parsers.

use crate::engine::Modes;
use crate::{Error, ErrorKind, Lexer, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The mode in which the next token will be scanned.
    ///
    /// A rule's `push`, `pop` or `switch` has already happened when its callback runs.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::MODES[self.cursor.mode() as usize]
    }

    /// How many modes are on the stack. It starts at 1.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.cursor.modes().depth()
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.cursor.switch_mode(T::__mode_number(mode));
    }

    /// Enters a mode, to which [`pop_mode`](Self::pop_mode) or a rule's `pop` puts an end.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Code, Raw))]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Name,
    ///     #[regex(".+", mode = Raw, pop)]
    ///     RestOfLine,
    /// }
    ///
    /// let mut scanner = Token::lexer("echo 1 + 2");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Name)));
    /// scanner.push_mode(TokenMode::Raw)?;
    /// assert_eq!(scanner.next(), Some(Ok(Token::RestOfLine)));
    /// assert_eq!(scanner.mode(), TokenMode::Code);
    /// # Ok::<(), lexgen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeOverflow`] if the stack is full. The mode stays as it is.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        let pushed = self.cursor.push_mode(T::__mode_number(mode));
        self.changed_mode(pushed)
    }

    /// Goes back to the mode before the last push.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeUnderflow`] if there is none. The mode stays as it is.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        let popped = self.cursor.pop_mode();
        self.changed_mode(popped)
    }

    #[inline]
    fn changed_mode(&mut self, result: Result<(), ErrorKind>) -> Result<(), Error> {
        result.map_err(|kind| {
            // If a callback now fails, this is why.
            self.cursor.set_fault(kind);
            Error::new(kind, self.span())
        })
    }
}
