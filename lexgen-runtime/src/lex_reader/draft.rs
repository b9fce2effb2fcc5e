//! A match that no longer is a part of the buffer, while its action runs.
//!
//! `unput`, or `yyinput` at the buffer's end, opens a *draft*. The input is then, in this order:
//!
//! ```text
//! text | pushed, from its top | the buffer, from `resume` | fresh, from `taken`
//! ```
//!
//! When the action is over, `text` and `pushed` are written into the buffer in front of `resume`,
//! over bytes that have been scanned. So the offsets of all later input stay true.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};
use core::mem;

use super::input::{Buffer, Input};
use crate::engine::Storage;
use crate::lex::lines::{LineCounter, breaks};

#[derive(Default)]
pub(super) struct Draft {
    pub(super) is_open: bool,
    pub(super) text: Vec<u8>,
    pub(super) pushed: Vec<u8>,
    resume: usize,
    /// What `yyinput` has had to read.
    pub(super) fresh: Buffer,
    taken: usize,
    /// The line feeds read, less those given back, since the draft was opened. It wraps.
    pub(super) lines: usize,
    /// How many bytes [`Self::copy`] has copied.
    pub(super) copied: Cell<usize>,
}

impl Draft {
    /// Starts with `text`, which ends at `resume` in the buffer. What was read afresh stays.
    pub(super) fn open(&mut self, text: &[u8], resume: usize) {
        self.text.clear();
        self.text.extend_from_slice(text);
        self.pushed.clear();
        (self.is_open, self.resume, self.taken, self.lines) = (true, resume, 0, 0);
    }

    pub(super) fn push(&mut self, byte: u8) {
        self.pushed.push(byte);
        self.lines = self.lines.wrapping_sub(usize::from(byte == b'\n'));
    }

    pub(super) fn shorten(&mut self, length: usize) {
        self.lines = self.lines.wrapping_sub(breaks(&self.text[length..]));
        self.pushed.extend(self.text.drain(length..).rev());
    }

    /// Moves the next byte into the text, if it is in memory.
    pub(super) fn take(&mut self, window: &[u8]) -> Option<u8> {
        let byte = if let Some(byte) = self.pushed.pop() {
            byte
        } else if let Some(&byte) = window.get(self.resume) {
            self.resume += 1;
            byte
        } else {
            let byte = *self.fresh.bytes().get(self.taken)?;
            self.taken += 1;
            byte
        };
        self.text.push(byte);
        self.lines = self.lines.wrapping_add(usize::from(byte == b'\n'));
        Some(byte)
    }

    /// The text, and as much again of what follows, so that a growing text is seldom copied.
    pub(super) fn copy(&self, window: &[u8]) -> Vec<u8> {
        let unread = window[self.resume..].iter().chain(&self.fresh.bytes()[self.taken..]);
        let ahead = self.pushed.iter().rev().chain(unread).take(self.text.len());
        let copy: Vec<u8> = self.text.iter().chain(ahead).copied().collect();
        self.copied.set(self.copied.get().saturating_add(copy.len()));
        copy
    }

    /// Writes the draft into the buffer. Says whether `unput` has stalled the scan.
    pub(super) fn close<R: Storage>(&mut self, input: &mut Input<R>, buffer: &mut Buffer) -> bool {
        let span = input.cursor.span();
        let line = input.lines.at(buffer.bytes(), span.end).wrapping_add(self.lines);
        let before = span.start.checked_sub(1).map_or(b'\n', |at| buffer.bytes()[at]);
        let offset = input.base + span.start as i64;
        buffer.append(self.fresh.bytes());
        let mut resume = self.resume + self.taken;
        let stalls = !self.pushed.is_empty() && input.stalls(resume, self.pushed.len());
        input.base -= mem::take(&mut input.displaced);

        let length = self.text.len() + self.pushed.len();
        if resume <= length {
            // As much again as is moved, so that moving stays linear.
            let room = length + 1 - resume + buffer.bytes().len();
            buffer.open_front(room);
            resume += room;
            input.base -= room as i64;
        }
        let (start, end) = (resume - length, resume - self.pushed.len());
        self.pushed.reverse();
        let bytes = buffer.bytes_mut();
        bytes[start - 1] = before;
        bytes[start..end].copy_from_slice(&self.text);
        bytes[end..resume].copy_from_slice(&self.pushed);

        input.displaced = offset - (input.base + start as i64);
        input.base += input.displaced;
        input.lines = LineCounter::new(end, line);
        input.start_afresh(start..end);
        self.fresh.clear();
        (self.is_open, self.lines, self.copied) = (false, 0, Cell::new(0));
        stalls
    }
}

/// Copies of a draft's text. Each stays until the action is over, as `yytext` must.
#[derive(Default)]
pub(super) struct Copies(OnceCell<Box<(Vec<u8>, Copies)>>);

impl Copies {
    /// Keeps `copy` at this end of the list. Returns it, and the new end.
    pub(super) fn keep(&self, copy: Vec<u8>) -> (&[u8], &Self) {
        let link = self.0.get_or_init(|| Box::new((copy, Self::default())));
        (&link.0, &link.1)
    }
}

impl Drop for Copies {
    /// By a loop, as a long list would overflow the stack.
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some(mut link) = next {
            next = link.1.0.take();
        }
    }
}
