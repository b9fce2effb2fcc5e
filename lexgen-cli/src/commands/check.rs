//! `lexgen check`.

use std::io::Write;
use std::path::PathBuf;

use lexgen_core::Error;
use lexgen_core::driver::{Assumptions, CfgOption, LoadedSpec};

use super::findings;
use crate::outcome::{Answer, Failure};
use crate::terminal::{self, Output};

/// Report a spec's mistakes, the rules that overlap or back up, and its size at each stage
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexgen check src/token.rs
  lexgen check --deny-warnings scanner.l

The exit status is 1 if the spec has a mistake.")]
pub(crate) struct Check {
    /// A .l file, or a Rust file with token enums (FILE::NAME for just one of them)
    spec: PathBuf,
    /// Exit with status 1 after a warning too
    #[arg(long)]
    deny_warnings: bool,
    /// List each expected overlap too, such as a keyword's with the identifier
    #[arg(long)]
    all: bool,
    /// Set an option for the enum's #[cfg] attributes, as in --cfg unix or --cfg 'feature="std"'
    #[arg(long, value_name = "OPTION")]
    cfg: Vec<CfgOption>,
}

impl Check {
    pub(super) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let mut specs = match LoadedSpec::load_each(&self.spec, self.cfg) {
            Ok(specs) => specs.peekable(),
            Err(error) => return report(error),
        };
        let (mut answer, mut is_first) = (Answer::Yes, true);
        while let Some((assumptions, loaded)) = specs.next() {
            let has_several = !is_first || specs.peek().is_some();
            match loaded {
                Ok(loaded) => {
                    if let Some(name) = loaded.enum_name().filter(|_| has_several) {
                        let file = terminal::escape_controls(&loaded.file.name);
                        writeln!(out, "{}{file}::{name}\n", if is_first { "" } else { "\n" })?;
                    }
                    out.flush()?;
                    super::print_warnings(&loaded.warnings(true));
                    if self.deny_warnings && !loaded.warnings.is_empty() {
                        answer = Answer::No;
                    }
                    findings::print_overlaps(out, &loaded, self.all)?;
                    findings::print_backing_up(out, &loaded)?;
                    findings::print_sizes(out, &loaded)?;
                    if loaded.has_guards() {
                        writeln!(
                            out,
                            "\nOverlaps, backing up and sizes take every guard (`when`) as true."
                        )?;
                    }
                    out.flush()?;
                }
                Err(error) => answer = report(error)?,
            }
            print_assumptions(out, &assumptions)?;
            is_first = false;
        }
        Ok(answer)
    }
}

fn print_assumptions(out: &mut Output, assumptions: &Assumptions) -> Result<(), Failure> {
    if !assumptions.is_empty() {
        writeln!(out, "\nThe rules depend on `cfg`. This assumed (--cfg sets an option):")?;
    }
    for (option, is_set) in assumptions {
        writeln!(out, "  {option} is {}", if *is_set { "set" } else { "not set" })?;
    }
    Ok(out.flush()?)
}

/// A mistake in the spec is what `check` looks for, so only a file that cannot be read fails it.
fn report(error: Error) -> Result<Answer, Failure> {
    if error.is_io() {
        return Err(error.into());
    }
    terminal::diagnostic(&error.render(true));
    Ok(Answer::No)
}
