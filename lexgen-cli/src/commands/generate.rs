//! `lexgen generate`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use lexgen_core::driver::generate_without_runtime;

use crate::outcome::{Answer, Failure};
use crate::terminal::{self, Output};

/// The items of one copy of the runtime, as the build script has made them.
macro_rules! copy {
    ($name:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/", $name, ".rs"))
    };
}

const BEFORE_RUNTIME: &str = "\
/// The runtime of lexgen, which is under the MIT or the Apache-2.0 licence, as you choose.
#[rustfmt::skip]
#[allow(warnings, missing_docs, unreachable_pub, clippy::all, clippy::pedantic)]
#[allow(unnameable_types)]
pub mod lexgen {
";

const AFTER_RUNTIME: &str = "\
}
/// Only edition 2015 needs this.
#[allow(unused_extern_crates)]
extern crate core;
";

/// Write the scanner as one Rust file that depends on nothing and has no `unsafe`
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexgen generate scanner.l --output src/scanner.rs
  lexgen generate scanner.l --output src/scanner.rs --check
  lexgen generate tokens.rs > src/tokens.rs")]
pub(crate) struct Generate {
    /// A .l file with Rust actions, or a Rust file with token enums
    spec: PathBuf,
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing, and exit with status 1 unless the output file is current
    #[arg(long, requires = "output")]
    check: bool,
    /// Add the module `lexgen::stream`, which needs `std`
    #[arg(long)]
    streams: bool,
    /// Add the lanes, the fastest way of scanning, which need `std`
    #[arg(long)]
    lanes: bool,
}

impl Generate {
    pub(super) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let generated = generate_without_runtime(&self.spec)?;
        super::print_warnings(&generated.warnings);
        let runtime = runtime(self.streams || generated.needs_streams, self.lanes);
        let code = format!("{}\n{BEFORE_RUNTIME}{runtime}{AFTER_RUNTIME}", generated.code);
        match &self.output {
            None => out.write_verbatim(&code)?,
            Some(path) => {
                super::refuse_to_overwrite(&self.spec, path)?;
                if self.check {
                    return is_current(path, &code);
                }
                lexgen_core::files::write_whole(path, &code)?;
            }
        }
        Ok(Answer::Yes)
    }
}

/// The items of the module `lexgen`.
fn runtime(has_streams: bool, has_lanes: bool) -> &'static str {
    match (has_streams, has_lanes) {
        (false, false) => copy!("core"),
        (true, false) => copy!("streams"),
        (false, true) => copy!("lanes"),
        (true, true) => copy!("streams_and_lanes"),
    }
}

fn is_current(path: &Path, code: &str) -> Result<Answer, Failure> {
    let name = path.display();
    let fault = match std::fs::read(path) {
        // Git may check a file out with CRLF.
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == code => {
            return Ok(Answer::Yes);
        }
        Ok(_) => "is out of date",
        Err(error) if error.kind() == ErrorKind::NotFound => "is missing",
        Err(error) => return Err(Failure::Message(format!("cannot read {name}: {error}"))),
    };
    terminal::error(&format!("{name} {fault}; run this again without --check"));
    Ok(Answer::No)
}
