//! A calculator in reverse Polish notation that prints its stack after each line.
//!
//! `2 3 + =x` stores 5 as `x`, and `x x *` then leaves 25. Comments nest, and may span lines.

#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::error::Error;
use std::io::{self, Read, Write};

use lexgen::stream::Reader;
use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug)]
#[lexer(modes(Code, Comment), skip r"[ \t\r]+")]
#[lexer(skip(r"\(", mode(*), push = Comment), skip(r"\)", mode = Comment, pop))]
#[lexer(skip(r"[^()\n]+", mode = Comment))]
enum Token<'s> {
    #[regex(r"-?[0-9]+(\.[0-9]+)?", number)]
    Number(f64),
    #[regex("[a-z]+")]
    Load(&'s str),
    #[regex("=(?<name>[a-z]+)")]
    Store { name: &'s str },
    #[regex("[-+*/]")]
    Operator(&'s str),
    // Not `\n+`, which could not be decided before the next line.
    #[token("\n", mode(*))]
    #[lexer(end)]
    EndOfLine,
}

/// A stream cannot tell how far a named function reads. `interactive` holds it to its line.
fn number<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<f64> {
    scanner.slice().parse().ok()
}

#[derive(Default)]
struct Machine {
    stack: Vec<f64>,
    variables: HashMap<String, f64>,
}

impl Machine {
    fn run(&mut self, token: &Token) -> Result<(), String> {
        match *token {
            Token::Number(value) => self.stack.push(value),
            Token::Load(name) => {
                self.stack.push(*self.variables.get(name).ok_or(format!("`{name}` has no value"))?);
            }
            Token::Store { name } => {
                let value = self.stack.pop().ok_or("there is nothing to store")?;
                self.variables.insert(name.to_owned(), value);
            }
            Token::Operator(sign) => {
                let [.., left, right] = &mut self.stack[..] else {
                    return Err(format!("`{sign}` needs two numbers"));
                };
                match sign {
                    "+" => *left += *right,
                    "-" => *left -= *right,
                    "*" => *left *= *right,
                    _ => *left /= *right,
                }
                self.stack.pop();
            }
            Token::EndOfLine => {}
        }
        Ok(())
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    repl(io::stdin().lock(), io::stdout())
}

fn repl(input: impl Read, mut output: impl Write) -> Result<(), Box<dyn Error>> {
    let mut reader = Reader::<Token, _>::new(input).interactive();
    let (mut machine, mut mistake, mut is_blank) = (Machine::default(), None, true);
    while let Some(item) = reader.next_borrowed() {
        match item? {
            Ok(Token::EndOfLine) => {
                match mistake.take() {
                    Some(message) => writeln!(output, "error: {message}")?,
                    None if is_blank && reader.slice().is_empty() => {}
                    None if reader.mode() == TokenMode::Comment => writeln!(output, "...")?,
                    None => writeln!(output, "{:?}", machine.stack)?,
                }
                is_blank = true;
                continue;
            }
            // The rest of a line is dropped after a mistake.
            _ if mistake.is_some() => {}
            Ok(token) => mistake = machine.run(&token).err(),
            Err(_) => mistake = Some(format!("unexpected `{}`", reader.slice())),
        }
        is_blank = false;
    }
    Ok(())
}
