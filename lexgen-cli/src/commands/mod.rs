//! The subcommands, a file each. They read arguments and print; the library works the answers out.

mod check;
mod diff;
mod explanation;
mod findings;
mod generate;
mod graph;
mod regex;
mod sample;
mod text;
mod tokenize;

use std::path::Path;

use lexgen_core::driver::LoadedSpec;

use crate::outcome::{Answer, Failure};
use crate::terminal::{self, Output};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Tokenize(tokenize::Tokenize),
    Sample(sample::Sample),
    Check(check::Check),
    Generate(generate::Generate),
    Graph(graph::Graph),
    Diff(diff::Diff),
    /// Compare, simplify and analyse single patterns
    #[command(subcommand)]
    Regex(regex::Regex),
}

impl Command {
    pub(crate) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        match self {
            Self::Tokenize(command) => command.run(out),
            Self::Sample(command) => command.run(out),
            Self::Check(command) => command.run(out),
            Self::Generate(command) => command.run(out),
            Self::Graph(command) => command.run(out),
            Self::Diff(command) => command.run(out),
            Self::Regex(command) => command.run(out),
        }
    }
}

/// Loads the argument `SPEC`, and prints its warnings.
fn load(path: &Path) -> Result<LoadedSpec, Failure> {
    let loaded = LoadedSpec::load(path)?;
    print_warnings(&loaded.warnings(true));
    Ok(loaded)
}

fn print_warnings(warnings: &[String]) {
    warnings.iter().for_each(|warning| terminal::diagnostic(&format!("{warning}\n")));
}

fn refuse_to_overwrite(spec: &Path, output: &Path) -> Result<(), Failure> {
    if spec.canonicalize().is_ok_and(|spec| output.canonicalize().is_ok_and(|path| path == spec)) {
        return Err(Failure::Message(format!("{} is the spec itself", output.display())));
    }
    Ok(())
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
