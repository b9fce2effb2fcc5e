//! The `lexgen` command.

#![forbid(unsafe_code)]

mod check;
mod generate;
mod outcome;
mod spec;
mod terminal;
mod tokenize;
mod toolkit;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use outcome::{Answer, Failure};
use terminal::Output;

/// Try, check, compare, draw and generate lexers.
///
/// SPEC is a flex-style .l file, or a Rust file that holds a token enum. The exit status is 0 for
/// success or "yes", 1 for a finding or "no", and 2 for a wrong call or an unreadable file.
#[derive(Parser)]
#[command(
    name = "lexgen",
    version,
    after_help = "Examples:
  lexgen tokenize src/token.rs sample.txt
  lexgen check scanner.l
  lexgen generate scanner.l --output src/scanner.rs
  lexgen diff old.l new.l
  lexgen help tokenize"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Tokenize(tokenize::Tokenize),
    Check(check::Check),
    Generate(generate::Generate),
    #[command(flatten)]
    Toolkit(toolkit::Command),
}

impl Command {
    fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        match self {
            Self::Tokenize(command) => command.run(out),
            Self::Check(command) => command.run(out),
            Self::Generate(command) => command.run(out),
            Self::Toolkit(command) => command.run(out),
        }
    }
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    lexgen_core::driver::with_deep_stack(|| {
        let mut out = Output::new();
        let outcome = command.run(&mut out);
        outcome::exit_code(out.finish().map_err(Failure::from).and(outcome))
    })
}
