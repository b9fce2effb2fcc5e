//! One build script for all the programs in `src/bin`. A crate of your own needs only one of the calls.

use std::error::Error;

use lexgen_core::{Build, Rule, TokenEnum};

const KEYWORDS: &str = "src/bin/computed-keywords/keywords.txt";

fn main() -> Result<(), Box<dyn Error>> {
    Build::lex_file("src/bin/addresses/addresses.l").run();
    Build::lex_file("src/bin/includes/settings.l").run();
    Build::lex_file("src/bin/word-count/wc.l").run();
    Build::rust_file("src/bin/without-macro/tokens.rs").run();
    Build::token_enum(&computed_tokens()?).watch(KEYWORDS).run();
    Ok(())
}

fn computed_tokens() -> Result<TokenEnum, Box<dyn Error>> {
    let mut tokens = TokenEnum::new("Token<'s>");
    tokens.attribute("#[derive(Debug, PartialEq)]").skip(Rule::regex(r"\s+"));
    tokens.rule("Name(&'s str)", Rule::regex("[a-z_][a-z0-9_]*").ignore_case());
    tokens.rule("Int(u64)", Rule::regex("[0-9]+").callback("|scanner| scanner.slice().parse()"));
    for line in std::fs::read_to_string(KEYWORDS)?.lines() {
        let (variant, text) = line.split_once(' ').ok_or("expected a variant and its text")?;
        tokens.rule(variant, Rule::literal(text).ignore_case());
    }
    Ok(tokens)
}
