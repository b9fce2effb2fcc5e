//! The enums. A plain rule cannot say "up to the next token", so those `ByRule` cut their text at
//! each character that may start one.

use lexgen::Lexer;

common::token_modules!(c, cycle, javascript, run, tag);

#[derive(Lexer, Clone, Copy)]
pub enum Markup {
    #[regex("<[^>]*>")]
    Tag,
    #[regex("&#?[a-zA-Z0-9]+;")]
    Entity,
    #[lexer(fallback)]
    Text,
}

#[derive(Lexer, Clone, Copy)]
pub enum MarkupByRule {
    #[regex("<[^>]*>")]
    Tag,
    #[regex("&#?[a-zA-Z0-9]+;")]
    Entity,
    #[regex("[^<&]+|[<&]")]
    Text,
}

#[derive(Lexer, Clone, Copy)]
pub enum Addresses {
    #[regex("https?://[!-~]+")]
    Address,
    #[lexer(fallback)]
    Text,
}

#[derive(Lexer, Clone, Copy)]
pub enum AddressesByRule {
    #[regex("https?://[!-~]+")]
    Address,
    #[regex("[^h]+|h")]
    Text,
}

/// From each `/`, the rule that is off matches to the end of the input.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip "[ ;]", extras = bool)]
pub enum Switched {
    #[regex("[a-z]+")]
    Name,
    #[token("/")]
    Slash,
    #[regex("/[^;]*;", when = |is_on| *is_on)]
    Far,
}
