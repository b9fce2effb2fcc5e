//! Feeds a chumsky parser, which rewrites the sum in the first argument in prefix form.

use std::process::ExitCode;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("[0-9]+", |s| s.slice().parse())]
    Number(u64),
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[lexer(error)]
    InvalidText,
}

fn sum<'s, I>() -> impl Parser<'s, I, String, extra::Err<Rich<'s, Token<'s>>>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|sum| {
        let atom = select! {
            Token::Name(name) => name.to_owned(),
            Token::Number(number) => number.to_string(),
        };
        let atom = atom.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let factors = just(Token::Times).ignore_then(atom.clone()).repeated();
        let product = atom.foldl(factors, |left, right| format!("(* {left} {right})"));
        let terms = just(Token::Plus).ignore_then(product.clone()).repeated();
        product.foldl(terms, |left, right| format!("(+ {left} {right})"))
    })
}

fn parse(source: &str) -> Result<String, Vec<Rich<'_, Token<'_>>>> {
    // The glue: chumsky takes tokens with their spans, and a span for the end of input.
    let tokens = Token::lexer(source).spanned();
    let tokens = tokens.map(|(token, span)| (token.unwrap_or(Token::InvalidText), span.into()));
    let end = SimpleSpan::from(source.len()..source.len());
    sum().parse(Stream::from_iter(tokens).map(end, |pair: (_, _)| pair)).into_result()
}

fn describe(error: &Rich<Token>) -> String {
    let found = error.found().map_or("end of input", Token::kind_name);
    format!("unexpected {found} at bytes {}", error.span())
}

fn main() -> ExitCode {
    let source = std::env::args_os().nth(1).unwrap_or("2 * (x + 1) + y".into());
    match parse(&source.to_string_lossy()) {
        Ok(prefix_form) => {
            println!("{prefix_form}");
            ExitCode::SUCCESS
        }
        Err(errors) => {
            errors.iter().for_each(|error| eprintln!("{}", describe(error)));
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn payloads_reach_the_parser() {
        assert_eq!(parse("2 * (x + 1) + y").unwrap(), "(+ (* 2 (+ x 1)) y)");
    }

    #[test]
    fn errors_of_both_stages_have_their_place() {
        let problem = |source| describe(&parse(source).unwrap_err()[0]);
        assert_eq!(problem("1 + x 23"), "unexpected number at bytes 6..8");
        assert_eq!(problem("(1 "), "unexpected end of input at bytes 3..3");
        assert_eq!(problem("1 + é"), "unexpected invalid text at bytes 4..6");
        assert_eq!(problem("99999999999999999999"), "unexpected invalid text at bytes 0..20");
    }
}
