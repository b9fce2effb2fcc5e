#[deprecated]
fn length(scanner: &mut lexgen::Scanner<'_, Token>) -> usize {
    scanner.slice().len()
}

/// Names what is deprecated in each place that generated code repeats.
#[derive(lexgen::Lexer, Clone, Copy, Debug)]
pub enum Token {
    /// Made without a callback.
    #[token("a")]
    #[deprecated]
    Old,
    /// Made by callbacks.
    #[token("b", length)]
    #[token("c", |s| length(s) + 1)]
    #[token("d", |_| Token::Old)]
    #[deprecated]
    Measured(usize),
    /// Unmatched text.
    #[lexer(error)]
    #[deprecated]
    Junk,
}
