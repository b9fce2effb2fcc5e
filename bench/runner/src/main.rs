//! Measures lexgen beside its peers and prints Markdown tables.

mod agreement;
mod allocations;
mod chart;
mod command;
mod contender;
mod measure;
mod options;
mod scratch;
mod sections;
mod table;
mod workload;

use std::path::{Path, PathBuf};

use anyhow::Result;

use options::Options;
use sections::stream;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.as_slice() {
        [flag, copies] if flag == stream::CHILD_FLAG => stream::child(copies.parse()?)?,
        _ if arguments.iter().any(|flag| flag == "--help") => print!("{}", options::usage()),
        _ => {
            let options = Options::parse(&arguments)?;
            for section in &options.sections {
                println!("## {}\n", section.title);
                (section.run)(&options)?;
            }
        }
    }
    Ok(())
}

/// The root of the repository.
fn root() -> &'static Path {
    let runner = Path::new(env!("CARGO_MANIFEST_DIR"));
    runner.ancestors().nth(2).expect("the runner is in bench/runner")
}

/// The ignored folder for inputs and scratch crates.
fn work_folder() -> PathBuf {
    root().join("bench/work")
}
