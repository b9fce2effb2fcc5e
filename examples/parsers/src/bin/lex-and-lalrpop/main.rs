//! A `.l` scanner feeds a lalrpop parser with lines and columns, as flex feeds bison.
//!
//! It reads statements such as `(9 - 1) / 2;` from standard input, and prints their values.

use std::fmt;
use std::io::{self, Read};
use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};

lalrpop_mod!(grammar, "/bin/lex-and-lalrpop/grammar.rs");

mod tokens {
    include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
}

#[derive(Clone, Debug)]
pub enum Token {
    Number(i64),
    Mark(char),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Location {
    line: usize,
    column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

fn evaluate(input: impl Read) -> Result<Vec<i64>, String> {
    let start = Location { line: 1, column: 1 };
    let mut scanner = tokens::Scanner::from_reader_with_extra(input, start..start);
    // The glue: lalrpop takes each token between its two locations.
    let tokens = std::iter::from_fn(|| {
        let (item, place) = (scanner.next()?, scanner.extra());
        Some(match item {
            Ok(token) => Ok((place.start, token, place.end)),
            Err(message) => Err(format!("{}: {message}", place.start)),
        })
    });
    grammar::ProgramParser::new().parse(tokens).map_err(|error| match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedEof { location, .. } => format!("{location}: unexpected end"),
        ParseError::InvalidToken { location }
        | ParseError::UnrecognizedToken { token: (location, ..), .. }
        | ParseError::ExtraToken { token: (location, ..) } => format!("{location}: syntax error"),
    })
}

fn main() -> ExitCode {
    match evaluate(io::stdin()) {
        Ok(values) => {
            values.iter().for_each(|value| println!("{value}"));
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn statements_have_values() {
        assert_eq!(evaluate(&b"(9 - 1) / 2;\n1 - 2 - 3;"[..]), Ok(vec![4, -4]));
    }

    #[test]
    fn errors_of_each_stage_have_their_line_and_column() {
        for (input, error) in [
            ("1;\n  2 ? 3;", "2:5: unexpected `?`"),
            ("1;\n\n 2 33;", "3:4: syntax error"),
            ("8 /\n   (1 - 1);", "2:4: cannot divide by 0"),
            ("1;\n20 -", "2:5: unexpected end"),
        ] {
            assert_eq!(evaluate(input.as_bytes()), Err(error.to_owned()));
        }
    }
}
