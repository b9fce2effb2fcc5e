//! Where a scanner stands in one input.

use super::lines::LineCounter;
use crate::ErrorKind;
use crate::engine::{Cursor, Storage};

/// How often actions may run on text that was put back, or at the end, before the input must move.
const MOST_IDLE_ROUNDS: u32 = 100_000;
/// How many bytes they may put back in that time.
pub(crate) const MOST_PUSHED: usize = 16 << 20;

/// The part of a scanner's state that is the same for slices and readers.
pub struct Position<R: Storage> {
    pub(crate) cursor: Cursor<R>,
    pub(crate) lines: LineCounter,
    /// What `yy_set_bol` has said of the next match.
    pub(crate) line_start: Option<bool>,
    /// The error that is about to end the scan.
    pub(crate) fatal: Option<ErrorKind>,
    pub(crate) progress: Progress,
}

impl<R: Storage> Position<R> {
    /// At the start of an input of `length` bytes.
    #[inline]
    pub(crate) fn new(length: usize, counts_lines: bool) -> Self {
        let (cursor, lines) = (Cursor::new(0, length), LineCounter::new(counts_lines));
        Self { cursor, lines, line_start: None, fatal: None, progress: Progress::default() }
    }

    /// The line on which the match ends.
    pub(crate) fn line(&self, bytes: &[u8]) -> usize {
        self.lines.at(bytes, self.cursor.span().end)
    }

    /// Ends the scan with an error of this kind, unless another came first.
    pub(crate) fn fail(&mut self, kind: ErrorKind) {
        self.fatal.get_or_insert(kind);
        self.cursor.interrupt();
    }
}

impl<R: Storage> Clone for Position<R> {
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), lines: self.lines.clone(), ..*self }
    }
}

/// Detects actions that keep a scan going for ever without consuming input.
#[derive(Clone, Copy, Default)]
pub(crate) struct Progress {
    /// The furthest offset in the input at which a round was counted.
    pub(crate) furthest: i64,
    idle_rounds: u32,
    pushed: usize,
}

impl Progress {
    /// Counts an action that leaves work to do before `offset`, such as `pushed` bytes to scan.
    /// Says whether too many have done so without the input moving on.
    pub(crate) fn stalls(&mut self, offset: i64, pushed: usize) -> bool {
        if offset > self.furthest {
            *self = Self { furthest: offset, ..Self::default() };
        }
        self.idle_rounds += 1;
        self.pushed += pushed;
        self.idle_rounds > MOST_IDLE_ROUNDS || self.pushed > MOST_PUSHED
    }
}
