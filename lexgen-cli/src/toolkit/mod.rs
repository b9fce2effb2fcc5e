//! The subcommands that look at automata: `graph`, `diff`, `regex`, and the findings of `check`.

mod diff;
mod findings;
mod graph;
mod regex;
mod svg;

pub(crate) use findings::print_findings;

use crate::outcome::{Answer, Failure};
use crate::terminal::Output;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Graph(graph::Graph),
    Diff(diff::Diff),
    /// Compare, simplify and analyse single patterns
    #[command(subcommand)]
    Regex(regex::Regex),
}

impl Command {
    pub(crate) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        match self {
            Self::Graph(command) => command.run(out),
            Self::Diff(command) => command.run(out),
            Self::Regex(command) => command.run(out),
        }
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
