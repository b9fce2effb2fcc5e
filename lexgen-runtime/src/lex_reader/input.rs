//! One input of a scanner: the part of it that is in memory, and the scanner's place in it.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::TryFrom;
use core::mem;
use std::io::{self, Read};

use crate::Span;
use crate::engine::{Cursor, Grammar, Storage};
use crate::lex::lines::LineCounter;

/// How much is asked of a reader at once. It doubles while reads give all of it, as the token at
/// the end of each read is slow to find, but most included files are small.
const FIRST_CHUNK: usize = 8 << 10;
const LONGEST_CHUNK: usize = 256 << 10;

/// How often actions may run on text that was put back, or at the end, before the input must move.
const MOST_IDLE_ROUNDS: u32 = 100_000;
/// How many bytes they may put back in that time.
pub(super) const MOST_PUSHED: usize = 16 << 20;

/// Bytes, and zeroed room after them, so that a reader can write there without `unsafe`.
#[derive(Default)]
pub(super) struct Buffer {
    room: Vec<u8>,
    length: usize,
}

impl Buffer {
    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.room[..self.length]
    }

    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.room[..self.length]
    }

    pub(super) fn clear(&mut self) {
        self.length = 0;
    }

    fn spare(&mut self, count: usize) -> &mut [u8] {
        if self.room.len() < self.length + count {
            self.room.resize(self.length + count, 0);
        }
        &mut self.room[self.length..][..count]
    }

    pub(super) fn append(&mut self, bytes: &[u8]) {
        self.spare(bytes.len()).copy_from_slice(bytes);
        self.length += bytes.len();
    }

    /// Moves the bytes up by `count`.
    pub(super) fn open_front(&mut self, count: usize) {
        self.spare(count);
        self.room.copy_within(..self.length, count);
        self.length += count;
    }

    fn drop_front(&mut self, count: usize) {
        self.room.copy_within(count..self.length, 0);
        self.length -= count;
    }
}

/// Whether more can be read.
pub(super) enum Supply {
    Open,
    Finished,
    /// This is to be said once the buffer is used up.
    Broken(io::Error),
}

/// All of an input but its buffer, which actions borrow apart from this.
pub(super) struct Input<R: Storage> {
    pub(super) cursor: Cursor<R>,
    /// None for the scanner's first reader, which it keeps itself, as that one may borrow.
    reader: Option<Box<dyn Read>>,
    pub(super) supply: Supply,
    chunk: usize,
    /// The offset of the buffer in the input. Text put back before the input's start is below zero.
    pub(super) base: i64,
    /// How far the current match was moved down to make room for `unput`. Until the scanner leaves
    /// that match, `base` is too high by this, so that its span stays true.
    pub(super) displaced: i64,
    pub(super) lines: LineCounter,
    /// What `yy_set_bol` has said of the next match.
    pub(super) line_start: Option<bool>,
    /// The furthest offset at which an idle round was counted.
    furthest: i64,
    idle_rounds: u32,
    pushed: usize,
}

impl<R: Storage> Input<R> {
    pub(super) fn new(reader: Option<Box<dyn Read>>) -> Self {
        Self {
            cursor: Cursor::new(0, usize::MAX),
            reader,
            supply: Supply::Open,
            chunk: FIRST_CHUNK,
            base: 0,
            displaced: 0,
            lines: LineCounter::new(0, 1),
            line_start: None,
            furthest: 0,
            idle_rounds: 0,
            pushed: 0,
        }
    }

    /// Starts on another reader. As in flex, the start conditions and the line stay.
    pub(super) fn restart(&mut self, buffer: &mut Buffer, reader: Option<Box<dyn Read>>) {
        let line = self.lines.at(buffer.bytes(), self.cursor.span().end);
        let old = mem::replace(self, Self::new(reader));
        self.cursor.set_modes(*old.cursor.modes());
        self.idle_rounds = old.idle_rounds;
        self.lines = LineCounter::new(0, line);
        buffer.clear();
    }

    /// The offsets in the input of `length` bytes from the start of the current match.
    #[inline]
    pub(super) fn span_of(&self, length: usize) -> Span {
        let offset = |offset: i64| usize::try_from(offset.max(0)).unwrap_or(usize::MAX);
        let start = self.base + self.cursor.span().start as i64;
        offset(start)..offset(start + length as i64)
    }

    #[inline]
    pub(super) fn span(&self) -> Span {
        let span = &self.cursor.span();
        self.span_of(span.end - span.start)
    }

    /// Where the next token starts, with what `yymore` has kept.
    #[inline]
    pub(super) fn token_start(&self) -> usize {
        self.cursor.next_token_start()
    }

    pub(super) fn is_open(&self) -> bool {
        matches!(self.supply, Supply::Open)
    }

    /// Appends what one read gives. It asks for no more, so that a typed line is scanned at once.
    pub(super) fn read(&mut self, first: &mut dyn Read, buffer: &mut Buffer) {
        let reader: &mut dyn Read = match &mut self.reader {
            Some(reader) => reader,
            None => first,
        };
        self.supply = loop {
            match reader.read(buffer.spare(self.chunk)) {
                Ok(0) => break Supply::Finished,
                Ok(count) => {
                    buffer.length += count;
                    self.chunk = self.chunk.max(2 * count).min(LONGEST_CHUNK);
                    return;
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => break Supply::Broken(error),
            }
        };
    }

    /// Drops what no token needs once that is half of the buffer, so that moving stays linear.
    /// Returns how much went.
    pub(super) fn drop_scanned(&mut self, grammar: &Grammar<'_>, buffer: &mut Buffer) -> usize {
        // One byte stays in front, for `^`.
        let dropped = self.token_start().min(self.cursor.span().start).saturating_sub(1);
        if dropped == 0 || dropped < buffer.length / 2 {
            return 0;
        }
        self.lines = LineCounter::new(0, self.lines.at(buffer.bytes(), dropped));
        self.cursor.shift(grammar, buffer.bytes(), dropped);
        buffer.drop_front(dropped);
        self.base += dropped as i64;
        dropped
    }

    /// Goes to `span`, and forgets all that was known of the bytes after it.
    pub(super) fn start_afresh(&mut self, span: Span) {
        self.cursor.start_afresh(span);
    }

    /// Counts an action that leaves work to do before `at`, such as `pushed` bytes to scan. Says
    /// whether too many have done so without the input moving on.
    pub(super) fn stalls(&mut self, at: usize, pushed: usize) -> bool {
        let offset = self.base - self.displaced + at as i64;
        if offset > self.furthest {
            (self.furthest, self.idle_rounds, self.pushed) = (offset, 0, 0);
        }
        self.idle_rounds += 1;
        self.pushed += pushed;
        self.idle_rounds > MOST_IDLE_ROUNDS || self.pushed > MOST_PUSHED
    }
}
