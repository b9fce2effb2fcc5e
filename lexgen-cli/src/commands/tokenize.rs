//! `lexgen tokenize`.

use std::fmt::Write as _;
use std::io::{self, Read, Write};
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use lexgen_cli::interpret::{Token, Tokens};
use serde_json::Value;

use crate::outcome::{Answer, Failure};
use crate::terminal::{self, Output};

/// Run the rules on some input, without compiling anything
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexgen tokenize src/token.rs sample.txt
  echo 'x = 1' | lexgen tokenize scanner.l --json
  lexgen tokenize scanner.l sample.txt --mode COMMENT

Callbacks and actions do not run. The exit status is 1 if the input has an error.")]
pub(crate) struct Tokenize {
    /// A .l file, or a Rust file with a token enum (FILE::NAME if it has several)
    spec: PathBuf,
    /// The text to scan, or - for standard input
    #[arg(default_value = "-")]
    input: PathBuf,
    /// The mode or start condition to start in
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
    /// Print JSON Lines with kind, start, end and rule_line
    #[arg(long)]
    json: bool,
}

impl Tokenize {
    pub(super) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let loaded = super::load(&self.spec)?;
        let mode = self.mode.as_ref().map_or(Ok(0), |name| loaded.find_mode(name));
        let mode = mode.map_err(Failure::Message)?;
        let (name, input) = self.read_input()?;
        let tokens = Tokens::new(&loaded, &input, mode).map_err(|error| {
            Failure::Message(format!(
                "{name} is not UTF-8 at byte {}; the rules are for `str`, unless the enum has \
                 `#[lexer(utf8 = false)]`",
                error.valid_up_to()
            ))
        })?;

        let mut place = Place { offset: 0, line: 1, column: 1 };
        let (mut answer, mut left_out) = (Answer::Yes, false);
        for token in tokens {
            left_out |= token.has_code;
            if token.error.is_some() {
                answer = Answer::No;
            }
            if token.is_skip && !loaded.is_lex() {
                continue;
            }
            if self.json {
                print_json(out, &token)?;
            } else {
                place.advance(&input, token.span.start);
                print_row(out, &token, &place, &input[token.span.clone()])?;
            }
        }
        out.flush()?;
        if left_out {
            terminal::note(if loaded.is_lex() {
                "actions were not run, so the start condition never changed; --mode sets it"
            } else {
                "callbacks were not run, and may change, drop or refuse their tokens"
            });
        }
        Ok(answer)
    }

    fn read_input(&self) -> Result<(String, Vec<u8>), Failure> {
        let mut piped = Vec::new();
        let (name, input) = if self.input.as_os_str() == "-" {
            ("standard input".to_owned(), io::stdin().read_to_end(&mut piped).map(|_| piped))
        } else {
            (self.input.display().to_string(), std::fs::read(&self.input))
        };
        match input {
            Ok(input) => Ok((name, input)),
            Err(error) => Err(Failure::Message(format!("cannot read {name}: {error}"))),
        }
    }
}

/// Lines and columns count from 1, columns in characters.
struct Place {
    offset: usize,
    line: usize,
    column: usize,
}

impl Place {
    fn advance(&mut self, input: &[u8], offset: usize) {
        for &byte in &input[self.offset..offset] {
            match byte {
                b'\n' => (self.line, self.column) = (self.line + 1, 1),
                0x80..=0xBF => {}
                _ => self.column += 1,
            }
        }
        self.offset = offset;
    }
}

fn print_json(out: &mut Output, token: &Token) -> io::Result<()> {
    // JSON lets the control characters above U+001F through, and a terminal might obey them.
    let mut kind = String::new();
    for c in Value::from(token.kind).to_string().chars() {
        let _ =
            if c.is_control() { write!(kind, "\\u{:04x}", c as u32) } else { kind.write_char(c) };
    }
    let (start, end, line) = (token.span.start, token.span.end, Value::from(token.rule_line));
    let error = token.error.map(|cause| format!(r#","error":"{cause}""#)).unwrap_or_default();
    writeln!(out, r#"{{"kind":{kind},"start":{start},"end":{end},"rule_line":{line}{error}}}"#)
}

fn print_row(out: &mut Output, token: &Token, place: &Place, text: &[u8]) -> io::Result<()> {
    let dim = Style::new().dimmed();
    let style = match token {
        Token { error: Some(_), .. } => AnsiColor::BrightRed.on_default().bold(),
        Token { is_skip: true, .. } => dim,
        _ => AnsiColor::Cyan.on_default(),
    };
    let place = format!("{}:{}", place.line, place.column);
    let kind = terminal::escape_controls(token.kind);
    write!(out, "{dim}{place:<8}{dim:#} {style}{kind:<16}{style:#} \"{}\"", escaped(text))?;
    match (token.error, token.rule_line) {
        (Some(cause), _) => writeln!(out, "  {style}{cause}{style:#}"),
        (None, Some(line)) => writeln!(out, "  {dim}rule at line {line}{dim:#}"),
        (None, None) => writeln!(out),
    }
}

pub(super) fn escaped(text: &[u8]) -> String {
    let mut escaped = String::new();
    for chunk in text.utf8_chunks() {
        let quoted = format!("{:?}", chunk.valid());
        let _ =
            write!(escaped, "{}{}", &quoted[1..quoted.len() - 1], chunk.invalid().escape_ascii());
    }
    escaped
}
