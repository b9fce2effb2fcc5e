//! What the benchmark's programs share: options, inputs, timing and tables.

pub mod allocations;
pub mod command;
pub mod comparison;
pub mod input;
pub mod measure;
pub mod options;
pub mod race;
pub mod table;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub use comparison::{Row, compare, compare_costs};
pub use input::Input;
pub use options::Options;

/// The name by which `bench/run` knows a section, and the function that prints its tables.
pub type Section = (&'static str, fn(&Options) -> Result<()>);

/// The whole of a program's `main`: runs the section that the command line names.
pub fn run(sections: &[Section]) -> Result<()> {
    let options = Options::parse(std::env::args().skip(1))?;
    let section = sections.iter().find(|(name, _)| *name == options.section);
    let (_, print) = section.with_context(|| {
        let names = Vec::from_iter(sections.iter().map(|(name, _)| name));
        format!("the first argument must be one of {names:?}")
    })?;
    print(&options)
}

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the benchmark is in a folder")
}

/// The ignored folder for the crates and programs that some sections build.
pub fn scratch_folder() -> PathBuf {
    root().join("bench/work")
}
