//! `lexgen tokenize`.

use std::io::{self, Read, Write};
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use lexgen_automata::problem::Problem;
use lexgen_automata::spec::RuleId;
use lexgen_cli::explain::Explainer;
use lexgen_cli::tokenizer::{Group, Token, Tokenizer};
use lexgen_core::driver::LoadedSpec;
use serde_json::Value;

use super::explanation::Explanation;
use super::text::{escaped, json_string};
use crate::outcome::{Answer, Failure};
use crate::terminal::{self, Output};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
const ADVICE: &str = "rules match UTF-8, so convert it first";

/// Run the rules on some input, without compiling anything
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexgen tokenize src/token.rs sample.txt
  echo 'x = 1' | lexgen tokenize scanner.l --json
  lexgen tokenize scanner.l sample.txt --mode COMMENT
  echo 'if x' | lexgen tokenize src/token.rs --explain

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
    /// Take the guard (`when`) of the rules of this kind, or on this line, as false. May be repeated
    #[arg(long, value_name = "KIND|LINE")]
    off: Vec<String>,
    /// Print JSON Lines with kind, start, end, rule_line and any groups
    #[arg(long)]
    json: bool,
    /// Under each token, list the other rules that matched there, and why each lost
    #[arg(long)]
    explain: bool,
}

impl Tokenize {
    pub(super) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let loaded = super::load(&self.spec)?;
        let mode = self.mode.as_ref().map_or(Ok(0), |name| loaded.find_mode(name));
        let mode = mode.map_err(Failure::Message)?;
        let switched_off = self.switched_off(&loaded)?;
        let (name, input) = self.read_input()?;
        let tokenizer = Tokenizer::new(&loaded).with_layout();
        let mut tokens = tokenizer.tokens(&input, mode).map_err(|error| {
            Failure::Message(match wide_encoding(&input) {
                Some(encoding) => format!("{name} is in {encoding}; {ADVICE}"),
                None => format!(
                    "{name} is not UTF-8 at byte {}; the rules are for `str`, unless the enum has \
                     `#[lexer(utf8 = false)]`",
                    error.valid_up_to()
                ),
            })
        })?;
        switched_off.iter().for_each(|&rule| tokens.switch_off(rule));
        let explainer = self.explain.then(|| Explainer::new(&loaded, &input, &switched_off));
        let mut explainer = explainer.transpose().map_err(|exceeded| {
            Failure::Message(Problem::exceeded(&loaded.spec, exceeded).message)
        })?;

        let line_end = if input.contains(&b'\n') { b'\n' } else { b'\r' };
        let mut position = Position { offset: 0, line: 1, column: 1, line_end };
        let (mut answer, mut left_out, mut has_fields) = (Answer::Yes, false, false);
        let mut has_stray_mark = input.starts_with(BYTE_ORDER_MARK);
        while let Some((token, search)) = tokens.next_with_search() {
            has_stray_mark &= !takes_mark(&token);
            left_out |= token.has_code;
            has_fields |= token.has_fields;
            if token.error.is_some() {
                answer = Answer::No;
            }
            let explanation =
                explainer.as_mut().zip(search).map(|(explainer, search)| Explanation {
                    loaded: &loaded,
                    input: &input,
                    losers: explainer.losers(&search),
                    search,
                });
            let has_rivals = explanation.as_ref().is_some_and(|it| !it.losers.is_empty());
            if token.is_skip && !loaded.is_lex() && !has_rivals {
                continue;
            }
            if self.json {
                print_json(out, &token, explanation.as_ref())?;
            } else {
                position.advance(&input, token.span.start);
                print_row(out, &token, &position, &input)?;
                explanation.map_or(Ok(()), |explanation| explanation.print(out))?;
            }
        }
        out.flush()?;
        // Rules for bytes may be meant for such an input, so these change neither tokens nor status.
        if let Some(encoding) = wide_encoding(&input) {
            terminal::note(&format!("{name} looks like {encoding}; {ADVICE}"));
        } else if has_stray_mark {
            let skip = if loaded.is_lex() {
                r"the rule `\xEF\xBB\xBF ;`"
            } else {
                r#"`#[lexer(skip "\u{FEFF}")]`"#
            };
            terminal::note(&format!(
                "{name} starts with a byte-order mark; to drop it, add {skip}"
            ));
        }
        if left_out {
            terminal::note(if loaded.is_lex() {
                "actions were not run, so the start condition never changed; --mode sets it"
            } else if loaded.has_reports() {
                "callbacks were not run, and may report errors, or change, drop or refuse their tokens"
            } else {
                "callbacks were not run, and may change, drop or refuse their tokens"
            });
        }
        if has_fields {
            terminal::note("fields were not parsed, and one that fails makes its token an error");
        }
        if loaded.has_guards() {
            terminal::note(
                "guards (`when`) and `on_token` were not run; each guard was true unless --off named it",
            );
        }
        Ok(answer)
    }

    /// The rules that `--off` names.
    fn switched_off(&self, loaded: &LoadedSpec) -> Result<Vec<RuleId>, Failure> {
        let mut rules = Vec::new();
        for name in &self.off {
            let is_named = |&rule: &RuleId| {
                let origin = &loaded.origins[rule];
                loaded.spec.rules[rule].guard.is_some()
                    && (origin.kind == *name
                        || origin.line.is_some_and(|line| name.parse() == Ok(line)))
            };
            let named = Vec::from_iter(loaded.spec.rules.ids().filter(is_named));
            if named.is_empty() {
                let file = &loaded.file.name;
                return Err(Failure::Message(format!(
                    "{file} has no rule with a `when` of the kind or on the line `{name}`"
                )));
            }
            rules.extend(named);
        }
        Ok(rules)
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

/// Whether `token` shows that the rules expect a byte-order mark, and do not just run into it.
fn takes_mark(token: &Token) -> bool {
    let (is_written, end) = (token.error.is_none() && token.rule_line.is_some(), token.span.end);
    let fits = end == BYTE_ORDER_MARK.len() || token.is_skip && end > BYTE_ORDER_MARK.len();
    is_written && token.span.start == 0 && fits
}

/// UTF-16 or UTF-32, known by a byte-order mark, or by the zeros that pad Latin letters.
fn wide_encoding(input: &[u8]) -> Option<&'static str> {
    const SAMPLE_BYTES: usize = 256;
    let sample = &input[..input.len().min(SAMPLE_BYTES)];
    let is_padded = |width: usize| {
        let units = sample.chunks_exact(width);
        let is_latin = |unit: &[u8], at: usize| {
            unit.iter()
                .enumerate()
                .all(|(index, &byte)| if index == at { byte >= b'\t' } else { byte == 0 })
        };
        [0, width - 1].into_iter().any(|at| {
            let latin = units.clone().filter(|unit| is_latin(unit, at)).count();
            latin >= 2 && 2 * latin > units.len()
        })
    };
    match input {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        _ if is_padded(4) => Some("UTF-32"),
        _ => is_padded(2).then_some("UTF-16"),
    }
}

/// Lines and columns count from 1, columns in characters.
struct Position {
    offset: usize,
    line: usize,
    column: usize,
    /// A carriage return, in an input without any line feed.
    line_end: u8,
}

impl Position {
    fn advance(&mut self, input: &[u8], offset: usize) {
        for &byte in &input[self.offset..offset] {
            match byte {
                _ if byte == self.line_end => (self.line, self.column) = (self.line + 1, 1),
                0x80..=0xBF => {}
                _ => self.column += 1,
            }
        }
        self.offset = offset;
    }
}

fn print_json(
    out: &mut Output,
    token: &Token,
    explanation: Option<&Explanation>,
) -> io::Result<()> {
    let kind = json_string(token.kind);
    let (start, end, line) = (token.span.start, token.span.end, Value::from(token.rule_line));
    let error = token.error.map(|cause| format!(r#","error":"{cause}""#)).unwrap_or_default();
    write!(out, r#"{{"kind":{kind},"start":{start},"end":{end},"rule_line":{line}{error}"#)?;
    if let Some(value) = token.value {
        write!(out, r#","value":{}"#, json_string(value))?;
    }
    if !token.groups.is_empty() {
        let entry = |Group { name, span }: &Group| {
            let span = Value::from(span.as_ref().map(|span| [span.start, span.end]));
            format!("{}:{span}", Value::from(*name))
        };
        let entries = Vec::from_iter(token.groups.iter().map(entry));
        write!(out, r#","groups":{{{}}}"#, entries.join(","))?;
    }
    if let Some(explanation) = explanation {
        write!(out, r#","lost":{}"#, explanation.json())?;
    }
    writeln!(out, "}}")
}

fn print_row(out: &mut Output, token: &Token, position: &Position, input: &[u8]) -> io::Result<()> {
    let dim = Style::new().dimmed();
    let style = match token {
        Token { error: Some(_), .. } => AnsiColor::BrightRed.on_default().bold(),
        Token { is_skip: true, .. } => dim,
        _ => AnsiColor::Cyan.on_default(),
    };
    let position = format!("{}:{}", position.line, position.column);
    let kind = terminal::escape_controls(token.kind);
    let text = escaped(&input[token.span.clone()]);
    write!(out, "{dim}{position:<8}{dim:#} {style}{kind:<16}{style:#} \"{text}\"")?;
    if let Some(value) = token.value {
        write!(out, "  value = {}", terminal::escape_controls(value))?;
    }
    let mut gap = "  ";
    for Group { name, span } in &token.groups {
        let Some(span) = span else { continue };
        write!(out, "{gap}{name}=\"{}\"", escaped(&input[span.clone()]))?;
        gap = " ";
    }
    match (token.error, token.rule_line) {
        (Some(cause), _) => writeln!(out, "  {style}{cause}{style:#}"),
        (None, Some(line)) => writeln!(out, "  {dim}rule at line {line}{dim:#}"),
        (None, None) => writeln!(out),
    }
}
