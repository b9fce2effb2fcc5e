//! `lexgen check`.

use std::io::Write;
use std::path::PathBuf;

use crate::outcome::{Answer, Failure};
use crate::terminal::{self, Output};

/// Report a spec's mistakes, its size at each stage, and the rules that overlap
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexgen check src/token.rs
  lexgen check --deny-warnings scanner.l

The exit status is 1 if the spec has a mistake.")]
pub(crate) struct Check {
    /// A .l file, or a Rust file with a token enum (FILE::NAME if it has several)
    spec: PathBuf,
    /// Exit with status 1 after a warning too
    #[arg(long)]
    deny_warnings: bool,
}

impl Check {
    pub(super) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let loaded = match super::load(&self.spec) {
            Err(Failure::Spec(mistakes)) if !mistakes.is_io() => {
                terminal::diagnostic(&mistakes.render(true));
                return Ok(Answer::No);
            }
            loaded => loaded?,
        };
        for (name, size) in loaded.sizes() {
            writeln!(out, "{name:<20}{size:>8}")?;
        }
        super::findings::print_findings(out, &loaded)?;
        let denied = self.deny_warnings && !loaded.warnings(false).is_empty();
        Ok(if denied { Answer::No } else { Answer::Yes })
    }
}
