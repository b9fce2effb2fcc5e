//! The tokens of a language like Rust, whose comments nest and whose strings span lines.

use lexgen::{ErrorKind, Lexer, Scanner};

/// No token holds its text, which the document has anyway.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Outer, Inner), error(&'static str, callback = describe), skip r"\s+")]
#[lexer(brackets(Open, Close), brackets(OpenSquare, CloseSquare), brackets(OpenCurly, CloseCurly))]
#[lexer(skip(r"/\*", push = Outer, more), skip(r"/\*", mode(Outer, Inner), push = Inner, more))]
#[lexer(skip(r"[^*/]+|[*/]", mode(Outer, Inner), more), skip(r"\*/", mode = Inner, pop, more))]
pub enum Token {
    #[regex(
        "as|const|else|enum|fn|for|if|impl|in|let|loop|match|mod|mut|pub|return|struct|use|while"
    )]
    Keyword,
    #[regex(r"'?[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]\w*")]
    Number,
    #[regex(r"//[^\r\n]*")]
    #[token("*/", mode = Outer, pop)]
    Comment,
    #[regex(r"'([^'\\\r\n]|\\[^\r\n][^'\r\n]*)'")]
    #[regex(r#""([^"\\]|\\(?s:.))*""#)]
    #[regex(r#"r(?<hashes>#*)""#, until = "\"{hashes}")]
    Text,
    #[regex("[-+*/%^!&|=<>@.,;:#$?~]")]
    Punctuation,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{")]
    OpenCurly,
    #[token("}")]
    CloseCurly,
}

/// The message holds no offset, so an edit before the error need not scan it again.
fn describe(scanner: &mut Scanner<Token>) -> &'static str {
    match scanner.error_kind() {
        ErrorKind::Unfinished if scanner.slice().starts_with('/') => "this comment is never closed",
        ErrorKind::ModeOverflow => "comments are nested too deeply",
        _ if scanner.slice().starts_with(['"', 'r']) => "this string is never closed",
        _ => "this is no token",
    }
}
