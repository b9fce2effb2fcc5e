//! The table back end: the fast path as a walk through data.

use crate::Span;
use crate::kernels::{RunKernel, Runs};
use crate::tables::{Action, Classes, FastPath, Keywords, State};

/// A `Scan` that walks the table. `keywords` has a table for each mode.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk(
    fast_path: &FastPath<&[u8]>,
    classes: &Classes<&[u8]>,
    keywords: &[Keywords<&[u8]>],
    bytes: &[u8],
    span: &mut Span,
    mode: u8,
) -> Action {
    let mut at = span.end;
    while at < bytes.len() {
        let start = at;
        let mut state = fast_path.dfa.start(mode as usize, classes.before(bytes, at));
        while let Some((column, length)) = classes.at(bytes, at) {
            let target = fast_path.dfa.next_inline(state, column);
            if target == State::DEAD {
                break;
            }
            (state, at) = (target, at + length);
            if let Some(run) = fast_path.run(state) {
                at = Runs::pass(&run, bytes, at);
            }
        }
        let action = Action(fast_path.dfa.label(state) as u32);
        if action == Action::UNMATCHED {
            at = classes.error_end(bytes, start, at);
        }
        if action != Action::SKIP {
            *span = start..at;
            let keywords = &keywords[mode as usize];
            if keywords.is_identifier(action) {
                return keywords.find(bytes, start, at, action);
            }
            return action;
        }
    }
    *span = at..at;
    Action::END
}
