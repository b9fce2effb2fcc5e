//! Prints the tokens of a JSON file, with strings and numbers decoded by callbacks.
//!
//! ```text
//! cargo run --example json -- package.json
//! ```

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{env, fmt, fs};

use lexgen::{ColumnUnit, Lexer, LineIndex, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Problem, skip r"[ \t\r\n]+")]
#[lexer(subpattern plain = r#"[^"\\\x00-\x1F]"#)]
#[lexer(subpattern escape = r#"\\["\\/bfnrt]|\\u[0-9a-fA-F]{4}"#)]
enum Token<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", number)]
    Number(f64),
    // The first rule is the narrower, so a string without escapes is borrowed.
    #[regex(r#""(?&plain)*""#, |s| Cow::Borrowed(unquoted(s)))]
    #[regex(r#""((?&plain)|(?&escape))*""#, |s| unescape(unquoted(s)).map(Cow::Owned))]
    String(Cow<'s, str>),
}

#[derive(Debug, Default, PartialEq)]
enum Problem {
    /// What the scanner gives for text that no rule matches.
    #[default]
    NotAToken,
    HugeNumber,
    LoneSurrogate,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotAToken => "not a JSON token",
            Self::HugeNumber => "the number is too large",
            Self::LoneSurrogate => "the string has half of a surrogate pair",
        })
    }
}

fn number<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Result<f64, Problem> {
    scanner.slice().parse().ok().filter(|value: &f64| value.is_finite()).ok_or(Problem::HugeNumber)
}

fn unquoted<'s>(scanner: &Scanner<'s, Token<'s>>) -> &'s str {
    let quoted = scanner.slice();
    &quoted[1..quoted.len() - 1]
}

/// Decodes through UTF-16, which pairs the surrogates. The rule has checked each escape's form.
fn unescape(mut text: &str) -> Result<String, Problem> {
    let mut units = Vec::new();
    while let Some((plain, escape)) = text.split_once('\\') {
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).expect("four hex digits"), 5),
            b'b' => (0x08, 1),
            b't' => (0x09, 1),
            b'n' => (0x0A, 1),
            b'f' => (0x0C, 1),
            b'r' => (0x0D, 1),
            itself => (itself.into(), 1),
        };
        units.extend(plain.encode_utf16().chain([unit]));
        text = &escape[length..];
    }
    units.extend(text.encode_utf16());
    String::from_utf16(&units).map_err(|_| Problem::LoneSurrogate)
}

const SAMPLE: &str = r#"{"name": "caf\u00e9", "sizes": [1, 2.5e3], "open": true}"#;

fn print_tokens(source: &str, out: &mut impl Write) -> io::Result<ExitCode> {
    let lines = LineIndex::new(source);
    let mut code = ExitCode::SUCCESS;
    for (token, span) in Token::lexer(source).spanned() {
        let at = lines.position(span.start, ColumnUnit::Chars).expect("a span of this source");
        match token {
            Ok(token) => writeln!(out, "{at}\t{token:?}")?,
            Err(problem) => {
                writeln!(out, "{at}\terror: {problem}: {:?}", &source[span])?;
                code = ExitCode::FAILURE;
            }
        }
    }
    out.flush().map(|()| code)
}

fn run() -> Result<ExitCode, String> {
    let source = match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => SAMPLE.to_owned(),
        [path] => fs::read_to_string(path).map_err(|e| format!("{}: {e}", path.display()))?,
        _ => return Err("usage: json [FILE]".to_owned()),
    };
    match print_tokens(&source, &mut BufWriter::new(io::stdout())) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(ExitCode::SUCCESS),
        result => result.map_err(|error| format!("cannot write the output: {error}")),
    }
}

fn main() -> ExitCode {
    run().unwrap_or_else(|message| {
        eprintln!("{message}");
        ExitCode::from(2)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first(source: &str) -> Result<Token<'_>, Problem> {
        Token::lexer(source).next().unwrap()
    }

    #[test]
    fn values_are_decoded() {
        assert_eq!(first("-2.5e3"), Ok(Token::Number(-2500.0)));
        assert_eq!(first("false"), Ok(Token::Bool(false)));
        assert!(matches!(first(r#""größe""#), Ok(Token::String(Cow::Borrowed("größe")))));
        let escaped = first(r#""é\"\\\/\b\f\n\r\t\u00e9\ud83e\udd80!""#);
        assert_eq!(escaped, Ok(Token::String("é\"\\/\x08\x0C\n\r\té🦀!".into())));
    }

    #[test]
    fn bad_values_are_errors() {
        assert_eq!(first("1e999"), Err(Problem::HugeNumber));
        assert_eq!(first(r#""\ud83e""#), Err(Problem::LoneSurrogate));
        for source in ["nul", "+1", "-", r#""\x""#, r#""\u12""#, "\"a\nb\"", "\"open"] {
            assert_eq!(first(source), Err(Problem::NotAToken), "{source}");
        }
    }

    #[test]
    fn printing_goes_on_after_an_error() {
        let mut out = Vec::new();
        assert_eq!(print_tokens("[\n nul]", &mut out).unwrap(), ExitCode::FAILURE);
        let expected =
            "1:1\tOpenBracket\n2:2\terror: not a JSON token: \"nul\"\n2:5\tCloseBracket\n";
        assert_eq!(String::from_utf8(out).unwrap(), expected);
        assert_eq!(print_tokens(SAMPLE, &mut io::sink()).unwrap(), ExitCode::SUCCESS);
    }
}
