//! The ways of use. They are a program of their own, which builds without the large grammars.

use std::process::Command;

use anyhow::{Result, ensure};
use harness::options::Options;

pub fn run(options: &Options) -> Result<()> {
    let mut cargo = Command::new("cargo");
    cargo.args(["run", "--quiet", "--release", "--package", "ways", "--"]).args(&options.flags);
    ensure!(
        cargo.current_dir(harness::root().join("bench")).status()?.success(),
        "{cargo:?} failed"
    );
    Ok(())
}
