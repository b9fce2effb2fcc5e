//! What a scanner can do only with `%option reader`.

use std::io;

use super::input::Reader;
use super::threads::{Storable, Threads};
use crate::lex::scanner::Status;
use crate::lex::{Actions, Scanner};

/// These need `%option reader`. An input is any [`io::Read`], which with `%option send` must be
/// [`Send`].
impl<'r, R, K: Threads> Scanner<'r, R>
where
    R: for<'s> Actions<'s, Input = Reader<'s, R, K>>,
{
    /// Scans all that `input` yields, with the default value for `yyextra`.
    pub fn from_reader(input: impl Storable<K> + 'r) -> Self
    where
        R::State: Default,
    {
        Self::from_reader_with_extra(input, R::State::default())
    }

    /// Scans all that `input` yields, with `extra` for `yyextra`.
    pub fn from_reader_with_extra(input: impl Storable<K> + 'r, extra: R::State) -> Self {
        Self::start(Reader::open(input.boxed()), extra)
    }

    /// Sets the most bytes that a match may take, with the look-ahead that decides it.
    pub fn token_limit(mut self, bytes: usize) -> Self {
        // Predicted tokens were held to the old limit.
        self.position.cursor.interrupt();
        self.input.current.supply.token_limit = bytes;
        self
    }

    /// Drops what is left of the input and scans `input`, also once the scan has ended: `yyrestart`.
    pub fn restart(&mut self, input: impl Storable<K> + 'r) {
        self.input.restart_all(&mut self.position, input.boxed());
        self.status = Status::Scanning;
    }

    /// Scans `input` next, to its end, and then goes on after the last token: `yy_include`.
    ///
    /// A scan that has ended goes on, unless an error ended it. With
    /// [`INCLUDE_LIMIT`](crate::lex_reader::INCLUDE_LIMIT) inputs open already, the next item is an
    /// [`IncludeOverflow`](crate::ErrorKind::IncludeOverflow).
    pub fn include(&mut self, input: impl Storable<K> + 'r) {
        if self.status == Status::Failed {
            return;
        }
        self.status = Status::Scanning;
        if self.input.pending.admits_include(self.input.depth(), &mut self.position) {
            self.input.from_parser.push(input.boxed());
        }
    }

    /// How many includes deep the last token or error is. It is 0 in the scanner's own input.
    pub fn include_depth(&self) -> usize {
        self.input.depth()
    }

    /// The cause, after an error of kind [`Io`](crate::ErrorKind::Io).
    pub fn io_error(&self) -> Option<&io::Error> {
        self.input.pending.cause.as_ref()
    }
}
