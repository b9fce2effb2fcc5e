//! Prints the tokens of an expression, and then its value.
//!
//! ```text
//! cargo run --example calculator -- "r = 2.5; pi * r ^ 2"
//! ```

use std::collections::HashMap;
use std::f64::consts::{E, PI};
use std::io::{self, Write};
use std::process::ExitCode;

use lexgen::{Lexer, Scanner, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |s| s.slice().parse())]
    Number(f64),
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Identifier(&'s str),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("^")]
    Power,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("=")]
    Assign,
    #[token(";")]
    Semicolon,
    #[lexer(error)]
    UnknownText,
    #[lexer(end)]
    EndOfInput,
}

const SAMPLE: &str = "r = 2.5; pi * r ^ 2";
/// Keeps the parser's recursion within the stack.
const DEEPEST: usize = 200;

#[derive(Debug, PartialEq)]
struct Problem {
    message: String,
    span: Span,
}

struct Calculator<'s> {
    scanner: Scanner<'s, Token<'s>>,
    /// The next token to use, which is the last that the scanner gave.
    token: Token<'s>,
    variables: HashMap<&'s str, f64>,
}

impl<'s> Calculator<'s> {
    /// The value of the last of the expressions in `source`.
    fn evaluate(source: &'s str) -> Result<f64, Problem> {
        let variables = HashMap::from([("pi", PI), ("e", E)]);
        let mut this = Self { scanner: Token::lexer(source), token: Token::Semicolon, variables };
        this.advance();
        loop {
            let value = this.expression(0, 0)?;
            let is_closed = this.eat(Token::Semicolon);
            if this.token == Token::EndOfInput {
                return Ok(value);
            } else if !is_closed {
                return Err(this.expected("an operator"));
            }
        }
    }

    /// Takes operands for as long as the operators between them bind tighter than `floor`.
    fn expression(&mut self, floor: u8, depth: usize) -> Result<f64, Problem> {
        if depth > DEEPEST {
            return Err(self.problem(format!("the nesting is deeper than {DEEPEST}")));
        }
        let mut value = self.operand(depth + 1)?;
        loop {
            let (right_floor, apply): (u8, fn(f64, f64) -> f64) = match self.token {
                Token::Plus if floor < 1 => (1, |a, b| a + b),
                Token::Minus if floor < 1 => (1, |a, b| a - b),
                Token::Times if floor < 2 => (2, |a, b| a * b),
                Token::Divide if floor < 2 => (2, |a, b| a / b),
                Token::Power => (2, f64::powf),
                _ => return Ok(value),
            };
            self.advance();
            value = apply(value, self.expression(right_floor, depth + 1)?);
        }
    }

    fn operand(&mut self, depth: usize) -> Result<f64, Problem> {
        let span = self.scanner.span();
        if let Token::Number(value) = self.token {
            self.advance();
            Ok(value)
        } else if let Token::Identifier(name) = self.token {
            self.advance();
            if self.eat(Token::Assign) {
                let value = self.expression(0, depth)?;
                self.variables.insert(name, value);
            }
            let unset = || Problem { message: format!("`{name}` has no value"), span };
            self.variables.get(name).copied().ok_or_else(unset)
        } else if self.eat(Token::Minus) {
            Ok(-self.expression(2, depth)?)
        } else if self.eat(Token::Open) {
            let value = self.expression(0, depth)?;
            if self.eat(Token::Close) { Ok(value) } else { Err(self.expected("`)`")) }
        } else {
            Err(self.expected("a value"))
        }
    }

    fn advance(&mut self) {
        let item = self.scanner.next().unwrap_or(Ok(Token::EndOfInput));
        self.token = item.unwrap_or(Token::UnknownText);
    }

    fn eat(&mut self, token: Token) -> bool {
        let is_next = self.token == token;
        if is_next {
            self.advance();
        }
        is_next
    }

    fn expected(&self, wanted: &str) -> Problem {
        self.problem(format!("expected {wanted}, found {}", self.token.kind_name()))
    }

    fn problem(&self, message: String) -> Problem {
        Problem { message, span: self.scanner.span() }
    }
}

fn run(source: &str, out: &mut impl Write) -> io::Result<ExitCode> {
    writeln!(out, "{source}")?;
    for (token, span) in Token::lexer(source).spanned() {
        let token = token.unwrap_or(Token::UnknownText);
        writeln!(out, "{:>8}  {token:?}", format!("{span:?}"))?;
    }
    match Calculator::evaluate(source) {
        Ok(value) => writeln!(out, "= {value}").map(|()| ExitCode::SUCCESS),
        Err(Problem { message, span }) => {
            eprintln!("error at {span:?}: {message}");
            Ok(ExitCode::FAILURE)
        }
    }
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    let source = if words.is_empty() { SAMPLE.into() } else { words.join(" ".as_ref()) };
    match run(&source.to_string_lossy(), &mut io::stdout()) {
        Ok(code) => code,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("cannot write the output: {error}");
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    #[test]
    fn numbers_and_identifiers_are_told_apart() {
        let tokens: Vec<_> = Token::lexer("größe2 1.5e3 .5 2e").map(Result::unwrap).collect();
        let numbers = [Number(1500.0), Number(0.5), Number(2.0)];
        assert_eq!(tokens[0], Identifier("größe2"));
        assert_eq!(tokens[1..4], numbers);
        assert_eq!(tokens[4..], [Identifier("e"), EndOfInput]);
    }

    #[test]
    fn operators_bind_as_in_arithmetic() {
        for (source, value) in [
            ("1 + 2 * 3", 7.0),
            ("(1 + 2) * 3", 9.0),
            ("8 - 2 - 1", 5.0),
            ("8 / 2 / 2", 2.0),
            ("2 ^ 3 ^ 2", 512.0),
            ("-2 ^ 2 * 3", -12.0),
            ("x = 3; x * x;", 9.0),
        ] {
            assert_eq!(Calculator::evaluate(source), Ok(value), "{source}");
        }
    }

    #[test]
    fn problems_name_the_place_and_the_cause() {
        for (source, message, span) in [
            ("", "expected a value, found end of input", 0..0),
            ("(1 2", "expected `)`, found number", 3..4),
            ("1 € 2", "expected an operator, found unknown text", 2..5),
            ("1 + x", "`x` has no value", 4..5),
            (&"(".repeat(100_000), "the nesting is deeper than 200", 201..202),
        ] {
            let message = message.to_owned();
            assert_eq!(Calculator::evaluate(source), Err(Problem { message, span }));
        }
    }

    #[test]
    fn the_sample_prints_its_tokens_and_value() {
        let mut out = Vec::new();
        assert_eq!(run(SAMPLE, &mut out).unwrap(), ExitCode::SUCCESS);
        let out = String::from_utf8(out).unwrap();
        assert!(out.contains("4..7  Number(2.5)\n") && out.contains("\n= 19.63495"), "{out}");
    }
}
