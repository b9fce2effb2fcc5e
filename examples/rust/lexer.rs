//! A Rust lexer that cuts valid code where the crate `rustc_lexer` 0.1 does.
//!
//! So blanks and comments are tokens, keywords are identifiers, and each punctuation mark stands
//! alone. That crate is older than C strings, and here too `c"…"` is an identifier and a string.
//!
//! Only raw strings run a callback, and only block comments leave the first mode.

use lexgen::{Lexer, Scanner};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Code, Comment, InnerComment))]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern decimal = "[0-9][0-9_]*", subpattern exponent = "[eE][+-]?[0-9_]+")]
// A block comment gathers its text with `more`, and the mode stack counts its depth.
#[lexer(skip(r"/\*", push = Comment, more))]
#[lexer(skip(r"/\*", mode(Comment, InnerComment), push = InnerComment, more))]
#[lexer(skip(r"[^*/]+|[*/]", mode(Comment, InnerComment), more))]
#[lexer(skip(r"\*/", mode = InnerComment, pop, more))]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,
    #[regex("//.*")]
    LineComment,
    #[token("*/", mode = Comment, pop)]
    #[lexer(name = "block comment")]
    BlockComment,

    #[regex("(?&name)")]
    Identifier,
    #[regex("r#(?&name)")]
    RawIdentifier,
    #[regex("'(?&name)")]
    Lifetime,

    // The `x1F` of `0x1F` has the form of a suffix. So has the `e3` of `1e3`, which is a float.
    #[regex("(?&decimal)(?&name)?", except = "(?&decimal)[eE].*")]
    Integer,
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))(?&name)?")]
    // `1.` is a float, but `1..2` is a range and `1.max(2)` is a call.
    #[regex(r"(?&decimal)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    #[regex(r"b?'([^'\\\n]|\\.[0-9a-fA-F_{}]*)'(?&name)?")]
    Character,
    #[regex(r#"(?s)b?"([^"\\]|\\.)*"(?&name)?"#)]
    String,
    #[regex(r#"b?r#*""#, rest_of_raw_string)]
    RawString,

    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("@")] At,
    #[token("#")] Pound,
    #[token("~")] Tilde,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token("$")] Dollar,
    #[token("=")] Eq,
    #[token("!")] Not,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("-")] Minus,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("+")] Plus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
    #[token("%")] Percent,
}

/// No regular expression can count the hashes. A string that never closes is an error to the end.
fn rest_of_raw_string(scanner: &mut Scanner<Token>) -> bool {
    let hashes = scanner.slice().trim_matches(['b', 'r', '"']);
    let rest = scanner.remainder();
    let mut after_quotes = rest.match_indices('"').map(|(quote, _)| quote + 1);
    let Some(after_quote) = after_quotes.find(|&at| rest[at..].starts_with(hashes)) else {
        scanner.bump(rest.len());
        return false;
    };
    let end = after_quote + hashes.len();
    let mut suffix = Suffix::lexer(&rest[end..]);
    let has_suffix = suffix.next().is_some_and(|item| item.is_ok());
    scanner.bump(if has_suffix { end + suffix.span().end } else { end });
    true
}

#[derive(Lexer)]
enum Suffix {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
}
