//! Prints the tokens of the Python code on standard input.
//!
//! `compare.py` compares them with those of Python's `tokenize` module on its standard library.

mod lexer;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use lexer::Token;
use lexgen::{ColumnUnit, Lexer, LineIndex};

fn run() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let lines = LineIndex::new(&source);
    let mut out = BufWriter::new(io::stdout());
    let mut code = ExitCode::SUCCESS;
    for (token, span) in Token::lexer(&source).spanned() {
        let range = lines.range(span.clone(), ColumnUnit::Chars).expect("a span of this source");
        write!(out, "{}-{}\t", range.start, range.end)?;
        match token {
            Ok(token) => writeln!(out, "{token:?}\t{:?}", &source[span])?,
            Err(error) => {
                writeln!(out, "error: {}\t{:?}", error.kind(), &source[span])?;
                code = ExitCode::FAILURE;
            }
        }
    }
    out.flush().map(|()| code)
}

fn main() -> ExitCode {
    match run() {
        Ok(code) => code,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}
