//! logos 0.16, `lexgen-logos` and `dialect = "logos"` give the same items and spans.
//!
//! For a longer run, set `LEXGEN_SEED`, `LEXGEN_GRAMMARS` and `LEXGEN_ROUNDS`.

mod differences;
mod random;

use std::ops::Range;

/// All that a lexer shows of one input.
#[derive(Debug, PartialEq)]
struct Scanned {
    items: Vec<(String, Range<usize>)>,
    span_after_end: Range<usize>,
    extras: usize,
}

/// Scans an input, which may be partial.
type Scan = fn(&[u8], bool) -> Scanned;

struct Case {
    source: &'static str,
    over_bytes: bool,
    has_assertions: bool,
    samples: &'static [&'static [u8]],
    theirs: Scan,
    ours: Scan,
    dialect: Scan,
}

fn bytes(input: &[u8]) -> &[u8] {
    input
}

fn text(input: &[u8]) -> &str {
    str::from_utf8(input).unwrap()
}

/// Declares the [`Scan`] of the enum `Token`.
macro_rules! scan {
    (Logos, $unit:path) => {
        scan!(|input, is_partial| match is_partial {
            true => api::Lexer::<Token>::new_partial($unit(input)),
            false => api::Lexer::<Token>::new($unit(input)),
        });
    };
    (Lexer, $unit:path) => {
        scan!(|input, _is_partial| api::Scanner::<Token>::new($unit(input)));
    };
    (|$input:ident, $is_partial:ident| $start:expr) => {
        pub fn scan($input: &[u8], $is_partial: bool) -> crate::Scanned {
            let (mut lexer, mut items) = ($start, Vec::new());
            while let Some(item) = lexer.next() {
                items.push((format!("{item:?}"), lexer.span()));
            }
            crate::Scanned { items, span_after_end: lexer.span(), extras: lexer.extras }
        }
    };
}

#[allow(dead_code, clippy::all)]
mod enums {
    include!(concat!(env!("OUT_DIR"), "/enums.rs"));
}
