//! Prints the tokens of the JavaScript on standard input, each after its offsets in bytes.

mod lexer;
#[cfg(test)]
mod tests;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use lexer::Token;
use lexgen::Lexer;

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let (mut out, mut status) = (BufWriter::new(io::stdout().lock()), ExitCode::SUCCESS);
    for (item, span) in Token::lexer(&source).spanned() {
        match item {
            Ok(token) => writeln!(out, "{span:?} {token:?}")?,
            Err(error) => {
                eprintln!("error: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    out.flush()?;
    Ok(status)
}
