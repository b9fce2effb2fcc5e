//! Compares lexgen with logos token by token.

use anyhow::{Context, Result, bail};
use driver::Lexeme;

use crate::contender::{Contender, LEXGEN, LOGOS, MATCH, TABLE};

/// Fails at the first token on which any back end differs from logos. Returns their number.
pub fn check(grammar: &str, text: &str) -> Result<u64> {
    let lexemes = |contender: Contender| {
        let scanner = contender.scanner(grammar);
        scanner.map(|scanner| (scanner.lexemes)(text)).context("the grammar has no scanner")
    };
    let describe = |lexeme: Option<&Lexeme>| match lexeme {
        Some(lexeme) => {
            format!("{lexeme:?}, {:.60}", format!("{:?}", text.get(lexeme.span.clone())))
        }
        None => "the end".to_owned(),
    };
    let expected = lexemes(LOGOS)?;
    for contender in [LEXGEN, MATCH, TABLE] {
        let found = lexemes(contender)?;
        if let Some(index) = (0..=expected.len()).find(|&i| found.get(i) != expected.get(i)) {
            bail!(
                "token {index} differs under {grammar}.tsv\n{}: {}\nlogos: {}",
                contender.name(),
                describe(found.get(index)),
                describe(expected.get(index)),
            );
        }
    }
    Ok(expected.len() as u64)
}
