//! `#[lexer(kind = …)]`.

use std::collections::HashSet;

use lexgen::Lexer;

use crate::support::expect_error;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(kind = TokenKind, type N = u8)]
enum Token<'s, N, const MARK: char = 'x'>
where
    N: Copy,
{
    #[token(")")]
    Close,
    #[regex("[a-z]+")]
    Identifier(&'s str),
    #[regex("(?<value>[0-9]+)")]
    #[lexer(name = "a number")]
    Int {
        value: N,
    },
    #[cfg(any())]
    Absent,
    NeverScanned(u8, u8),
}

#[test]
fn a_kind_is_a_variant_without_its_fields() {
    use TokenKind::*;
    let tokens = Vec::from_iter(Token::<u8>::lexer("a)1").flatten());
    assert_eq!(Vec::from_iter(tokens.iter().map(Token::kind)), [Identifier, Close, Int]);
    assert_eq!(TokenKind::ALL, [Close, Identifier, Int, NeverScanned]);
    assert_eq!(HashSet::from(TokenKind::ALL).len(), 4);
    const OF_ANY_TYPE: TokenKind = Token::<f32>::NeverScanned(1, 2).kind();
    assert_eq!(OF_ANY_TYPE, NeverScanned);

    for token in tokens {
        assert_eq!(token.kind().to_string(), token.kind_name());
    }
    assert_eq!(format!("{Close:>4} {Int}"), " `)` a number");
}

#[test]
fn mistakes() {
    for (option, variant, part) in [
        ("kind", "A", "write `kind = TokenKind`"),
        ("kind = \"Kind\"", "A", "one plain name"),
        ("kind = a::Kind", "A", "one plain name"),
        ("kind = Self", "A", "one plain name"),
        ("kind = A, kind = B", "A", "given twice"),
        ("kind = T", "A", "write `kind = TKind`"),
        ("kind = TMode, modes(M)", "A", "is the enum of modes"),
        ("kind = Kind", "ALL", "call it `All`"),
        ("utf8 = true", "#[lexer(kind = Kind)] A", "belongs in `#[lexer(…)]` on the enum"),
    ] {
        expect_error(
            &format!("#[lexer({option})] enum T {{ #[token(\"a\")] {variant} }}"),
            &[part],
        );
    }
}
