//! SQL with some 600 keywords, from logos 0.12, whose scanner yields bare tokens.

use compare::{Comparison, EXTENT_OF_AN_ERROR, Item, Known};
use {lexgen::Lexer as _, logos::Logos as _};

/// Stands in for the crate's own, as do `ParseError` and `Result`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range(usize, usize);
pub struct ParseError(pub Option<Range>, pub String);
pub type Result<T> = std::result::Result<T, ParseError>;

impl From<std::ops::Range<usize>> for Range {
    fn from(range: std::ops::Range<usize>) -> Self {
        Self(range.start, range.end)
    }
}

impl From<Range> for std::ops::Range<usize> {
    fn from(range: Range) -> Self {
        range.0..range.1
    }
}

#[allow(clippy::all, dead_code, unused_imports)]
mod original {
    include!("../../work/databend-common-ast/token.original.rs");
}
#[allow(clippy::all, dead_code, unused_imports)]
mod ported {
    include!("../../work/databend-common-ast/token.ported.rs");
}

macro_rules! scan {
    ($side:ident, $bare:expr) => {
        |input| {
            Box::new($side::TokenKind::lexer(input).spanned().map(|(token, span)| {
                let token = Some($bare(token)).filter(|token| *token != $side::TokenKind::Error);
                Item::new(token.ok_or(()), span)
            }))
        }
    };
}

const NO_BACKING_UP: Known = Known {
    name: "logos 0.12 fails without backing up to a shorter match",
    applies: |input, theirs, ours| {
        // The original must agree once it cannot read further.
        let alone = original::TokenKind::lexer(&input[ours.span.clone()]).next();
        theirs.is_error()
            && theirs.span.start == ours.span.start
            && alone.is_some_and(|token| ours.is(&format!("{token:?}")))
    },
};

fn main() -> std::process::ExitCode {
    let mut comparison = Comparison::new(&["sql", "txt"]);
    comparison.lexer(
        "databend-common-ast TokenKind",
        scan!(original, std::convert::identity),
        scan!(ported, |token: std::result::Result<_, _>| token.unwrap_or(ported::TokenKind::Error)),
        &[EXTENT_OF_AN_ERROR, NO_BACKING_UP],
    );
    comparison.finish()
}
