//! TOML, from logos 0.12, whose scanner yields bare tokens and has a variant for errors.

use compare::{Comparison, EXTENT_OF_AN_ERROR, Item, Known, Outcome};
use {lexgen::Lexer as _, logos::Logos as _};

#[allow(clippy::all, dead_code, non_camel_case_types)]
mod original {
    include!("../../work/taplo/syntax.original.rs");
    pub mod escape {
        include!("../../work/taplo/escape.original.rs");
    }
}
#[allow(clippy::all, dead_code, non_camel_case_types)]
mod ported {
    include!("../../work/taplo/syntax.ported.rs");
    pub mod escape {
        include!("../../work/taplo/escape.ported.rs");
    }
}

macro_rules! scan {
    ($token:ty, $error:ident, $bare:expr) => {
        |input| {
            Box::new(<$token>::lexer(input).spanned().map(|(token, span)| {
                let token = Some($bare(token)).filter(|token| *token != <$token>::$error);
                Item::new(token.ok_or(()), span)
            }))
        }
    };
}

const TIME_AS_INTEGER: Known = Known {
    name: "logos 0.12 calls a time INTEGER, whose pattern does not match it",
    applies: |input, theirs, ours| {
        let is_time = ours.is("TIME") && input[ours.span.clone()].contains(':');
        is_time && theirs.is("INTEGER") && theirs.span == ours.span
    },
};

const LAST_BYTE: Known = Known {
    name: "logos 0.12 ends before an unmatched last byte",
    applies: |input, theirs, ours| {
        theirs.outcome == Outcome::End && ours.is_error() && ours.span.start + 1 == input.len()
    },
};

const NO_BACKING_UP: Known = Known {
    name: "logos 0.12 keeps the blanks that it read in search of a longer match",
    applies: |input, theirs, ours| {
        let excess = input.get(ours.span.end..theirs.span.end);
        theirs.outcome == ours.outcome && excess.is_some_and(|text| text.trim().is_empty())
    },
};

const SPLIT_CHARACTER: Known = Known {
    name: "logos 0.12 ends a token inside a character",
    applies: |input, theirs, ours| {
        theirs.outcome == ours.outcome && !input.is_char_boundary(theirs.span.end)
    },
};

fn main() -> std::process::ExitCode {
    use std::convert::identity;
    let mut comparison = Comparison::new(&["toml", "orig", "lock"]);
    comparison.lexer(
        "taplo SyntaxKind",
        scan!(original::SyntaxKind, ERROR, identity),
        scan!(ported::SyntaxKind, ERROR, |token: Result<_, _>| token
            .unwrap_or(ported::SyntaxKind::ERROR)),
        &[EXTENT_OF_AN_ERROR, TIME_AS_INTEGER],
    );
    comparison.lexer(
        "taplo Escape",
        scan!(original::escape::Escape, UnEscaped, identity),
        scan!(ported::escape::Escape, UnEscaped, Result::unwrap),
        &[EXTENT_OF_AN_ERROR, LAST_BYTE, NO_BACKING_UP, SPLIT_CHARACTER],
    );
    comparison.finish()
}
