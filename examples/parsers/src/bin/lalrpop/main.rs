//! Feeds a lalrpop parser, which rewrites the sum in the first argument in prefix form.

use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::Lexer;

lalrpop_mod!(grammar, "/bin/lalrpop/grammar.rs");

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+")]
pub enum Token<'s> {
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

fn parse(source: &str) -> Result<String, ParseError<usize, &'static str, lexgen::Error>> {
    // The glue: lalrpop takes each token between its two offsets.
    let tokens = Token::lexer(source).spanned().map(|(token, at)| Ok((at.start, token?, at.end)));
    let result = grammar::SumParser::new().parse(tokens);
    result.map_err(|error| error.map_token(|token| token.kind_name()))
}

fn main() -> ExitCode {
    let source = std::env::args_os().nth(1).unwrap_or("2 * (x + 1) + y".into());
    match parse(&source.to_string_lossy()) {
        Ok(prefix_form) => {
            println!("{prefix_form}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn payloads_reach_the_grammar() {
        assert_eq!(parse("2 * (x + 1) + y").unwrap(), "(+ (* 2 (+ x 1)) y)");
    }

    #[test]
    fn errors_of_both_stages_have_their_place() {
        let Err(ParseError::UnrecognizedToken { token, .. }) = parse("1 + x 23") else { panic!() };
        assert_eq!(token, (6, "number", 8));
        let unmatched = parse("1 + é").unwrap_err();
        assert_eq!(unmatched.to_string(), "no rule matches the text at bytes 4..6");
    }
}
