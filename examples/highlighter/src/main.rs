//! Prints a file, or standard input, in colour.

use std::fs::File;
use std::io::{self, Write};

use example_highlighter::document::Document;
use example_highlighter::lexer::Colour;
use ropey::Rope;

fn main() -> io::Result<()> {
    let document = Document::new(match std::env::args_os().nth(1) {
        Some(path) => Rope::from_reader(File::open(path)?)?,
        None => Rope::from_reader(io::stdin())?,
    });
    let mut out = io::BufWriter::new(io::stdout().lock());
    for (number, line) in document.text().lines().enumerate() {
        for (colour, span) in document.colours(number) {
            let text = line.byte_slice(span.clone());
            match colour {
                Colour::Keyword => write!(out, "\x1b[35m{text}\x1b[0m"),
                Colour::Number => write!(out, "\x1b[36m{text}\x1b[0m"),
                Colour::Comment => write!(out, "\x1b[90m{text}\x1b[0m"),
                Colour::Text => write!(out, "\x1b[32m{text}\x1b[0m"),
                Colour::Plain => write!(out, "{text}"),
            }?;
        }
    }
    out.flush()
}
