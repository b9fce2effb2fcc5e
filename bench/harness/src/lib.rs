//! What the benchmark's two programs share: options, inputs, timing and tables.

pub mod allocations;
pub mod command;
pub mod measure;
pub mod options;
pub mod table;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// The root of the repository.
pub fn root() -> &'static Path {
    let harness = Path::new(env!("CARGO_MANIFEST_DIR"));
    harness.ancestors().nth(2).expect("the harness is in bench/harness")
}

/// The ignored folder for inputs and scratch crates.
pub fn work_folder() -> PathBuf {
    root().join("bench/work")
}

pub fn input_path(input: &str) -> PathBuf {
    work_folder().join("inputs").join(input)
}

pub fn read_input(input: &str) -> Result<String> {
    let path = input_path(input);
    std::fs::read_to_string(&path)
        .with_context(|| format!("cannot read {}; bench/fetch makes it", path.display()))
}
