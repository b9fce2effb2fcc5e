use std::error::Error;

use lexgen_core::{Build, Rule, TokenEnum};

fn main() -> Result<(), Box<dyn Error>> {
    let mut tokens = TokenEnum::new("Token<'s>");
    tokens.attribute("#[derive(Debug, PartialEq)]").skip(Rule::regex(r"\s+"));
    tokens.rule("Name(&'s str)", Rule::regex("[a-z_][a-z0-9_]*").ignore_case());
    tokens.rule("Int(u64)", Rule::regex("[0-9]+").callback("|scanner| scanner.slice().parse()"));
    for line in std::fs::read_to_string("keywords.txt")?.lines() {
        let (variant, text) = line.split_once(' ').ok_or("expected a variant and its text")?;
        tokens.rule(variant, Rule::literal(text).ignore_case());
    }
    Build::token_enum(&tokens).watch("keywords.txt").run();
    Ok(())
}
