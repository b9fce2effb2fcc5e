//! A match that has ceased to be a part of the buffer, while its action runs.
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

use super::input::Source;
use crate::ErrorKind;
use crate::engine::Storage;
use crate::input::Window;
use crate::lex::lines::{LineCounter, breaks};
use crate::lex::position::Position;

#[derive(Default)]
pub(super) struct Draft {
    pub(super) is_open: bool,
    pub(super) text: Vec<u8>,
    pub(super) pushed: Vec<u8>,
    resume: usize,
    /// What `yyinput` has had to read.
    pub(super) fresh: Window<[u8]>,
    taken: usize,
    /// The line feeds read, less those given back, since the draft was opened.
    line_feeds: isize,
    /// How many bytes [`Self::copy`] has copied.
    pub(super) copied: Cell<usize>,
}

impl Draft {
    /// Starts with `text`, which ends at `resume` in the buffer. What was read afresh stays, and
    /// what an earlier draft did to `lines` is undone.
    pub(super) fn open(&mut self, text: &[u8], resume: usize, lines: &mut LineCounter) {
        self.count(-self.line_feeds, lines);
        self.text.clear();
        self.text.extend_from_slice(text);
        self.pushed.clear();
        (self.is_open, self.resume, self.taken) = (true, resume, 0);
    }

    fn count(&mut self, line_feeds: isize, lines: &mut LineCounter) {
        self.line_feeds += line_feeds;
        lines.add(line_feeds);
    }

    pub(super) fn push(&mut self, byte: u8, lines: &mut LineCounter) {
        self.pushed.push(byte);
        self.count(-isize::from(byte == b'\n'), lines);
    }

    pub(super) fn shorten(&mut self, length: usize, lines: &mut LineCounter) {
        self.count(-(breaks(&self.text[length..]) as isize), lines);
        self.pushed.extend(self.text.drain(length..).rev());
    }

    /// Moves the next byte into the text, if it is in memory.
    pub(super) fn take(&mut self, window: &[u8], lines: &mut LineCounter) -> Option<u8> {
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
        self.count(isize::from(byte == b'\n'), lines);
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

    /// Writes the draft into the buffer.
    pub(super) fn close<B, R: Storage>(
        &mut self,
        source: &mut Source<B>,
        position: &mut Position<R>,
    ) {
        let Source { window, displaced, .. } = source;
        let (span, line) = (position.cursor.span(), position.line(window.bytes()));
        let before = span.start.checked_sub(1).map_or(b'\n', |at| window.bytes()[at]);
        let match_offset = window.offset + span.start as i64;
        window.offset -= mem::take(displaced);
        window.append(self.fresh.bytes());
        let mut resume = self.resume + self.taken;
        let stalls = !self.pushed.is_empty()
            && position.progress.stalls(window.offset + resume as i64, self.pushed.len());

        let length = self.text.len() + self.pushed.len();
        if resume <= length {
            // As much again as is moved, so that moving stays linear.
            let room = length + 1 - resume + window.len();
            window.open_front(room);
            resume += room;
        }
        let (start, end) = (resume - length, resume - self.pushed.len());
        self.pushed.reverse();
        let bytes = window.bytes_mut();
        bytes[start - 1] = before;
        bytes[start..end].copy_from_slice(&self.text);
        bytes[end..resume].copy_from_slice(&self.pushed);

        *displaced = match_offset - (window.offset + start as i64);
        window.offset += *displaced;
        position.lines.set(end, line);
        position.cursor.start_afresh(start..end);
        if stalls {
            position.fail(ErrorKind::Stalled);
        }
        self.fresh.drop_front(self.fresh.len());
        (self.is_open, self.line_feeds, self.copied) = (false, 0, Cell::new(0));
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
