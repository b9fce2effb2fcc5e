//! Prints the tokens of the Rust code on standard input, other than blanks.
//!
//! `tests/rust_example.rs` compares them with those of the crate `rustc_lexer`.

mod lexer;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use lexer::Token;
use lexgen::Lexer;

fn run() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let mut out = BufWriter::new(io::stdout());
    let mut code = ExitCode::SUCCESS;
    for (token, span) in Token::lexer(&source).spanned() {
        let text = &source[span.clone()];
        match token {
            Ok(Token::Whitespace) => {}
            Ok(token) => writeln!(out, "{span:?}\t{token:?}\t{text:?}")?,
            Err(error) => {
                writeln!(out, "{span:?}\terror: {}\t{text:?}", error.kind())?;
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
