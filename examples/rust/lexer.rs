//! A Rust lexer that cuts valid code where the crate `rustc_lexer` 0.1 does.
//!
//! So blanks and comments are tokens, keywords are identifiers, and each punctuation mark stands
//! alone. That crate is older than C strings, and here too `c"…"` is an identifier and a string.
//!
//! Raw strings choose their own closer, and modes count the depth of block comments. The one callback
//! is for a suffix after a raw string.

use lexgen::{Filter, Lexer, Scanner};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Code, Comment, InnerComment: Comment, Suffix))]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern decimal = "[0-9][0-9_]*", subpattern exponent = "[eE][+-]?[0-9_]+")]
// A block comment gathers its text with `more`, and the mode stack counts its depth.
#[lexer(skip(r"/\*", push = Comment, more))]
#[lexer(skip(r"/\*", mode = Comment, push = InnerComment, more))]
#[lexer(skip(r"[^*/]+|[*/]", mode = Comment, more))]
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
    #[regex(r#"b?r(?<hashes>#*)""#, wait_for_suffix, until = "\"{hashes}")]
    #[regex("(?&name)", mode = Suffix, switch = Code)]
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

/// Only a macro accepts a suffix, as in `r"…"suffix`. If one follows, the string becomes its start.
fn wait_for_suffix(scanner: &mut Scanner<Token>) -> Filter<()> {
    scanner.switch_mode(TokenMode::Suffix);
    if let Some((Ok(_), _)) = scanner.peek() {
        scanner.keep_text();
        return Filter::Skip;
    }
    scanner.switch_mode(TokenMode::Code);
    Filter::Emit(())
}
