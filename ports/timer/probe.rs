// The module `probe`, which `ports/times` adds to a crate because most keep their lexers private.
// The crate's file in `probes/` completes it with two functions:
//
// - `lex(text, show)` shows each token with its span.
// - `parse(text, show)` shows the parser's result, and says whether the text is valid.
//
// Nothing public here is generic, so the lexer is compiled in its own crate, as it is for the parser.

extern crate alloc;

use core::fmt::{self, Debug};
use core::hint::black_box;

pub fn accepts(text: &str) -> bool {
    parse(text, |_| {})
}

pub fn run_lexer(text: &str) {
    lex(text, |token| _ = black_box(token));
}

pub fn run_parser(text: &str) {
    parse(text, |tree| _ = black_box(tree));
}

pub fn show_tokens(text: &str, show: &mut dyn FnMut(&dyn Debug)) {
    lex(text, show);
}

pub fn show_tree(text: &str, show: &mut dyn FnMut(&dyn Debug)) {
    parse(text, show);
}

/// For a result that holds the entries of a `HashMap`, whose order differs from run to run.
struct SortedLines<T>(T);

impl<T: Debug> Debug for SortedLines<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = alloc::format!("{:#?}", self.0);
        let mut lines: alloc::vec::Vec<_> = text.lines().collect();
        lines.sort_unstable();
        lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}
