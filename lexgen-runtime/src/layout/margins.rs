//! The stack of open margins.

use core::cmp::Ordering;

use super::margin::{Columns, MARGIN_LIMIT, Margin, MarginReader};
use super::{Inserted, LayoutToken, Saved};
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

    /// Opens or closes one margin on the way to that of the token at `span`, unless it is there.
    #[inline]
    pub(super) fn move_towards(&mut self, bytes: &[u8], span: Span) -> Option<Inserted> {
        let margin = self.reader.margin_of(bytes, span);
        if !margin.lines_up_with(&self.innermost) {
            return Some(Err(ErrorKind::Indentation));
        }
        Some(match margin.width.cmp(&self.innermost.width) {
            Ordering::Equal => return None,
            Ordering::Greater if margin.width > MARGIN_LIMIT => Err(ErrorKind::TooDeep),
            Ordering::Greater => {
                self.outer_widths.set(self.innermost.width, true);
                self.innermost = *margin;
                Ok(LayoutToken::Indent)
            }
            Ordering::Less if self.outer_widths.has(margin.width) => {
                self.close_one();
                Ok(LayoutToken::Dedent)
            }
            Ordering::Less => Err(ErrorKind::Indentation),
        })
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
