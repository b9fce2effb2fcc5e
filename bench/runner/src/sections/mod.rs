//! The parts of the benchmark. Each prints its own tables.

mod build;
mod kernels;
mod linear;
mod rustc;
mod scan;
pub mod stream;
mod ways;

use anyhow::Result;
use harness::options::Options;

pub struct Section {
    pub name: &'static str,
    pub title: &'static str,
    pub run: fn(&Options) -> Result<()>,
}

pub const SECTIONS: &[Section] = &[
    Section { name: "ways", title: "Ways of use", run: ways::run },
    Section { name: "scan", title: "Scanning speed", run: scan::run },
    Section { name: "kernels", title: "Kernels", run: kernels::run },
    Section { name: "rustc", title: "The Rust example", run: rustc::run },
    Section { name: "linear", title: "Grammars that force backing up", run: linear::run },
    Section { name: "stream", title: "Streams", run: stream::run },
    Section { name: "build", title: "Build time and size", run: build::run },
];
