//! Errors that end where logos ends them, for `dialect = "logos"`.
//!
//! logos reads bytes, and rounds an error up to a whole character. With the rules `aé` and `è` and
//! the input `aè`, it reads `a` and the first byte of `è`, which `é` shares. So its error is `aè`,
//! where lexgen's is `a`.

use super::Cursor;
use crate::engine::{Grammar, Storage};
use crate::tables::State;

impl<S: Storage> Cursor<S> {
    /// Adds the next character to unmatched text, if a match could go on with its first byte.
    #[inline(never)]
    pub fn widen_error(&mut self, grammar: &Grammar<'_>, bytes: &[u8]) {
        let (classes, rules, span) = (&grammar.tables.classes, &grammar.tables.rules, self.span());
        let Some((_, length @ 2..)) = classes.at(bytes, span.end) else { return };
        let mode = self.mode() as usize;
        let (mut state, mut at) =
            (rules.start(mode, classes.before(bytes, span.start)), span.start);
        while let Some((column, passed)) = classes.at(&bytes[..span.end], at) {
            (state, at) = (rules.next(state, column), at + passed);
        }
        let goes_on = |column| rules.next(state, column) != State::DEAD;
        if state != State::DEAD && classes.any_starting_with(bytes[span.end], &goes_on) {
            self.extend_to(span.end + length);
        }
    }
}
