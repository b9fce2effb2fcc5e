//! The tokens of Python 3.11's `tokenize` module, for which an f-string is one string.

use std::fmt;

use lexgen::{ErrorKind, Filter, Lexer, Scanner};

/// The mode tells what a line break means: nothing in `Margin`, before a statement's first token,
/// the end of the statement in `Code`, and again nothing in `Brackets`.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Margin, Code, Brackets), extras = Blocks)]
#[lexer(error(Problem, callback = |s| Problem::Scanning(s.error_kind())))]
#[lexer(skip(r"[ \t\f]+", mode(*)), skip(r"\\\r?\n", mode(Code, Brackets)), skip r"\A\x{FEFF}")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*", subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern fraction = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
#[lexer(subpattern prefix = "[bBfF][rR]?|[rR][bBfF]?|[uU]", subpattern escape = r"\\(.|\r?\n)")]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode(Code, Brackets))]
    Name,

    #[regex("0(_?0)*|[1-9](_?[0-9])*|(?&digits)[jJ]", mode(Code, Brackets))]
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+", mode(Code, Brackets))]
    #[regex("((?&fraction)(?&exponent)?|(?&digits)(?&exponent))[jJ]?", mode(Code, Brackets))]
    Number,

    #[regex(r"(?&prefix)?'([^'\\\n]|(?&escape))+'", mode(Code, Brackets))]
    #[regex(r#"(?&prefix)?"([^"\\\n]|(?&escape))+""#, mode(Code, Brackets))]
    #[regex(r"(?&prefix)?'''([^\\]|(?&escape))*?'''", mode(Code, Brackets))]
    #[regex(r#"(?&prefix)?"""([^\\]|(?&escape))*?""""#, mode(Code, Brackets))]
    // Three quotes that never close are an error, and not an empty string and a quote.
    #[regex("(?&prefix)?''", not_followed_by = "'", mode(Code, Brackets))]
    #[regex(r#"(?&prefix)?"""#, not_followed_by = "\"", mode(Code, Brackets))]
    String,

    #[regex(r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?|[~,;.]|!=|->|\.\.\.", mode(Code, Brackets))]
    #[regex(r"[(\[{]", mode(Code, Brackets), push = Brackets)]
    #[regex(r"[)\]}]", mode(Code, Brackets), pop)]
    Op,

    #[regex(r"#[^\r\n]*", mode(*))]
    Comment,

    /// The end of a statement.
    #[regex(r"\r?\n", mode = Code, switch = Margin)]
    Newline,
    /// Any other line break.
    #[regex(r"\r?\n", mode(Margin, Brackets))]
    Nl,

    #[regex(r"[ \t\f]+", start_statement, followed_by = r"[^ \t\f\r\n#]", switch = Code)]
    // A margin may be empty but a match may not, so this takes a character and gives it back.
    #[regex(r"[^ \t\f\r\n#]", start_unindented, switch = Code)]
    Indent,
    Dedent,

    #[lexer(end, callback = finish)]
    EndMarker,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Problem {
    Scanning(ErrorKind),
    UnevenDedent,
    OpenBracket,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scanning(kind) => kind.fmt(f),
            Self::UnevenDedent => f.write_str("no enclosing block has this indentation"),
            Self::OpenBracket => f.write_str("the input ends inside brackets"),
        }
    }
}

#[derive(Default)]
pub struct Blocks {
    /// The indentation of each open block, outermost first.
    open: Vec<usize>,
    /// The indentation of the current statement.
    width: usize,
    /// What the end of input has still to yield, last first.
    closing: Vec<Token>,
}

impl Blocks {
    fn dedent(&mut self) -> Option<Token> {
        self.open.pop_if(|block| *block > self.width).map(|_| Token::Dedent)
    }
}

fn start_unindented(scanner: &mut Scanner<Token>) -> Result<Filter<()>, Problem> {
    scanner.give_back(scanner.slice().len());
    start_statement(scanner)
}

fn start_statement(scanner: &mut Scanner<Token>) -> Result<Filter<()>, Problem> {
    let width = scanner.slice().bytes().fold(0, |width, blank| match blank {
        b' ' => width + 1,
        b'\t' => width / 8 * 8 + 8,
        _form_feed => 0,
    });
    let blocks = &mut scanner.extras;
    let current = blocks.open.last().copied().unwrap_or(0);
    if width == current {
        return Ok(Filter::Skip);
    }
    if width > current {
        blocks.open.push(width);
        return Ok(Filter::Emit(()));
    }
    if width > 0 && blocks.open.binary_search(&width).is_err() {
        return Err(Problem::UnevenDedent);
    }
    blocks.width = width;
    scanner.then_yield(Blocks::dedent);
    Ok(Filter::Skip)
}

/// Closes the last line if it has no line break, and then every block.
fn finish(scanner: &mut Scanner<Token>) -> Result<Filter<()>, Problem> {
    let last_line = scanner.source().rsplit('\n').next().unwrap_or_default();
    let line_end = match scanner.mode() {
        TokenMode::Margin => last_line.contains('#').then_some(Token::Nl),
        TokenMode::Code => Some(Token::Newline),
        TokenMode::Brackets => return Err(Problem::OpenBracket),
    };
    let blocks = &mut scanner.extras;
    let dedents = blocks.open.drain(..).map(|_| Token::Dedent);
    blocks.closing = [Token::EndMarker].into_iter().chain(dedents).chain(line_end).collect();
    scanner.then_yield(|blocks| blocks.closing.pop());
    Ok(Filter::Skip)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text of each token, or the kind of one that only gives the layout.
    fn outline(source: &str) -> String {
        let words = Token::lexer(source).spanned().map(|(token, span)| match token {
            Ok(Token::Name | Token::Number | Token::String | Token::Op | Token::Comment) => {
                source[span].to_owned()
            }
            Ok(layout) => format!("{layout:?}"),
            Err(problem) => format!("{problem:?}@{span:?}"),
        });
        words.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn blocks_open_and_close() {
        assert_eq!(
            outline("if a:\n  if b:\n\tc\n\n # note\n        d\né\r\n"),
            "if a : Newline Indent if b : Newline Indent c Newline Nl # note Nl d Newline \
             Dedent Dedent é Newline EndMarker"
        );
    }

    #[test]
    fn brackets_and_backslashes_join_lines() {
        assert_eq!(outline("f([\n  1],\n)\n"), "f ( [ Nl 1 ] , Nl ) Newline EndMarker");
        assert_eq!(outline("a \\\n  **= b\n"), "a **= b Newline EndMarker");
    }

    #[test]
    fn the_end_closes_the_line_and_the_blocks() {
        assert_eq!(outline("a:\n b"), "a : Newline Indent b Newline Dedent EndMarker");
        assert_eq!(outline("\u{FEFF}# note"), "# note Nl EndMarker");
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
    fn problems_have_a_place() {
        assert!(outline("a\n  b\n c\n").contains("UnevenDedent@6..7 c"));
        assert!(outline("a)\n").contains("Scanning(ModeUnderflow)@1..2"));
        assert!(outline("a '''b\nc").contains("Scanning(Unmatched)@2..8"));
        assert_eq!(outline("(a"), "( a OpenBracket@2..2");
    }
}
