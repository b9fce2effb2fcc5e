//! Feeds a chumsky parser, which rewrites the sum in the first argument in prefix form.

use std::process::ExitCode;

use chumsky::input::{IterInput, ValueInput};
use chumsky::prelude::*;
use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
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

/// The prefix form, or a message for each error of either stage.
fn parse(source: &str) -> Result<String, Vec<String>> {
    let list = Token::lexer(source).collect_list();
    // The glue: chumsky takes tokens with their spans, and a span for the end of input.
    let tokens = (0..list.len()).map(|index| (list.tokens()[index], list.span(index).into()));
    let input = IterInput::new(tokens, SimpleSpan::from(list.span(list.len())));
    let (prefix_form, parse_errors) = sum().parse(input).into_output_errors();
    let scan_errors = list.errors().iter().map(|(error, _)| error.to_string());
    let errors = Vec::from_iter(scan_errors.chain(parse_errors.iter().map(describe)));
    prefix_form.filter(|_| errors.is_empty()).ok_or(errors)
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
            errors.iter().for_each(|error| eprintln!("{error}"));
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
        let errors = |source| parse(source).unwrap_err();
        assert_eq!(errors("(1 "), ["unexpected end of input at bytes 3..3"]);
        assert_eq!(errors("1 + 2 é"), ["no rule matches the text at bytes 6..8"]);
        assert_eq!(
            errors("99999999999999999999 x 23"),
            ["a callback rejected the token at bytes 0..20", "unexpected number at bytes 23..25"]
        );
    }
}
