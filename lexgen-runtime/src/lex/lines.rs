//! `yylineno`, which is counted only when it is asked for.

use core::cell::Cell;
use core::ops::{Deref, DerefMut};

/// An offset, and the line that it is on. An action may set any line, so the count wraps.
#[derive(Clone, Debug)]
pub(crate) struct LineCounter(Cell<(usize, usize)>);

impl LineCounter {
    pub(crate) fn new(offset: usize, line: usize) -> Self {
        Self(Cell::new((offset, line)))
    }

    /// Counts from the last place that was asked for, so a whole scan counts each byte once.
    pub(crate) fn at(&self, bytes: &[u8], offset: usize) -> usize {
        let line = match self.0.get() {
            (known, line) if known <= offset => line.wrapping_add(breaks(&bytes[known..offset])),
            (known, line) => line.wrapping_sub(breaks(&bytes[offset..known])),
        };
        self.0.set((offset, line));
        line
    }

    /// The line at `offset`, from which later ones count on.
    pub(crate) fn at_mut(&mut self, bytes: &[u8], offset: usize) -> &mut usize {
        self.at(bytes, offset);
        &mut self.0.get_mut().1
    }
}

/// The line feeds in `text`. Sums that fit in a byte are what compilers vectorise well.
pub(crate) fn breaks(text: &[u8]) -> usize {
    let in_chunk = |chunk: &[u8]| chunk.iter().fold(0, |sum, &byte| sum + u8::from(byte == b'\n'));
    text.chunks(224).map(|chunk| usize::from(in_chunk(chunk))).sum()
}

/// What an action assigns to in `yylineno = n`: both the scanner's line and the action's copy.
#[doc(hidden)]
#[derive(Debug)]
pub struct LinePlace<'a>(pub(crate) &'a mut usize, pub(crate) &'a mut usize);

impl Deref for LinePlace<'_> {
    type Target = usize;

    fn deref(&self) -> &usize {
        self.0
    }
}

impl DerefMut for LinePlace<'_> {
    fn deref_mut(&mut self) -> &mut usize {
        self.0
    }
}

impl Drop for LinePlace<'_> {
    fn drop(&mut self) {
        *self.1 = *self.0;
    }
}

/// Whether `^` holds at `offset`, unless `yy_set_bol` has said otherwise.
#[inline]
pub(crate) fn starts_line(bytes: &[u8], offset: usize) -> bool {
    offset == 0 || bytes[offset - 1] == b'\n'
}
