//! GraphQL, from logos 0.14, with its adapters for LALRPOP.

use compare::{Comparison, EXTENT_OF_AN_ERROR, Known, scan};
use {lexgen::Lexer as _, logos::Logos as _};

/// Stands in for the crate's own, as does `parser`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span(usize, usize);

impl Span {
    fn new(start: usize, end: usize) -> Self {
        Self(start, end)
    }
}

#[allow(dead_code)]
mod parser {
    pub struct AdditionalErrors;

    impl AdditionalErrors {
        #[allow(non_snake_case)]
        pub fn Lexical<E>(_: E) -> Self {
            Self
        }
    }
}

#[allow(clippy::all, dead_code)]
mod original {
    include!("../../work/cynic-parser/lexer.original.rs");
    mod tokens {
        include!("../../work/cynic-parser/tokens.original.rs");
    }
    pub mod coordinates {
        include!("../../work/cynic-parser/coordinates.original.rs");
    }
}
#[allow(clippy::all, dead_code)]
mod ported {
    include!("../../work/cynic-parser/lexer.ported.rs");
    mod tokens {
        include!("../../work/cynic-parser/tokens.ported.rs");
    }
    pub mod coordinates {
        include!("../../work/cynic-parser/coordinates.ported.rs");
    }
}

const BARE_EXPONENT: Known = Known {
    name: "logos 0.14 calls `1e` a number, whose pattern does not match it",
    applies: |input, theirs, ours| {
        (theirs.is("IntegerLiteral") || theirs.is("FloatLiteral"))
            && ours.is("ErrorNumberLiteralTrailingInvalid")
            && theirs.span == ours.span
            && input[ours.span.clone()].ends_with(['e', 'E'])
    },
};

macro_rules! compare {
    ($comparison:ident, $($name:ident)::+) => {
        $comparison.lexer(
            concat!("cynic-parser" $(, " ", stringify!($name))+),
            scan!(original$(::$name)+::lexer),
            scan!(ported$(::$name)+::lexer),
            &[EXTENT_OF_AN_ERROR, BARE_EXPONENT],
        )
    };
}

fn main() -> std::process::ExitCode {
    let mut comparison = Comparison::new(&["graphql"]);
    compare!(comparison, Token);
    compare!(comparison, StringToken);
    compare!(comparison, BlockStringToken);
    compare!(comparison, coordinates::Token);
    comparison.finish()
}
