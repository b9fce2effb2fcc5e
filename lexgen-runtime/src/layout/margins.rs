//! The stack of open margins.

use super::margin::{Columns, Margin, MarginReader};
use super::{Inserted, LayoutToken, Saved};
use crate::role::MARGIN_LIMIT;
use crate::{ErrorKind, Span};

/// Each open margin extends the one before, so the outer ones need only their widths.
#[derive(Clone, Copy)]
pub(super) struct Margins {
    innermost: Margin,
    outer_widths: Columns,
    reader: MarginReader,
}

impl Margins {
    pub(super) const NONE: Self = Self {
        innermost: Margin::EMPTY,
        outer_widths: Columns::NONE,
        reader: MarginReader::AT_START,
    };

    pub(super) const SAVED_BYTES: usize = 2 + 2 * MARGIN_LIMIT / 8;

    /// Opens or closes one margin, unless the token at `span` is at the innermost one already.
    /// It also says whether more are to be closed.
    #[inline(always)]
    pub(super) fn move_towards(&mut self, bytes: &[u8], span: Span) -> (Option<Inserted>, bool) {
        let margin = self.reader.margin_of(bytes, span);
        let (width, open) = (margin.width, self.innermost.width);
        let inserted = if !margin.lines_up_with(&self.innermost) {
            Err(ErrorKind::Indentation)
        } else if width == open {
            return (None, false);
        } else if width > MARGIN_LIMIT {
            Err(ErrorKind::TooDeep)
        } else if width > open {
            self.outer_widths.set(open, true);
            self.innermost.copy_from(margin);
            Ok(LayoutToken::Indent)
        } else if self.outer_widths.has(width) {
            self.close_one();
            return (Some(Ok(LayoutToken::Dedent)), self.innermost.width > width);
        } else {
            Err(ErrorKind::Indentation)
        };
        (Some(inserted), false)
    }

    pub(super) fn are_closed(&self) -> bool {
        self.innermost.width == 0
    }

    /// Closes the innermost margin.
    #[inline]
    pub(super) fn close_one(&mut self) {
        let outer = self.outer_widths.last_below(self.innermost.width).unwrap_or(0);
        self.outer_widths.set(outer, false);
        self.innermost.width = outer;
    }

    pub(super) fn forget_input(&mut self) {
        self.reader = MarginReader::AT_START;
    }

    #[cfg(feature = "alloc")]
    pub(super) fn shift(&mut self, bytes: &[u8], dropped: usize) {
        self.reader.shift(bytes, dropped);
    }

    pub(super) fn save(&self, write: &mut dyn FnMut(&[u8])) {
        let Margin { width, tabs } = &self.innermost;
        write(&(*width as u16).to_le_bytes());
        tabs.save(*width, write);
        self.outer_widths.save(*width, write);
    }

    pub(super) fn restore(&mut self, saved: &mut Saved<'_>) {
        let width = usize::from(u16::from_le_bytes(saved.array()));
        self.innermost = Margin { width, tabs: Columns::restore(width, saved) };
        self.outer_widths = Columns::restore(width, saved);
    }
}
