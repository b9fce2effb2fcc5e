//! The tokens of Python 3.11's `tokenize` module, for which an f-string is one string.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\f]+", skip r"\\\r?\n", skip r"\A\x{FEFF}")]
#[lexer(brackets(OpenParen, CloseParen), brackets(OpenSquare, CloseSquare))]
#[lexer(brackets(OpenBrace, CloseBrace))]
#[lexer(subpattern digits = "[0-9](_?[0-9])*", subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern fraction = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
#[lexer(subpattern prefix = "[bBfF][rR]?|[rR][bBfF]?|[uU]", subpattern escape = r"\\(.|\r?\n)")]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,

    #[regex("0(_?0)*|[1-9](_?[0-9])*|(?&digits)[jJ]")]
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex("((?&fraction)(?&exponent)?|(?&digits)(?&exponent))[jJ]?")]
    Number,

    #[regex(r"(?&prefix)?'([^'\\\n]|(?&escape))+'")]
    #[regex(r#"(?&prefix)?"([^"\\\n]|(?&escape))+""#)]
    #[regex(r"(?&prefix)?'''([^\\]|(?&escape))*?'''")]
    #[regex(r#"(?&prefix)?"""([^\\]|(?&escape))*?""""#)]
    // Three quotes that never close are an error, and not an empty string and a quote.
    #[regex("(?&prefix)?''", not_followed_by = "'")]
    #[regex(r#"(?&prefix)?"""#, not_followed_by = "\"")]
    String,

    #[regex(r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?|[~,;.]|!=|->|\.\.\.")]
    Op,

    #[regex(r"#[^\r\n]*")]
    #[lexer(trivia)]
    Comment,

    /// The end of a statement. Other line breaks are dropped.
    #[regex(r"\r?\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[lexer(end)]
    EndMarker,

    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text of each token, or the kind of one that only gives the layout.
    fn outline(source: &str) -> String {
        let words = Token::lexer(source).spanned().map(|(token, span)| match token {
            Ok(layout) if layout == Token::Newline || span.is_empty() => format!("{layout:?}"),
            Ok(_) => source[span].to_owned(),
            Err(error) => format!("{:?}@{span:?}", error.kind()),
        });
        words.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn blocks_open_and_close() {
        assert_eq!(
            outline("if a:\n  if b:\n  \tc\n\n # note\n  \td\né\r\n"),
            "if a : Newline Indent if b : Newline Indent c Newline # note d Newline \
             Dedent Dedent é Newline EndMarker"
        );
    }

    #[test]
    fn brackets_and_backslashes_join_lines() {
        assert_eq!(outline("f([\n  1],\n)\n"), "f ( [ 1 ] , ) Newline EndMarker");
        assert_eq!(outline("a \\\n  **= b\n"), "a **= b Newline EndMarker");
    }

    #[test]
    fn the_end_closes_the_line_and_the_blocks() {
        assert_eq!(outline("a:\n b"), "a : Newline Indent b Newline Dedent EndMarker");
        assert_eq!(outline("\u{FEFF}# note"), "# note EndMarker");
        assert_eq!(outline(""), "EndMarker");
    }

    #[test]
    fn literals_end_where_python_ends_them() {
        assert_eq!(
            outline("1_0.e-3j+0xFFor 1if.5...'''a''\\'\n''''b'Rb\"\\\"\"''\n"),
            "1_0.e-3j + 0xFF or 1 if .5 ... '''a''\\'\n''' 'b' Rb\"\\\"\" '' Newline EndMarker"
        );
    }

    #[test]
    fn errors_have_a_place() {
        assert!(outline("a\n  b\n c\n").contains("Indentation@7..7 c"));
        assert!(outline("a '''b\nc").contains("Unmatched@2..8"));
    }
}
