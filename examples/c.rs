//! Prints the tokens of a C file, as they are before preprocessing.
//!
//! ```text
//! cargo run --release --example c -- sqlite3.c
//! ```
//!
//! Each line has a position, a span, a kind and the text. The exit status is 1 if some text is no
//! token, and 2 if the file cannot be read.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use lexgen::{ColumnUnit, Lexer, LineIndex, Position};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n\x0c]+")]
#[lexer(skip r"\\\n")]
#[lexer(skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[lexer(skip r"//[^\n]*")]
enum Token {
    #[token("auto")] Auto,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("char")] Char,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("inline")] Inline,
    #[token("int")] Int,
    #[token("long")] Long,
    #[token("register")] Register,
    #[token("restrict")] Restrict,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("signed")] Signed,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("typedef")] Typedef,
    #[token("union")] Union,
    #[token("unsigned")] Unsigned,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,
    #[token("_Bool")] Bool,

    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")] Identifier,
    #[regex(r"\.?[0-9]([0-9A-Za-z_.]|[eEpP][+\-])*")] Number,
    #[regex(r#""([^"\\\n]|\\[^\n]|\\\n)*""#)] String,
    #[regex(r"'([^'\\\n]|\\[^\n])+'")] Character,

    #[token("...")] Ellipsis,
    #[token(">>=")] ShiftRightAssign,
    #[token("<<=")] ShiftLeftAssign,
    #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign,
    #[token("/=")] SlashAssign,
    #[token("%=")] PercentAssign,
    #[token("&=")] AmpersandAssign,
    #[token("^=")] CaretAssign,
    #[token("|=")] BarAssign,
    #[token(">>")] ShiftRight,
    #[token("<<")] ShiftLeft,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("->")] Arrow,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("<=")] LessOrEqual,
    #[token(">=")] GreaterOrEqual,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token(";")] Semicolon,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("=")] Assign,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(".")] Dot,
    #[token("&")] Ampersand,
    #[token("!")] Not,
    #[token("~")] Tilde,
    #[token("-")] Minus,
    #[token("+")] Plus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("^")] Caret,
    #[token("|")] Bar,
    #[token("?")] Question,
    #[token("#")] Hash,
    #[token("##")] HashHash,
}

fn position(lines: &LineIndex, offset: usize) -> Position {
    lines.position(offset, ColumnUnit::Chars).expect("an offset in the indexed text")
}

fn read(path: &Path) -> Result<String, String> {
    let bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    String::from_utf8(bytes).map_err(|error| {
        let at = position(&LineIndex::new(error.as_bytes()), error.utf8_error().valid_up_to());
        format!("{}:{at}: the file is not UTF-8", path.display())
    })
}

fn print_tokens(source: &str, out: &mut impl Write) -> io::Result<ExitCode> {
    let lines = LineIndex::new(source);
    let mut code = ExitCode::SUCCESS;
    for (token, span) in Token::lexer(source).spanned() {
        let (at, text) = (position(&lines, span.start), &source[span.clone()]);
        match token {
            Ok(token) => writeln!(out, "{at}\t{span:?}\t{token:?}\t{text:?}")?,
            Err(error) => {
                writeln!(out, "{at}\t{span:?}\terror: {}\t{text:?}", error.kind())?;
                code = ExitCode::FAILURE;
            }
        }
    }
    out.flush().map(|()| code)
}

fn run(path: &Path, out: impl Write) -> Result<ExitCode, String> {
    match print_tokens(&read(path)?, &mut BufWriter::new(out)) {
        // A reader such as `head` has seen enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(ExitCode::SUCCESS),
        result => result.map_err(|error| format!("cannot write the output: {error}")),
    }
}

fn main() -> ExitCode {
    let result = match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [path] => run(path.as_ref(), io::stdout()),
        _ => Err("usage: c FILE".to_owned()),
    };
    result.unwrap_or_else(|message| {
        eprintln!("{message}");
        ExitCode::from(2)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs the program on a file that exists for just that long.
    fn run_on(name: &str, content: &[u8], out: impl Write) -> Result<ExitCode, String> {
        let path = env::temp_dir().join(format!("lexgen-{}-{name}", std::process::id()));
        fs::write(&path, content).unwrap();
        let result = run(&path, out);
        fs::remove_file(path).unwrap();
        result
    }

    #[test]
    fn the_longest_match_wins_and_then_the_keyword() {
        use Token::*;
        let source = "int integer/* * */=a+++.5e-3 // end\n>>=L'\\''\\\n\"\\\"\"..";
        let tokens: Vec<_> = Token::lexer(source).map(Result::unwrap).collect();
        assert_eq!(tokens[..7], [Int, Identifier, Assign, Identifier, Increment, Plus, Number]);
        assert_eq!(tokens[7..], [ShiftRightAssign, Identifier, Character, String, Dot, Dot]);
    }

    /// The benchmark compares the tokens of its rules with those of logos, on all of sqlite3.c.
    #[test]
    fn the_rules_are_those_of_the_benchmark() {
        let rule = |line: &str| {
            let attribute = line.trim().strip_prefix("#[")?.trim_start_matches("lexer(");
            let (directive, _) = attribute.split_once(['(', ' '])?;
            let (_, text) = attribute.split_once('"')?;
            Some(format!("{directive}\t{}", text.rsplit_once('"')?.0))
        };
        let rules: Vec<_> = include_str!("c.rs").lines().filter_map(rule).collect();
        assert_eq!(rules, include_str!("../bench/grammars/c.tsv").lines().collect::<Vec<_>>());
    }

    #[test]
    fn printing_goes_on_after_an_error() {
        let mut out = Vec::new();
        assert_eq!(run_on("stray.c", b"if\r\n @;", &mut out), Ok(ExitCode::FAILURE));
        let expected = [
            "1:1\t0..2\tIf\t\"if\"",
            "2:2\t5..6\terror: no rule matches the text\t\"@\"",
            "2:3\t6..7\tSemicolon\t\";\"",
        ];
        assert_eq!(str::from_utf8(&out).unwrap().lines().collect::<Vec<_>>(), expected);
    }

    #[test]
    fn unreadable_files_are_named() {
        let missing = run("no-such-file.c".as_ref(), io::sink()).unwrap_err();
        assert!(missing.starts_with("no-such-file.c: "), "{missing}");
        let latin1 = run_on("latin1.c", b"\n// caf\xE9", io::sink()).unwrap_err();
        assert!(latin1.ends_with("latin1.c:2:7: the file is not UTF-8"), "{latin1}");
    }

    #[test]
    fn only_a_closed_pipe_is_a_quiet_failure_to_write() {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        assert_eq!(run_on("pipe.c", b"int x;", writer), Ok(ExitCode::SUCCESS));
        let full = run_on("full.c", b"int x;", &mut [0; 4][..]).unwrap_err();
        assert!(full.starts_with("cannot write the output: "), "{full}");
    }
}
