//! The `lexgen` command, built as `cargo install` would build it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use common::grammar::Grammar;
use common::grammar::rust::{Derive, token_enum};

use crate::measure::{self, Run};

pub struct Lexgen {
    program: PathBuf,
}

impl Lexgen {
    pub fn build() -> Result<Lexgen> {
        let target = crate::scratch_folder().join("command");
        let mut cargo = Command::new("cargo");
        cargo.args(["build", "--quiet", "--release", "--package", "lexgen-cli", "--target-dir"]);
        ensure!(
            cargo.arg(&target).current_dir(crate::root()).status()?.success(),
            "{cargo:?} failed"
        );
        Ok(Lexgen { program: target.join("release/lexgen") })
    }

    /// Runs a subcommand that must answer "yes" on the grammars, written as enums.
    pub fn run(&self, subcommand: &str, grammars: &[&Grammar]) -> Result<Run> {
        let specs = grammars.iter().enumerate().map(|(index, grammar)| write_spec(index, grammar));
        let specs = specs.collect::<Result<Vec<_>>>()?;
        measure::process(&self.program, |command| _ = command.arg(subcommand).args(&specs))
    }

    /// Writes the grammar's scanner, as one file that depends on nothing.
    pub fn generate(&self, grammar: &Grammar, options: &[&str], output: &Path) -> Result<()> {
        let mut command = Command::new(&self.program);
        command
            .arg("generate")
            .arg(write_spec(0, grammar)?)
            .args(options)
            .arg("--output")
            .arg(output);
        ensure!(command.status()?.success(), "{command:?} failed");
        Ok(())
    }

    /// The states of the grammar's minimal DFA.
    pub fn states(&self, grammar: &Grammar) -> Result<f64> {
        let output =
            Command::new(&self.program).arg("check").arg(write_spec(0, grammar)?).output()?;
        let report = String::from_utf8(output.stdout)?;
        let count = report.lines().find_map(|line| line.strip_prefix("minimal DFA states"));
        Ok(count.context("`lexgen check` gave no size")?.trim().replace(',', "").parse()?)
    }
}

fn write_spec(index: usize, grammar: &Grammar) -> Result<PathBuf> {
    let path = crate::scratch_folder().join(format!("command/spec{index}.rs"));
    fs::write(&path, token_enum(grammar, Derive::Lexgen { backend: None }))?;
    Ok(path)
}
