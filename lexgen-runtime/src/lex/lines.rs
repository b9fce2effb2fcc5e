//! `yylineno`, which is counted only when it is asked for, and the test for `^`.

use core::cell::Cell;

/// An action may set any line, so the count wraps.
#[derive(Clone, Debug)]
pub(crate) struct LineCounter {
    /// An offset, and the line that it is on.
    known: Cell<(usize, usize)>,
    /// False with `%option noyylineno`.
    counts: bool,
}

impl LineCounter {
    #[inline]
    pub(crate) fn new(counts: bool) -> Self {
        Self { known: Cell::new((0, 1)), counts }
    }

    /// Counts from the last place that was asked for, so a whole scan counts each byte once.
    pub(crate) fn at(&self, bytes: &[u8], offset: usize) -> usize {
        let line = match self.known.get() {
            (_, line) if !self.counts => line,
            (known, line) if known <= offset => line.wrapping_add(breaks(&bytes[known..offset])),
            (known, line) => line.wrapping_sub(breaks(&bytes[offset..known])),
        };
        self.known.set((offset, line));
        line
    }

    /// The line at `offset`, from which later ones count on.
    pub(crate) fn at_mut(&mut self, bytes: &[u8], offset: usize) -> &mut usize {
        self.at(bytes, offset);
        &mut self.known.get_mut().1
    }

    pub(crate) fn set(&self, offset: usize, line: usize) {
        self.known.set((offset, line));
    }

    /// Counts line feeds that are not in the buffer. A negative `count` takes some back.
    pub(crate) fn add(&mut self, count: isize) {
        if self.counts {
            let line = &mut self.known.get_mut().1;
            *line = line.wrapping_add_signed(count);
        }
    }
}

/// The line feeds in `text`. Sums that fit in a byte are what compilers vectorise well.
pub(crate) fn breaks(text: &[u8]) -> usize {
    let in_chunk = |chunk: &[u8]| chunk.iter().fold(0, |sum, &byte| sum + u8::from(byte == b'\n'));
    text.chunks(224).map(|chunk| usize::from(in_chunk(chunk))).sum()
}

/// Whether `^` holds at `offset`, unless `yy_set_bol` has said otherwise.
#[inline]
pub(crate) fn starts_line(bytes: &[u8], offset: usize) -> bool {
    offset == 0 || bytes[offset - 1] == b'\n'
}
