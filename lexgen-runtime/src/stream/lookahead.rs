//! How much of a stream a callback sees after its match.

use crate::Span;
use crate::input::{Bufferable, Window};

/// How far past its match a callback can see, unless the stream sets another distance.
pub const DEFAULT_CALLBACK_LOOKAHEAD: usize = 64 << 10;

pub(super) struct Lookahead {
    pub(super) bytes: usize,
    /// Whether the look-ahead also stops at the end of the match's line.
    pub(super) is_interactive: bool,
    /// Offsets in the stream at which there is no line feed, so that a line is searched only once.
    searched: Span,
}

/// Where a callback's input ends, and why there.
#[derive(Clone, Copy)]
pub(super) enum Edge {
    /// After the line feed that ends the match's line.
    Line(usize),
    /// At the most bytes that a callback may see. More input follows, unless that limit is zero.
    Limit(usize),
    /// Where the text ends that has come so far.
    Window,
}

impl Lookahead {
    pub(super) const DEFAULT: Self =
        Self { bytes: DEFAULT_CALLBACK_LOOKAHEAD, is_interactive: false, searched: 0..0 };

    /// For a match at `span`. With `needs_next`, the character after it is always within the edge.
    #[inline]
    pub(super) fn edge<S>(&mut self, window: &Window<S>, span: &Span, needs_next: bool) -> Edge
    where
        S: Bufferable + ?Sized,
    {
        let least = usize::from(needs_next);
        let limit = window.boundary_from(span.end.saturating_add(self.bytes.max(least)));
        if self.is_interactive {
            // A match that ends in a line feed is at the end of its line.
            let from = span.start.max((span.end + least).saturating_sub(1));
            if let Some(end) = self.line_end(&window.bytes()[..limit], window.base(), from) {
                return Edge::Line(end);
            }
        }
        // A callback may `bump` to the end of the input but not to the limit, and only a byte past
        // the limit tells the two apart. A callback that sees nothing cannot bump.
        if limit < window.len() || self.bytes.max(least) == 0 {
            Edge::Limit(limit)
        } else {
            Edge::Window
        }
    }

    /// The place after the first line feed at or after `from`, in `bytes` that start at `base`.
    fn line_end(&mut self, bytes: &[u8], base: usize, from: usize) -> Option<usize> {
        if !(self.searched.start..=self.searched.end).contains(&(base + from)) {
            self.searched = base + from..base + from;
        }
        let resumed = self.searched.end - base;
        let rest = bytes.get(resumed..)?;
        let found = rest.iter().position(|&byte| byte == b'\n');
        self.searched.end += found.unwrap_or(rest.len());
        Some(resumed + found? + 1)
    }
}
