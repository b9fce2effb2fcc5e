//! `lexgen diff`.

use std::io::{self, Write};
use std::path::PathBuf;

use lexgen_cli::analysis::{self, CodeChange, Comparison, Difference, Piece};
use lexgen_cli::layout::Layout;

use super::text::escaped;
use crate::outcome::{Answer, Failure};
use crate::terminal::{Output, escape_controls};

/// Of the tokens before the first that differs, only so many are shown.
const SHOWN_ALIKE: usize = 8;

/// Prove that two specs tokenise alike, or print the shortest input on which they differ
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexgen diff old.l new.l
  git show HEAD:src/token.rs > /tmp/token.rs && lexgen diff /tmp/token.rs src/token.rs

Tokens and errors are compared by kind name and span. Callbacks and actions are outside the proof,
but those whose text differs are named.
The exit status is 0 if the specs are alike, 1 if they differ, and 2 if a limit stops the proof.")]
pub(crate) struct Diff {
    /// A .l file, or a Rust file with a token enum (FILE::NAME if it has several)
    old: PathBuf,
    /// Another
    new: PathBuf,
    /// Exit with status 1 if only callbacks, actions or groups differ, too
    #[arg(long)]
    deny_code_changes: bool,
}

impl Diff {
    pub(super) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let (old, new) = (super::load(&self.old)?, super::load(&self.new)?);
        let names = [&self.old, &self.new].map(|path| escape_controls(&path.display().to_string()));
        // An action and a callback are never written alike.
        let is_comparable = old.is_lex() == new.is_lex();
        let changes = if is_comparable { analysis::code_changes(&old, &new) } else { Vec::new() };
        let code = match (old.is_lex(), old.has_values() || new.has_values()) {
            (true, _) => "actions",
            (false, true) => "callbacks or values",
            (false, false) => "callbacks",
        };
        let regrouped = analysis::group_changes(&old, &new);
        let has_guards = old.has_guards() || new.has_guards();
        let layouts =
            [&old, &new].map(|it| Layout::of(it).map(Layout::declarations).unwrap_or_default());
        let answer = match analysis::compare(&old, &new).map_err(Failure::Message)? {
            Comparison::Alike if layouts[0] != layouts[1] => {
                writeln!(
                    out,
                    "The rules match every input alike, but lines or indentation differ.\n"
                )?;
                for side in [0, 1] {
                    for only in layouts[side].difference(&layouts[1 - side]) {
                        writeln!(out, "Only in {}: {}", names[side], escape_controls(only))?;
                    }
                }
                writeln!(out)?;
                Answer::No
            }
            Comparison::Alike if !changes.is_empty() => {
                writeln!(out, "The rules match every input alike, but the {code} differ.\n")?;
                if self.deny_code_changes { Answer::No } else { Answer::Yes }
            }
            Comparison::Alike if regrouped.as_ref().is_some_and(|kinds| !kinds.is_empty()) => {
                writeln!(out, "The rules match every input alike, but the groups differ.\n")?;
                if self.deny_code_changes { Answer::No } else { Answer::Yes }
            }
            Comparison::Alike if has_guards => {
                writeln!(out, "While every guard is true, the specs tokenise every input alike.")?;
                Answer::Yes
            }
            Comparison::Alike => {
                writeln!(out, "The specs tokenise every input alike.")?;
                Answer::Yes
            }
            Comparison::Differ(difference) => {
                print_difference(out, &difference, &names)?;
                if layouts.iter().any(|layout| !layout.is_empty()) {
                    writeln!(
                        out,
                        "These are the matches, before `newline` and `indent` drop or insert tokens."
                    )?;
                }
                Answer::No
            }
            Comparison::LoneMode { side, mode } => {
                let (name, mode) = (&names[side], escape_controls(&mode));
                writeln!(
                    out,
                    "Only {name} has the mode {mode}, and only code can enter it.\n\
                     From every other mode, the specs tokenise alike."
                )?;
                Answer::No
            }
            Comparison::Undecided { mode, alike_below, limit } => {
                return Err(Failure::Message(format!(
                    "nothing is proved: the search{} passes the limit of {limit} steps. No input \
                     shorter than {alike_below} differs there; make the change in smaller steps, \
                     and keep each `push` and `pop` on a rule that matches the same text",
                    starting_in(mode.as_deref()),
                )));
            }
            Comparison::DifferentUnits { bytes } => {
                return Err(Failure::Message(format!(
                    "{} reads bytes and {} reads `str`, so they do not take the same inputs; \
                     give the enum `#[lexer(utf8 = false)]` to compare them",
                    names[bytes],
                    names[1 - bytes],
                )));
            }
        };
        changes.iter().try_for_each(|change| print_change(out, change, code, &names))?;
        for kind in regrouped.iter().flatten() {
            writeln!(out, "The groups of {} are written differently.\n", escape_controls(kind))?;
        }
        writeln!(out, "Callbacks and actions are outside the proof.")?;
        if regrouped.is_some() {
            writeln!(out, "So are groups, and the types that fields parse them as.")?;
        }
        if has_guards {
            writeln!(out, "So is what matches while a guard (`when`) is false.")?;
        }
        Ok(answer)
    }
}

fn print_change(
    out: &mut Output,
    change: &CodeChange,
    code: &str,
    names: &[String; 2],
) -> io::Result<()> {
    writeln!(out, "The {code} for {}:", escape_controls(&change.subject))?;
    for (name, sites) in names.iter().zip(&change.sides) {
        if sites.is_empty() {
            writeln!(out, "  {name}  none")?;
        }
        for site in sites {
            let written = site.code.as_ref().map_or("none", |code| code.written);
            let on_one_line = Vec::from_iter(written.lines().map(str::trim)).join(" ");
            writeln!(out, "  {name}:{}  {}", site.line, escape_controls(&on_one_line))?;
        }
    }
    writeln!(out)
}

fn starting_in(mode: Option<&str>) -> String {
    mode.map(|mode| format!(" from the mode {}", escape_controls(mode))).unwrap_or_default()
}

fn print_difference(
    out: &mut Output,
    Difference { mode, input, results }: &Difference,
    names: &[String; 2],
) -> io::Result<()> {
    writeln!(out, "The specs differ{} on \"{}\"", starting_in(mode.as_deref()), escaped(input))?;
    let is_alike = |(a, b): &(&Piece, &Piece)| a.kind == b.kind && a.span == b.span;
    let alike = results[0].iter().zip(&results[1]).take_while(is_alike).count();
    let hidden = alike.saturating_sub(SHOWN_ALIKE);
    let kind = |piece: &Piece| escape_controls(&piece.kind);
    let width = results.iter().flatten().map(|piece| kind(piece).chars().count()).max();
    for (name, pieces) in names.iter().zip(results) {
        writeln!(out, "\n{name}")?;
        if pieces.is_empty() {
            writeln!(out, "  no tokens")?;
        } else if hidden > 0 {
            writeln!(out, "  … {hidden} alike")?;
        }
        for piece in &pieces[hidden..] {
            let (span, text) = (format!("{:?}", piece.span), escaped(&input[piece.span.clone()]));
            let line = piece.line.map(|line| format!("  (line {line})")).unwrap_or_default();
            let width = width.unwrap_or_default();
            writeln!(out, "  {span:<7} {:<width$}  \"{text}\"{line}", kind(piece))?;
        }
    }
    writeln!(out)
}
