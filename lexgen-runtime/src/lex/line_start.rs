//! `yy_set_bol`: one match for which `^` is told what holds, and does not look.

use crate::engine::fallback::Input;
use crate::engine::need_input::NeedInput;
use crate::engine::{Cursor, Grammar, Room};
use crate::tables::{Action, LookClass};

/// Whether `^` holds at `offset`, unless `yy_set_bol` has said otherwise.
#[inline]
pub(crate) fn starts_line(bytes: &[u8], offset: usize) -> bool {
    offset == 0 || bytes[offset - 1] == b'\n'
}

impl<R: Room> Cursor<R> {
    /// Moves to the next match or skip, as if a line started here or as if none did.
    #[cold]
    pub(crate) fn advance_as_if(
        &mut self,
        at_line_start: bool,
        grammar: &Grammar<'_>,
        bytes: &[u8],
        input: Input,
    ) -> Result<Action, NeedInput> {
        if let Some(action) = self.urgent(grammar, bytes) {
            return Ok(action);
        }
        // Tables that do not look behind take each mode's first start, so the wanted one is put first.
        let mut grammar = *grammar;
        let (classes, starts) = (&mut grammar.tables.classes, &mut grammar.tables.rules.starts);
        if classes.looks_behind && !at_line_start {
            let LookClass(within_line) = classes.before(b" ", 1);
            starts.bytes = &starts.bytes[usize::from(within_line * starts.width)..];
        }
        classes.looks_behind = false;

        let from = self.place.span.end;
        self.place.span.start = from;
        self.interrupt();
        let action = self.search(&grammar, bytes, input)?;
        if action == Action::END && input == Input::Partial {
            return Ok(action);
        }
        Ok(self.join_kept(from, action))
    }
}
