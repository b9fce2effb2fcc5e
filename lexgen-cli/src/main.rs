//! The `lexgen` command.

#![forbid(unsafe_code)]

mod commands;
mod outcome;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use outcome::Failure;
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
  lexgen sample src/token.rs
  lexgen check scanner.l
  lexgen generate scanner.l --output src/scanner.rs
  lexgen diff old.l new.l
  lexgen help tokenize"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    lexgen_core::driver::with_deep_stack(|| {
        let mut out = Output::new();
        let outcome = command.run(&mut out);
        outcome::exit_code(out.finish().map_err(Failure::from).and(outcome))
    })
}
