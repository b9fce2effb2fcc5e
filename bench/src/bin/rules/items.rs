//! What indentation and `reports` cost, beside the same rules without them.

#[path = "../../../../examples/python/lexer.rs"]
mod python_example;

use anyhow::Result;
use bench::Options;
use common::Job;
use lexgen::{Lexer, Scanner};

use crate::{Tokens, beside_plain_rules, scan};

common::token_modules!(python);

/// Rules in the style of JavaScript. `$on_error` is what becomes of a bad escape.
macro_rules! script_lexer {
    ($name:ident, |$scanner:ident, $span:ident| $on_error:expr $(, $option:ident)?) => {
        #[derive(Lexer)]
        #[lexer(skip r"\s+", skip r"//[^\n]*", skip r"(?s)/\*.*?\*/" $(, $option)?)]
        #[allow(dead_code, reason = "the checksum is of kinds and spans")]
        enum $name<'s> {
            #[regex(r"[a-zA-Z_$][a-zA-Z0-9_$]*")]
            Name(&'s str),
            #[regex(r"[0-9]+(\.[0-9]+)?", |s| s.slice().parse())]
            Number(f64),
            #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#, $name::check_escapes)]
            Text,
            #[regex(r"[!-/:-@\[-^`{-~]")]
            Mark,
        }

        impl<'s> $name<'s> {
            /// It takes only an escaped control character for bad, of which the input has none.
            fn check_escapes($scanner: &mut Scanner<'s, Self>) -> bool {
                let (text, start) = ($scanner.slice().as_bytes(), $scanner.span().start);
                if let Some(at) = text.windows(2).position(|it| it[0] == b'\\' && it[1] < b'\t') {
                    let $span = start + at..start + at + 2;
                    $on_error;
                }
                true
            }
        }
    };
}
script_lexer!(Reporting, |scanner, span| scanner.report(span, ()), reports);
script_lexer!(Rejecting, |scanner, _span| return false);

pub fn run(options: &Options) -> Result<()> {
    let python: [Job; 2] =
        [|text| scan::<python_example::Token>(text), |text| scan::<python::Token>(text)];
    let script: [Job; 2] = [|text| scan::<Reporting>(text), |text| scan::<Rejecting>(text)];
    let rows = [
        ("The Python example, on one large file", "python_library", python, Tokens::Differ),
        ("The Python example, on small files", "python_files", python, Tokens::Differ),
        ("`reports`, with nothing reported", "javascript", script, Tokens::Agree),
    ];
    beside_plain_rules(options, &rows)
}
