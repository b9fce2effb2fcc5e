//! The scanners of lexgen, on each back end.

pub mod bulk;
pub mod kernels;
pub mod lex_file;
pub mod rust_example;
pub mod stream;

use driver::Scanner;

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

/// The enum's `backend` option.
#[derive(Clone, Copy, PartialEq)]
pub enum Backend {
    Default,
    Match,
    Table,
}

/// A loop that scans a text and returns its checksum.
pub type Checksum = fn(&str) -> u64;
/// The same, through the bulk call that it is given.
pub type BulkChecksum = fn(bulk::Call, &str) -> u64;
/// The same, with no wider kernels than it is given.
pub type KernelChecksum = fn(kernels::Width, &str) -> u64;

pub fn find(backend: Backend, grammar: &str) -> Option<&'static Scanner> {
    let entry = SCANNERS.iter().find(|entry| entry.0 == backend && entry.1.grammar == grammar);
    entry.map(|(_, scanner)| scanner)
}

/// The default back end driven by bulk calls instead of `next`.
pub fn find_bulk(grammar: &str) -> Option<BulkChecksum> {
    BULK.iter().find(|&&(name, _)| name == grammar).map(|&(_, checksum)| checksum)
}

/// The default back end, with a choice of kernels.
pub fn find_kernels(grammar: &str) -> Option<KernelChecksum> {
    KERNELS.iter().find(|&&(name, _)| name == grammar).map(|&(_, checksum)| checksum)
}
