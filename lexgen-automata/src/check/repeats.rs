//! Repeats that take too much or too little, judged by what their pattern requires after them.

use crate::pattern::{Node, Pattern};

/// Sets of ASCII characters, a bit for each.
const LINE_FEED: u128 = 1 << b'\n';
const LINE_ENDS: u128 = LINE_FEED | 1 << b'\r';
const PRINTABLE: u128 = (1 << 0x7F) - (1 << b' ');

/// The suspect repeats of one pattern.
#[derive(Default)]
pub(super) struct Repeats {
    /// A greedy repeat of any character can run over the literal that closes it, as in `".*"`.
    pub(super) passes_closer: bool,
    /// A lazy repeat has nothing to wait for, as in `//.*?`.
    pub(super) stops_at_once: bool,
}

/// What every match of the rest of a pattern requires.
#[derive(Clone, Copy, Default)]
struct Rest {
    /// It needs a character, or an assertion to hold.
    is_required: bool,
    needs_literal: bool,
    needs_line_end: bool,
    needs_assertion: bool,
}

impl Repeats {
    pub(super) fn of(pattern: &Pattern) -> Self {
        let mut repeats = Self::default();
        repeats.visit(pattern, Rest::default());
        repeats
    }

    /// Walks from right to left. Returns what `pattern` and `rest` require together.
    fn visit(&mut self, pattern: &Pattern, mut rest: Rest) -> Rest {
        match pattern.node() {
            Node::Set(set) => {
                if let &[(first, last)] = set.ranges() {
                    rest.needs_literal |= first == last;
                }
                let last = set.ranges().last().map_or(0, |range| range.1);
                rest.needs_line_end |= last <= b'\r'.into() && ascii(pattern) & !LINE_ENDS == 0;
                rest.is_required = true;
            }
            Node::Look(_) => (rest.is_required, rest.needs_assertion) = (true, true),
            Node::Concat(parts) => {
                for part in parts.iter().rev() {
                    rest = self.visit(part, rest);
                }
            }
            Node::Union(parts) => {
                let after = rest;
                for (index, part) in parts.iter().enumerate() {
                    let branch = self.visit(part, after);
                    rest = if index == 0 { branch } else { rest.or(branch) };
                }
            }
            Node::Repeat(body, repeat) => {
                if repeat.lazy {
                    self.stops_at_once |= !rest.is_required && repeat.max != Some(repeat.min);
                } else if repeat.max.is_none() && rest.needs_literal && !rest.needs_assertion {
                    let repeated = ascii(body);
                    self.passes_closer |= repeated & PRINTABLE == PRINTABLE
                        && (repeated & LINE_FEED != 0 || !rest.needs_line_end);
                }
                let with_body = self.visit(body, rest);
                if repeat.min > 0 {
                    rest = with_body;
                }
            }
            // `and` and `except` are how a user bounds a repeat on purpose.
            Node::Combine(..) => rest.is_required |= !pattern.shape().nullable,
        }
        rest
    }
}

impl Rest {
    fn or(self, other: Self) -> Self {
        // `(\n|$)` ends a line either way.
        let ends_line = |rest: Self| rest.needs_line_end || rest.needs_assertion;
        Self {
            is_required: self.is_required && other.is_required,
            needs_literal: self.needs_literal && other.needs_literal,
            needs_line_end: ends_line(self) && ends_line(other),
            needs_assertion: self.needs_assertion && other.needs_assertion,
        }
    }
}

/// The ASCII characters that are, each alone, a match of `pattern` or of one of its choices.
fn ascii(pattern: &Pattern) -> u128 {
    let mut members = 0;
    match pattern.node() {
        Node::Set(set) => {
            for &(first, last) in set.ranges() {
                if first > 0x7F {
                    break;
                }
                members |= (u128::MAX << first) & (u128::MAX >> (0x7F - last.min(0x7F)));
            }
        }
        Node::Union(parts) => {
            for part in parts {
                members |= ascii(part);
            }
        }
        _ => {}
    }
    members
}
