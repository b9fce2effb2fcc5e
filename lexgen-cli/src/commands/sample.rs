//! `lexgen sample`.

use std::io::{self, Write};
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use lexgen_automata::spec::{ModeId, RuleId};
use lexgen_cli::sample::{LeftOut, Obstacle, Sampler, sequence};
use lexgen_core::driver::LoadedSpec;
use serde_json::Value;

use super::text::{escaped, json_string, rule_at_line};
use crate::outcome::{Answer, Failure};
use crate::terminal::{self, Output};

/// Make texts from the rules, to read them or to test a parser
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexgen sample src/token.rs
  lexgen sample scanner.l --count 20 --json
  lexgen sample src/token.rs --tokens 1000 --seed 7 > input.txt

Callbacks and actions do not run. A note names each rule for which no text can be made.")]
pub(crate) struct Sample {
    /// A .l file, or a Rust file with a token enum (FILE::NAME if it has several)
    spec: PathBuf,
    /// How many texts to print for each rule
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    count: u32,
    /// Print one text of N tokens instead, which follows the modes and has no error
    #[arg(long, value_name = "N", conflicts_with_all = ["count", "json"], value_parser = clap::value_parser!(u32).range(..=10_000_000))]
    tokens: Option<u32>,
    /// The same seed gives the same texts
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Print JSON Lines with kind, mode, text and rule_line
    #[arg(long)]
    json: bool,
}

impl Sample {
    pub(super) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let loaded = super::load(&self.spec)?;
        let (answer, notes) = match self.tokens {
            Some(count) => self.print_sequence(out, &loaded, count as usize)?,
            None => (Answer::Yes, self.print_samples(out, &loaded)?),
        };
        out.flush()?;
        notes.iter().for_each(|note| terminal::note(note));
        if loaded.spec.rules.iter().any(|rule| rule.has_callback) && !loaded.is_lex() {
            terminal::note("callbacks were not run, and may change, drop or refuse their tokens");
        }
        if loaded.has_guards() {
            terminal::note("each guard (`when`) was taken as true");
        }
        Ok(answer)
    }

    /// Returns the notes.
    fn print_samples(&self, out: &mut Output, loaded: &LoadedSpec) -> io::Result<Vec<String>> {
        let (mut sampler, mut notes) = (Sampler::new(loaded, self.seed), Vec::new());
        for rule in loaded.spec.rules.ids().filter(|&rule| loaded.origins[rule].line.is_some()) {
            let samples = match sampler.samples(rule, self.count as usize) {
                Ok(samples) => samples,
                Err(obstacle) => {
                    notes.push(format!(
                        "no text for {}: {}",
                        rule_at_line(loaded, rule),
                        cause(obstacle)
                    ));
                    continue;
                }
            };
            for text in &samples.texts {
                let print = if self.json { print_json } else { print_row };
                print(out, loaded, rule, samples.mode, text)?;
            }
            if !sampler.is_entered(samples.mode) {
                let (rule, mode) = (rule_at_line(loaded, rule), &loaded.spec.modes[samples.mode]);
                notes.push(format!("no input reaches {rule} by the rules alone: {}; its texts need `tokenize --mode {mode}`", not_entered(loaded)));
            }
        }
        Ok(notes)
    }

    fn print_sequence(
        &self,
        out: &mut Output,
        loaded: &LoadedSpec,
        count: usize,
    ) -> io::Result<(Answer, Vec<String>)> {
        let (made, mut notes) = (sequence(loaded, count, self.seed), Vec::new());
        for &(rule, left_out) in &made.left_out {
            let cause = match left_out {
                LeftOut::ChangesMode if loaded.is_lex() => "its action changes the start condition",
                LeftOut::ChangesMode => "its callback changes the mode",
                LeftOut::NotEntered => not_entered(loaded),
                LeftOut::NoText(obstacle) => cause(obstacle),
            };
            notes.push(format!("{} is left out: {cause}", rule_at_line(loaded, rule)));
        }
        let Some(text) = made.text else {
            let tokens = super::counted(count, "token");
            terminal::error(&format!("found no text of {tokens} without an error"));
            return Ok((Answer::No, notes));
        };
        out.write_data(&text)?;
        Ok((Answer::Yes, notes))
    }
}

fn cause(obstacle: Obstacle) -> &'static str {
    match obstacle {
        Obstacle::NeedsContext => "it wins only with other text before or after its token",
        Obstacle::NeverWins => "other rules take all its texts",
        Obstacle::NoBody => "no body was found that its opener wins before",
        Obstacle::TooLarge => "its automaton is too large to search",
    }
}

fn not_entered(loaded: &LoadedSpec) -> &'static str {
    match loaded.is_lex() {
        true => "only an action enters its start condition",
        false => "only a callback or the parser enters its mode",
    }
}

fn print_row(
    out: &mut Output,
    loaded: &LoadedSpec,
    rule: RuleId,
    mode: ModeId,
    text: &[u8],
) -> io::Result<()> {
    let (dim, cyan) = (Style::new().dimmed(), AnsiColor::Cyan.on_default());
    let origin = &loaded.origins[rule];
    let (kind, line) = (terminal::escape_controls(&origin.kind), origin.line.unwrap_or_default());
    let mode = loaded.mode_name(mode).map(|name| format!(", in {name}")).unwrap_or_default();
    writeln!(
        out,
        "{cyan}{kind:<16}{cyan:#} \"{}\"  {dim}rule at line {line}{mode}{dim:#}",
        escaped(text)
    )
}

fn print_json(
    out: &mut Output,
    loaded: &LoadedSpec,
    rule: RuleId,
    mode: ModeId,
    text: &[u8],
) -> io::Result<()> {
    let origin = &loaded.origins[rule];
    let (kind, mode) = (json_string(&origin.kind), json_string(&loaded.spec.modes[mode]));
    let text = match str::from_utf8(text) {
        Ok(text) => json_string(text),
        Err(_) => format!(r#"null,"bytes":{}"#, Value::from(text)),
    };
    let line = Value::from(origin.line);
    writeln!(out, r#"{{"kind":{kind},"mode":{mode},"text":{text},"rule_line":{line}}}"#)
}
